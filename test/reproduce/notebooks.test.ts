import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execute, readSaved } from '../../kernel/reproduce/notebooks';
import { findPaper } from '../../src/papers/paper';

const root = mkdtempSync(join(tmpdir(), 'reproduce-'));
const [folder, output] = [join(root, 'papers'), join(root, 'output')];
afterAll(() => rmSync(root, { recursive: true }));

const esi = findPaper('esi-sav', 'slug');
const sources = [
  'const full = false',
  "paper('esi-sav').table('4.2', { CN: [0.0459, 0.013], BDF2: [full ? 0.2 : 0.1286] })",
  "paper('esi-sav').table('4.2', { CN: [1] }).save('table.md'); throw new Error('broken')",
];
mkdirSync(folder);
writeFileSync(
  join(folder, 'esi-sav.ipynb'),
  JSON.stringify({ nbformat: 4, cells: sources.map((source) => ({ cell_type: 'code', source })) }),
);

test('notebooks run in the output folder, and one failure loses nothing else', async () => {
  const before = readFileSync(join(folder, 'esi-sav.ipynb'));
  const [absent, executed] = await execute([{ ...esi, slug: 'absent' }, esi], folder, { output, full: true });

  expect(absent.score.problems[0]).toContain('no such file');
  expect(executed.text).toContain('CN: digits');
  expect(executed.text).toContain(`The executed notebook is ${join(output, 'esi-sav.ipynb')}`);
  expect(executed.score.problems).toEqual(
    expect.arrayContaining([
      'cell 3 failed with Error: broken',
      "Table 4.2: BDF2 is 'close', where 'digits' is expected",
    ]),
  );
  expect(readSaved(esi, output).score).toEqual(executed.score);
  expect(existsSync(join(output, 'table.md'))).toBe(true);
  expect(readdirSync(folder)).toEqual(['esi-sav.ipynb']);
  expect(readFileSync(join(folder, 'esi-sav.ipynb'))).toEqual(before);
});

test("the papers' own notebooks are never overwritten", async () => {
  await expect(execute([esi], folder, { output: folder })).rejects.toThrow('choose another');
});
