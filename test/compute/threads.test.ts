import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { field, model } from '../../src';
import { Loop } from '../../src/compute/loop';
import * as team from '../../src/compute/threads/team';
import { Board } from '../../src/compute/threads/board';
import { Transform, type Axis } from '../../src/compute/transform';
import { uniformNumbers } from '../../src/spaces/noise';

const STIR = new Loop({ store: { u: 'sin(3*v) + u/2' }, sum: { total: 'u' }, max: { top: 'u' } });

/** Transforms and stirs an array, `rounds` times or until the other threads have done some of it. */
function stirred(axes: Axis[], threads: number, rounds?: number) {
  const points = axes.reduce((product, { n }) => product * n, 1);
  return team.withThreads(threads, (share) => {
    const workspace = share(team.teamWorkspace);
    const transform = new Transform(workspace, axes);
    const [u, v] = [workspace.upload(uniformNumbers(points, 1, 0)), workspace.allocate(points)];
    // The leader reads a job from its own hand when it takes a share, so it did none of a job that it never read.
    let helped = 0;
    const { work } = Board.prototype;
    const spy = jest.spyOn(Board.prototype, 'work').mockImplementation(function (this: Board, jobOf) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      let wasRead = false;
      work.call(this, () => ((wasRead = true), jobOf()));
      helped += Number(!wasRead);
    });
    const totals = [];
    while (rounds ? totals.length < rounds : helped < 12 && totals.length < 2000) {
      transform.analyse(u, v, totals.length % axes.length);
      transform.synthesise(v, u);
      transform.analyse(u, v);
      totals.push(STIR.run({ u, v }));
      u.write(u.view().map(Math.tanh));
    }
    spy.mockRestore();
    return { helped, totals, bytes: Buffer.from(u.read().buffer), memory: workspace.native.memory };
  });
}

const axesOf = (...sizes: number[]): Axis[] =>
  sizes.map((n, i) => ({ n, length: 1 + i, basis: i === 1 ? 'cosine' : 'fourier' }));

test.each([
  [2, axesOf(128, 160)],
  [3, axesOf(131, 139)],
  [4, axesOf(27, 25, 33)],
])('%i threads give the bits that one gives', (threads, axes) => {
  const shared = stirred(axes, threads);
  const alone = stirred(axes, 1, shared.totals.length);
  expect(shared.helped).toBeGreaterThanOrEqual(12);
  expect(shared.totals).toEqual(alone.totals);
  expect(shared.bytes.equals(alone.bytes)).toBe(true);
});

test('runs hand one shared memory on, which does not grow and leaves no trace', () => {
  const first = stirred(axesOf(131, 139), 2, 1);
  const size = first.memory.buffer.byteLength;
  const later = [1, 2, 3].map(() => stirred(axesOf(131, 139), 2, 1));
  expect(later.map(({ memory }) => memory === first.memory)).toEqual([true, true, true]);
  expect(first.memory.buffer.byteLength).toBe(size);
  expect(later[2].bytes.equals(first.bytes)).toBe(true);
});

test('a workspace cannot be used once its memory has passed on', () => {
  const array = team.withThreads(2, (share) => share(team.teamWorkspace).upload([1, 2]));
  expect(() => array.read()).toThrow('after the end of its run');
});

test('the option and the environment limit the threads, and a small grid has one', () => {
  expect([team.threadsFor(64 ** 2), team.threadsFor(1e8, 1)]).toEqual([1, 1]);
  const before = process.env.PHASEFIELD_THREADS ?? '';
  process.env.PHASEFIELD_THREADS = '1';
  expect(team.threadsFor(1e8)).toBe(1);
  process.env.PHASEFIELD_THREADS = 'many';
  expect(() => team.threadsFor(1e8)).toThrow(/PHASEFIELD_THREADS.*'many'/);
  process.env.PHASEFIELD_THREADS = before;
});

test('a run is the same with any threads, and with a run inside its observer', () => {
  const simulation = model
    .cahnHilliard({ epsilon: 0.1 })
    .grid({ n: [192, 180] })
    .initial(field.noise());
  const plan = { dt: 1e-3, until: 0.1 };
  const inner = () => void simulation.run({ dt: 1e-3, until: 2e-3 });
  const alone = simulation.run({ ...plan, threads: 1 });
  const shared = simulation.run({ ...plan, onStep: ({ steps }) => steps === 60 && inner() });
  expect(shared.history).toEqual(alone.history);
  expect(shared.field.minus(alone.field).norm('max')).toBe(0);
});

test('an interrupt leaves a state that continues bit for bit, and no thread outlives its run', () => {
  const script = join(__dirname, 'interrupted-threads.js');
  const report = JSON.parse(execFileSync(process.execPath, [script], { encoding: 'utf8', timeout: 50_000 }));
  expect(report).toEqual({
    codes: ['interrupted', 'interrupted'],
    gap: 0,
    started: report.ended,
    ended: report.ended,
  });
  expect(report.started).toBeGreaterThanOrEqual(2);
});
