import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readSaved, SHIPPED_NOTEBOOKS } from '../../kernel/reproduce/notebooks';
import { findPaper, PAPERS } from '../../src/papers/paper';

const files = existsSync(SHIPPED_NOTEBOOKS) ? readdirSync(SHIPPED_NOTEBOOKS) : [];
const shipped = files
  .filter((file) => file.endsWith('.ipynb'))
  .map((file) => file.slice(0, -'.ipynb'.length));

for (const slug of shipped)
  test(`the notebook of ${slug} stores the expected verdicts, in about 1 MB at most`, () => {
    expect(readSaved(findPaper(slug, 'The notebook'), SHIPPED_NOTEBOOKS).score.problems).toEqual([]);
    expect(statSync(join(SHIPPED_NOTEBOOKS, `${slug}.ipynb`)).size).toBeLessThan(1.2e6);
  });

for (const { slug } of PAPERS) if (!shipped.includes(slug)) test.todo(`${slug} has no notebook`);
