/** Headless Chromium, with tabs that reach nothing but files and loopback. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import { type Browser, launch, type Page } from 'puppeteer-core';

/** Every wait is for a condition. This only ends a wait that is hopeless, even on a busy machine. */
export const PATIENCE = 60_000;

function findChromium() {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const found = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe']
    .flatMap((name) => folders.map((folder) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));
  if (!found) throw new Error('Chromium is not on the PATH. Install it, or set CHROMIUM to its executable.');
  return found;
}

export function launchBrowser() {
  return launch({
    executablePath: findChromium(),
    timeout: PATIENCE,
    defaultViewport: { width: 1280, height: 1000 },
    args: [
      '--disable-gpu',
      '--enable-unsafe-swiftshader',
      '--disable-quic',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      // As with a mouse, so that Plotly's buttons show only under it.
      '--blink-settings=primaryHoverType=2,availableHoverTypes=2',
      '--disable-component-update',
      // Chromium refuses to start its sandbox as root.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  });
}

export interface Tab {
  page: Page;
  /** Every address asked for, but for data that the page holds itself. */
  requests: string[];
  /** Those of them that lie outside this machine. They are never sent. */
  outside: string[];
  /** Uncaught exceptions. */
  errors: string[];
}

export async function openTab(browser: Browser, url: string) {
  const tab: Tab = { page: await browser.newPage(), requests: [], outside: [], errors: [] };
  const { page } = tab;
  page.setDefaultTimeout(PATIENCE);
  // Requests that a service worker makes would pass unseen.
  await page.setBypassServiceWorker(true);
  await page.setRequestInterception(true);
  page.on('request', (request) => {
    const { protocol, hostname } = new URL(request.url());
    if (protocol === 'data:' || protocol === 'blob:') return void request.continue();
    tab.requests.push(request.url());
    if (protocol === 'file:' || hostname === '127.0.0.1') return void request.continue();
    tab.outside.push(request.url());
    void request.abort();
  });
  page.on('pageerror', (error) => tab.errors.push(String(error)));
  await page.goto(url);
  return tab;
}

/** Saves a picture of the page, if SCREENSHOTS names a folder. */
export async function screenshot(page: Page, name: string, fullPage = false) {
  const folder = process.env.SCREENSHOTS;
  if (!folder) return;
  fs.mkdirSync(folder, { recursive: true });
  await page.screenshot({ path: `${path.join(folder, name)}.png`, fullPage });
}

/** Scrolls to the n-th figure of the page, waits until Plotly has drawn it, and tells what it shows. */
export async function drawnFigure(page: Page, index: number, within = 'body') {
  const handle = await page.waitForFunction(
    (selector, index) => {
      const figure = document.querySelectorAll(selector)[index];
      figure?.scrollIntoView({ block: 'nearest' });
      const plot = figure?.querySelector<HTMLElement & { data: { type: string }[] }>('.js-plotly-plot');
      if (
        !plot?.querySelector('.trace, .hm image, .gl-container canvas') ||
        !plot.querySelector('.modebar-btn')
      )
        return false;
      const { width, height } = plot.querySelector('.main-svg').getBoundingClientRect();
      return {
        types: plot.data.map(({ type }) => type),
        texts: [...plot.querySelectorAll('text')].map(({ textContent }) =>
          textContent.replaceAll('\u00a0', ' '),
        ),
        stills: figure.querySelectorAll(':scope > img').length,
        width,
        height,
      };
    },
    { polling: 100 },
    `${within} .phasefield-figure`,
    index,
  );
  return (await handle.jsonValue()) as Exclude<Awaited<ReturnType<typeof handle.jsonValue>>, false>;
}

/** A title that would raise a flag if anything took it for HTML. */
export const MARKUP = '<img src=x onerror="window.flag=1">';

export async function expectMarkupStayedText(page: Page) {
  expect(await page.evaluate(() => 'flag' in window)).toBe(false);
  expect(await page.$$('img[src="x"], [onerror*="flag"]')).toHaveLength(0);
}
