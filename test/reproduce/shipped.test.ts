import { statSync } from 'node:fs';
import { join } from 'node:path';
import { readSaved, SHIPPED_NOTEBOOKS } from '../../kernel/reproduce/notebooks';
import { PAPERS } from '../../src/papers/paper';

test.each(PAPERS)('the notebook of $slug stores the expected verdicts, in about 1 MB at most', (paper) => {
  expect(readSaved(paper, SHIPPED_NOTEBOOKS).score.problems).toEqual([]);
  expect(statSync(join(SHIPPED_NOTEBOOKS, `${paper.slug}.ipynb`)).size).toBeLessThan(1.2e6);
});
