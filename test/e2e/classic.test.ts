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

/** Waits until the cell's progress bar has passed `least`, and returns where it is. */
async function progressBeyond(cell: string, least: number) {
  const handle = await page.waitForFunction(
    (cell, least) => {
      const value = document.querySelector<HTMLProgressElement>(`${cell} progress`)?.value;
      return value > least && value;
    },
    { polling: 50 },
    cell,
    least,
  );
  return handle.jsonValue();
}

/** Saves the notebook, and returns the outputs that the file holds for the cell that ran last. */
async function savedOutputs() {
  await page.evaluate('Jupyter.notebook.save_notebook().then(() => {})');
  return JSON.parse(read('live.ipynb')).cells.at(-2).outputs;
}

test('a typed cell draws a Plotly figure, whose title stays text', async () => {
  const cell = await enter(`plot.lines({ x: [0, 1, 2], y: [3, 1, 2] }, { title: '${MARKUP}' })`);
  await finished(cell);
  expect(await drawnFigure(page, 0, cell)).toMatchObject({
    texts: expect.arrayContaining([MARKUP]),
    stills: 0,
  });
  await expectMarkupStayedText(page);
  expect(Object.keys((await savedOutputs())[0].data)).toEqual([PLOTLY_MIME, 'image/png', 'text/plain']);
});

// These runs have ten million steps: the test ends each once it has seen enough, however slow the machine.
const ENDLESS = 'dt: 0.01, until: 1e5';

test('one progress bar moves, with a live picture, and is not saved', async () => {
  const stopWhen = "stopWhen: () => require('fs').existsSync('stop')";
  const cell = await enter(
    `console.log('before'); model.allenCahn().run({ ${ENDLESS}, progress: 'live', ${stopWhen} })`,
  );
  await progressBeyond(cell, await progressBeyond(cell, 0));
  expect(await page.$$('.output progress')).toHaveLength(1);
  expect(await page.$eval(`${cell} .output`, (output) => output.innerText)).toMatch(
    /t = .* steps\/s, .* left/,
  );
  await page.waitForFunction(
    (cell) => document.querySelector<HTMLImageElement>(`${cell} .output_html img`)?.naturalWidth,
    {},
    cell,
  );
  await screenshot(page, 'classic-progress');

  write('stop', '');
  await finished(cell);
  expect((await drawnFigure(page, 0, cell)).types).toContain('heatmap');
  expect(await page.$$('.output progress')).toHaveLength(0);
  expect(await savedOutputs()).toMatchObject([
    { output_type: 'stream', text: ['before\n'] },
    { output_type: 'execute_result' },
  ]);
});

test('the stop button interrupts a run, which can then be plotted and continued', async () => {
  const cell = await enter(`await null; model.allenCahn().run({ ${ENDLESS} })`);
  await progressBeyond(cell, 0);
  await page.click('[data-jupyter-action="jupyter-notebook:interrupt-kernel"]');
  expect(await finished(cell)).toMatch(/Interrupted at .*lastRun/s);
  expect(await savedOutputs()).toMatchObject([{ output_type: 'error' }]);

  const plotted = await enter('lastRun.plot()');
  await finished(plotted);
  expect((await drawnFigure(page, 0, plotted)).types).toContain('heatmap');
  const continued = await enter(
    '[lastRun.steps > 0, lastRun.continue({ until: lastRun.time + 1 }).steps - lastRun.steps]',
  );
  expect(await finished(continued)).toContain('[ true, 100 ]');
  await screenshot(page, 'classic-interrupted');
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
