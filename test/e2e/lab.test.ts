import { runNotebook } from '../../kernel/notebook';
import { workFolder } from '../kernel/export-fixture';
import { launchBrowser, openTab, screenshot } from './support/browser';
import { expectGallery, GALLERY } from './support/gallery';
import { serveLab } from './support/lab-server';

const { at, write, phasefield } = workFolder();
let browser, server, tab, executed;

const fetchesOfPlotly = () => tab.requests.filter((url) => /plotly-[\d.]+\.min\.js/.test(url));

beforeAll(async () => {
  expect(phasefield('install', '--prefix', '.')).toMatchObject({ status: 0 });
  write('gallery.ipynb', GALLERY);
  executed = await runNotebook(at('gallery.ipynb'), { keepPlotly: true, progress: false });
  expect(executed.error).toBeUndefined();
  // This JupyterLab has no kernels, and would ask for one in a dialog.
  delete executed.notebook.metadata.kernelspec;
  server = await serveLab(at('share/jupyter/labextensions/phasefield-plotly'));
  browser = await launchBrowser();
  tab = await openTab(browser, server.url);
  await tab.page.waitForFunction('window.jupyterapp');
  await tab.page.evaluate('jupyterapp.restored.then(() => {})');
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

test('the installed extension draws the figures of an untrusted notebook, fetching Plotly once, when needed', async () => {
  const { page } = tab;
  expect(fetchesOfPlotly()).toHaveLength(0);
  await page.evaluate(async (content) => {
    await jupyterapp.serviceManager.contents.save('gallery.ipynb', {
      type: 'notebook',
      format: 'json',
      content,
    });
    const kernelPreference = { shouldStart: false, canStart: false };
    await jupyterapp.commands.execute('docmanager:open', { path: 'gallery.ipynb', kernelPreference });
  }, executed.notebook);
  await expectGallery(page);
  expect(fetchesOfPlotly()).toHaveLength(1);
  expect(tab.outside).toEqual([]);
  await screenshot(page, 'lab-light');
});

test('drawing leaves the data of the notebook as it was', async () => {
  const dataOf = ({ cells }) => cells.flatMap(({ outputs = [] }) => outputs.map(({ data }) => data ?? null));
  const held = await tab.page.evaluate('jupyterapp.shell.currentWidget.model.toJSON()');
  expect(dataOf(held)).toEqual(dataOf(executed.notebook));
});

test('figures outlive a change of theme', async () => {
  const { page } = tab;
  await page.evaluate("jupyterapp.commands.execute('apputils:change-theme', { theme: 'JupyterLab Dark' })");
  await page.waitForSelector('body[data-jp-theme-light="false"]');
  await page.waitForSelector('#jupyterlab-splash', { hidden: true });
  await expectGallery(page);
  await screenshot(page, 'lab-dark');
});
