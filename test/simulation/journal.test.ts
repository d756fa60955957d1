import * as fs from 'node:fs';
import { field, model } from '../../src';
import { MultistepIntegrator } from '../../src/schemes/multistep-integrator';
import { host } from '../../src/support/host';
import { scratchFolders } from '../kernel/support';

const folder = scratchFolders();
const mixture = model.cahnHilliard({ epsilon: 0.3 }).grid({ n: [16, 12] });
const program = (seed = 1) =>
  mixture
    .initial(field.noise({ seed }))
    .run({ dt: 0.01, until: 0.1, snapshots: [0.05] })
    .continue({ until: 0.2 });

/** Counts the steps of `job`, and kills it in step number `fatal`. */
function stepsOf(job: () => unknown, fatal?: number) {
  const { step } = MultistepIntegrator.prototype;
  let count = 0;
  const spy = jest.spyOn(MultistepIntegrator.prototype, 'step').mockImplementation(function (...args) {
    if (++count === fatal) throw new Error('killed');
    return step.apply(this, args);
  });
  if (fatal) expect(job).toThrow('killed');
  else job();
  spy.mockRestore();
  return count;
}

afterEach(() => delete host.journal);

test('a program that is started again takes only the steps that are left, to the same result', () => {
  const unbroken = program();
  host.journal = { folder: folder(), seconds: 0 };
  stepsOf(program, 14);
  let run;
  expect(stepsOf(() => (run = program()))).toBe(7);
  expect([run.history, run.field.values, run.snapshots.length]).toEqual([
    unbroken.history,
    unbroken.field.values,
    1,
  ]);
  expect(stepsOf(program)).toBe(0);
  expect(stepsOf(() => program(2))).toBe(20);
});

test('a short run leaves no file, and an observed one is always done again', () => {
  host.journal = { folder: folder(), seconds: 3600 };
  program();
  expect(fs.readdirSync(host.journal.folder)).toEqual([]);
  host.journal = { folder: folder(), seconds: 0 };
  const observed = () => mixture.run({ dt: 0.01, until: 0.1, onStep() {} });
  expect([stepsOf(observed), stepsOf(observed)]).toEqual([10, 10]);
});
