import * as fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { code, markdown, notebookOf, shown, workFolder } from '../kernel/export-fixture';
import {
  drawnFigure,
  expectMarkupStayedText,
  launchBrowser,
  MARKUP,
  openTab,
  screenshot,
} from './support/browser';
import { expectGallery, GALLERY } from './support/gallery';

const { at, write, phasefield } = workFolder();
const RENDERED = 'main[aria-busy="false"]';
let browser;

beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser?.close());

const open = (name: string) => openTab(browser, pathToFileURL(at(name)).href);
const textsOf = (page, selector: string) => page.$$eval(selector, (all) => all.map((one) => one.textContent));

describe('an exported page', () => {
  let tab;

  beforeAll(async () => {
    write('gallery.ipynb', GALLERY);
    expect(phasefield('export', 'gallery.ipynb', '-o', '.')).toMatchObject({ status: 0 });
    tab = await open('gallery.html');
    await tab.page.waitForSelector(RENDERED);
  });

  test('draws live figures, whose titles stay text', async () => {
    await expectGallery(tab.page);
    expect(await textsOf(tab.page, '.jp-RenderedText')).toContain(MARKUP);
  });

  test('keeps a 3D figure live only while it is near', async () => {
    await tab.page.evaluate(() => scrollTo(0, 0));
    await tab.page.waitForFunction(() => !document.querySelector('.gl-container canvas'));
    expect(await drawnFigure(tab.page, 2)).toMatchObject({ stills: 0 });
    await tab.page.waitForSelector('.gl-container canvas');
  });

  test('shows Markdown, mathematics in its own fonts, and coloured code', async () => {
    const { page } = tab;
    expect(await page.title()).toBe('Coarsening');
    expect(await textsOf(page, '.text .katex annotation')).toEqual([
      'E[\\phi]',
      expect.stringContaining('\\int'),
      '2',
    ]);
    expect((await textsOf(page, '.text p'))[0]).toContain('at $1 or $2 a step');
    expect(await page.$$('.output .katex-display')).not.toHaveLength(0);
    expect(await page.$$('.katex-error')).toHaveLength(0);
    const fonts = await page.evaluate(async () =>
      [...(await document.fonts.ready)]
        .filter(({ status }) => status === 'loaded')
        .map(({ family }) => family),
    );
    expect(fonts).toContain('KaTeX_Math');
    expect(await textsOf(page, '.code .hljs-keyword')).toContain('const');
    expect(await page.$$('p a[href="#The-end"][target="_self"]')).toHaveLength(1);
    expect(await page.$$('h2#The-end')).toHaveLength(1);
  });

  test.each([
    ['light', 200, 255],
    ['dark', 0, 55],
  ])('follows a %s system', async (value, least, most) => {
    await tab.page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
    const red = await tab.page.evaluate(() =>
      Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]),
    );
    expect(red).toBeGreaterThanOrEqual(least);
    expect(red).toBeLessThanOrEqual(most);
    await screenshot(tab.page, `export-${value}`, true);
  });

  test('asks for nothing but itself, and raises no error', () => {
    expect(tab.requests).toEqual([pathToFileURL(at('gallery.html')).href]);
    expect(tab.errors).toEqual([]);
  });
});

test('a site can be moved and browsed, and runs no script from a notebook', async () => {
  const script = 'window.flag = 1';
  write('book/dot.svg', '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>');
  write(
    'book/one/same.ipynb',
    notebookOf(markdown(`# \`${MARKUP}\`\n![dot](../dot.svg) [Onward](../two/same.ipynb)`)),
  );
  const outputs = [
    shown({ 'text/html': `<b onclick="${script}">bold</b><script>${script}</script>` }),
    shown({ 'application/javascript': script, 'text/plain': 'a script' }),
    shown({ 'text/latex': '$$x^2$$' }),
  ];
  write('book/two/same.ipynb', notebookOf(markdown('# Two'), code('show()', ...outputs)));
  expect(phasefield('export', 'book', '-o', 'site')).toMatchObject({ status: 0 });
  fs.renameSync(at('site'), at('moved'));

  const { page, outside, errors } = await open('moved/index.html');
  const follow = async (selector: string) => {
    await Promise.all([page.waitForNavigation(), page.click(selector)]);
    await page.waitForSelector(RENDERED);
  };
  expect(await textsOf(page, 'li a')).toEqual([MARKUP, 'Two']);
  await expectMarkupStayedText(page);
  await screenshot(page, 'export-index');

  await follow('li a');
  expect(await page.title()).toBe(MARKUP);
  expect(await page.$eval('img', (image) => image.decode().then(() => image.naturalWidth))).toBe(7);
  await expectMarkupStayedText(page);

  await follow('.text p a');
  expect(await textsOf(page, '.output b, .output pre, .output annotation')).toEqual([
    'bold',
    'a script',
    'x^2',
  ]);
  await page.click('.output b');
  await expectMarkupStayedText(page);
  expect([outside, errors]).toEqual([[], []]);
});
