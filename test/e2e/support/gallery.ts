/** A notebook with every kind of content that a front end must show, and what it must look like there. */
import type { Page } from 'puppeteer-core';
import { code, markdown, notebookOf } from '../../kernel/export-fixture';
import { drawnFigure, expectMarkupStayedText, MARKUP } from './browser';

export const GALLERY = notebookOf(
  markdown(String.raw`# Coarsening

The energy $E[\phi]$ never rises, at \$1 or \$2 a step; see [the end](#The-end).

$$E[\phi] = \int \frac{\varepsilon^2}{2} |\nabla\phi|^2 + \frac{(\phi^2 - 1)^2}{4} \, dx$$

| scheme | order |
|---|---|
| ${'`sav`'} | $2$ |`),
  code(`// A title is text, whatever it looks like.
const title = '${MARKUP}';
console.log(title);
plot.lines({ name: title, x: [0, 1, 2], y: [3, 1, 2] }, { title, xLabel: title })`),
  code('const simulation = model.allenCahn().grid({ n: 64 });\nsimulation'),
  code('simulation.run({ dt: 0.1, until: 4, snapshots: { every: 1 } }).animate({ title })'),
  code(
    'simulation.grid({ n: [16, 16, 16] }).initial("sin(x) + cos(y) * sin(z)").run({ until: 0.1 }).plot({ title })',
  ),
  code("paper('esi-sav').table('4.2', { CN: [0.0459, 0.013] })"),
  { ...code('throw new Error(title)'), metadata: { tags: ['raises-exception'] } },
  markdown('## The end'),
);

export async function expectGallery(page: Page) {
  const lines = await drawnFigure(page, 0);
  expect(lines.texts.filter((text) => text === MARKUP).length).toBeGreaterThanOrEqual(2);
  expect(lines.stills).toBe(0);
  expect(Math.min(lines.width, lines.height)).toBeGreaterThan(250);
  expect((await drawnFigure(page, 1)).types).toContain('heatmap');
  await page.$eval('.updatemenu-button', (play) => play.dispatchEvent(new MouseEvent('click')));
  await page.waitForFunction(
    () => document.querySelector('.slider-group').closest('.js-plotly-plot').layout.sliders[0].active === 4,
  );
  expect((await drawnFigure(page, 2)).texts).toContain(MARKUP);
  await page.waitForSelector('.phasefield-figure .gl-container canvas');
  await expectMarkupStayedText(page);
}
