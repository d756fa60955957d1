/** Every TypeScript block of the manual is type-checked and run, as the cells of one notebook for each page. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { ROOT, scratchFolders } from './kernel/support';

const folder = scratchFolders();
// The executor takes over its process, so it cannot run within Jest's.
const runner = fork(path.join(__dirname, 'kernel/run-pages.js'), { cwd: folder(), execArgv: [] });
const ended = once(runner, 'exit').then(([code, signal]) => [`The runner ended with ${signal ?? code}.`]);
afterAll(() => runner.kill('SIGKILL'));

/** Each block is padded with empty lines, so that a traceback gives the line of the page. */
function blocksOf(label: string, markdown: string) {
  return [...markdown.matchAll(/^[ \t]*```(?:ts|typescript)\b.*\r?\n([^]*?)^[ \t]*```/gm)].map((match) => {
    const line = markdown.slice(0, match.index).split('\n').length;
    return { label, code: '\n'.repeat(line) + match[1] };
  });
}

async function failureOf(label: string, markdown: string) {
  runner.send({ folder: folder(), blocks: blocksOf(label, markdown) });
  const [traceback] = await Promise.race([once(runner, 'message'), ended]);
  return traceback;
}

function read(page: string) {
  return fs.readFileSync(path.join(ROOT, page), 'utf8');
}

const pages = ['.', 'docs']
  .flatMap((place) => fs.readdirSync(path.join(ROOT, place)).map((name) => path.join(place, name)))
  .filter((page) => page.endsWith('.md') && blocksOf(page, read(page)).length > 0);

test('blocks share variables within a page only, and a wrong one is found', async () => {
  const [declaration, use] = ['```ts\nconst a = 1\n```\n', 'Text.\n```ts\na.toFixed()\n```\n'];
  expect(await failureOf('first', declaration + use)).toBe('');
  expect(await failureOf('second', use)).toMatch(/^second, line 3\n.*Cannot find name 'a'/s);
});

test.each(pages)('%s', async (page) => {
  expect(await failureOf(page, read(page))).toBe('');
});
