import { PLOTLY_MIME } from '../../kernel/export/content';
import { code, notebookOf, workFolder } from '../kernel/export-fixture';
import {
  drawnFigure,
  expectMarkupStayedText,
  launchBrowser,
  MARKUP,
  openTab,
  screenshot,
} from './support/browser';
import { startNotebookServer } from './support/notebook-server';

const { at, read, write, phasefield } = workFolder();
let browser, server, tab, page;

beforeAll(async () => {
  expect(phasefield('install', '--prefix', '.')).toMatchObject({ status: 0 });
  write('live.ipynb', notebookOf(code('')));
  server = await startNotebookServer(at('.'));
  browser = await launchBrowser();
  tab = await openTab(browser, server.urlOf('live.ipynb'));
  page = tab.page;
  await page.waitForFunction('window.Jupyter?.notebook?.kernel?.info_reply.status === "ok"');
});

afterAll(async () => {
  await browser?.close();
  await server?.stop();
});

/** Types a line into the last cell, which is empty, and presses Shift-Enter. Returns the cell's selector. */
async function enter(line: string) {
  const cell = `.cell:nth-child(${(await page.$$('.cell')).length})`;
  await page.click(`${cell} .CodeMirror`);
  await page.keyboard.type(line);
  await page.keyboard.down('Shift');
  await page.keyboard.press('Enter');
  await page.keyboard.up('Shift');
  return cell;
}

/** Waits until a cell has run, and returns the text of its outputs. */
async function finished(cell: string) {
  await page.waitForFunction(
    (cell) =>
      /\d/.test(document.querySelector(`${cell} .input_prompt`).textContent) && !Jupyter.notebook.kernel_busy,
    { polling: 100 },
    cell,
  );
  return page.$eval(`${cell} .output`, (output) => output.innerText);
}

async function savedOutputs() {
  await page.evaluate('Jupyter.notebook.save_notebook().then(() => {})');
  return JSON.parse(read('live.ipynb')).cells.flatMap(({ outputs }) => outputs);
}

test('a typed cell draws a Plotly figure, whose title stays text', async () => {
  const cell = await enter(`plot.lines({ x: [0, 1, 2], y: [3, 1, 2] }, { title: '${MARKUP}' })`);
  expect(await finished(cell)).not.toMatch(/error\b(?!=)/);
  expect(await drawnFigure(page, 0, cell)).toMatchObject({
    texts: expect.arrayContaining([MARKUP]),
    stills: 0,
  });
  await expectMarkupStayedText(page);
  expect(Object.keys((await savedOutputs())[0].data)).toEqual([PLOTLY_MIME, 'image/png', 'text/plain']);
});

test('a saved notebook opens with its figures live, and unchanged', async () => {
  await savedOutputs();
  await page.reload();
  expect((await drawnFigure(page, 0)).texts).toContain(MARKUP);
  expect(await page.evaluate('Jupyter.notebook.dirty')).toBe(false);
  await expectMarkupStayedText(page);
  await screenshot(page, 'classic');
  expect(tab.outside).toEqual([]);
});
