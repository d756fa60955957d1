/** The papers' own settings take too long to run here, but a cell that only they break must not fail hours into a run. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { notebookIn, SHIPPED_NOTEBOOKS } from '../../kernel/reproduce/notebooks';
import { PAPERS } from '../../src/papers/paper';

test('every notebook compiles at full size', async () => {
  const files = PAPERS.map((paper) => notebookIn(SHIPPED_NOTEBOOKS, paper));
  // The executor takes over its process, so it cannot run within Jest's.
  const child = fork(join(__dirname, 'compile-in-full.js'), files, { execArgv: [] });
  const [problems] = await Promise.race([once(child, 'message'), once(child, 'exit')]);
  child.kill('SIGKILL');
  expect(problems).toEqual([]);
});
