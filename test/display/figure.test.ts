import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import { inspect } from 'node:util';
import { PNG } from 'pngjs';
import { Figure, withNotes } from '../../src/display/figure';
import { gridPanel } from '../../src/display/grid-panel';
import { layOut } from '../../src/display/layout';
import { plot } from '../../src/display/plot';
import { figureOf, noise, sampled, shown, unpacked } from './samples';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'phasefield-figure-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function saved(figure: Figure, name: string) {
  figure.save(path.join(folder, name));
  return fs.readFileSync(path.join(folder, name));
}

const isRed = ([red, , blue]: number[]) => red > blue + 80;
const isBlue = ([red, , blue]: number[]) => blue > red + 80;

test('a heat map has x across and y up, in the PNG and in Plotly', () => {
  const figure = figureOf(gridPanel(sampled([4, 2], [2, 1], (x, y) => (x > 1 && y < 0.5 ? 1 : -1))));
  const { plotly, png, pixel } = shown(figure);
  const { left, top, width, height } = layOut(figure.spec).panels[0].box;
  const corners = [
    [0.9, 0.9],
    [0.9, 0.1],
    [0.1, 0.9],
  ].map(([u, v]) => pixel(left + u * width, top + v * height));
  expect([corners.map(isRed), corners.map(isBlue)]).toEqual([
    [true, false, false],
    [false, true, true],
  ]);
  expect(pixel(0, 0)).toEqual([255, 255, 255]);
  expect(unpacked(plotly.data[0].z)).toEqual([-1, -1, 1, 1, -1, -1, -1, -1]);
  expect(plotly.data[0]).toMatchObject({ z: { shape: '2,4' }, x0: 0.25, dx: 0.5 });
  expect([plotly.layout.width, plotly.layout.height]).toEqual([png.width, png.height]);
});

test('points that an axis cannot show leave gaps', () => {
  const y = [1, 10, 0, 1, 10, NaN, -1, Infinity, 1];
  const { plotly } = shown(plot.lines({ x: y.map((_, i) => i), y }, { yLog: true }));
  expect(plotly.data[0].y).toEqual([1, 10, null, 1, 10, null, null, null, 1]);
});

test('a small change in a large value survives the trip to Plotly', () => {
  const y = Array.from({ length: 50 }, (_, i) => 1 + 1e-10 * i);
  expect(unpacked(shown(plot.lines({ x: y, y })).plotly.data[0].y)).toEqual(y);
});

test('a reference line has its slope and lies under the curve most like it', () => {
  const x = [0.01, 0.1, 1];
  const series = [1, 2].map((order) => ({ x, y: x.map((dt) => dt ** order) }));
  const [line] = shown(plot.lines(series, { xLog: true, yLog: true, slopes: [2] })).plotly.data;
  expect(Math.log(line.y[1] / line.y[0]) / Math.log(line.x[1] / line.x[0])).toBeCloseTo(2, 10);
  expect(line.y[0]).toBeLessThan(1e-4);
  expect(line.y[0]).toBeGreaterThan(0.5e-4);
});

test.each([0, NaN, 1e308])('data that are %d everywhere are drawn', (value) => {
  const [line, plane, solid] = [[5], [5, 4], [3, 4, 2]].map((shape) =>
    sampled(shape, [1, 1, 1], () => value),
  );
  const figure = figureOf(
    ...[line, plane, solid].map((data) => gridPanel(data)),
    gridPanel(plane, { kind: 'contour' }),
    gridPanel(solid, { kind: 'slices' }),
    { kind: 'phases', layers: [{ data: plane }, { data: plane }] },
    {
      kind: 'lines',
      series: [
        { x: [], y: [] },
        { x: [value], y: [value] },
      ],
      xLog: true,
      yLog: true,
      slopes: [1],
    },
  );
  expect(
    saved(figure, 'flat.svg')
      .toString()
      .replace(/base64,[^"]*/g, ''),
  ).not.toMatch(/NaN|Infinity|undefined/);
  expect(JSON.stringify(shown(figure).plotly.layout)).not.toContain('null');
});

test('a curve far outside the axes is clipped away', () => {
  const [far, none] = [
    [50, 60],
    [NaN, NaN],
  ].map((y) => plot.lines({ x: [0, 1], y }, { xRange: [0, 1], yRange: [0, 1] }));
  expect(shown(far).bundle['image/png']).toBe(shown(none).bundle['image/png']);
});

test('an isosurface is shaded in the PNG', () => {
  const figure = figureOf(
    gridPanel(sampled([20, 20, 20], [2, 2, 2], (x, y, z) => Math.hypot(x - 1, y - 1, z - 1))),
  );
  const { pixel } = shown(figure);
  const { left, top, width, height } = layOut(figure.spec).panels[0].box;
  const [lit, shaded] = [-40, 40].map((offset) =>
    pixel(left + width / 2 + offset, top + height / 2 + offset),
  );
  expect(isBlue(lit)).toBe(true);
  expect(lit[2]).toBeGreaterThan(shaded[2] + 40);
});

test('an animation keeps its ends and one scale, and its PNG is the last frame', () => {
  const frames = Array.from({ length: 200 }, (_, n) => ({
    label: `t = ${n}`,
    panels: [gridPanel(sampled([2, 2], [1, 1], () => n - 50))],
  }));
  const figure = new Figure({ panels: [], frames });
  const { plotly, pixel } = shown(figure);
  const { steps } = plotly.layout.sliders[0];
  expect([steps[0].label, steps.at(-1).label, steps.length]).toEqual([
    't = 0',
    't = 199',
    plotly.frames.length,
  ]);
  expect(plotly.data[0]).toMatchObject({ zmin: -149, zmax: 149 });
  expect(unpacked(plotly.frames.at(-1).data[0].z)).toEqual([149, 149, 149, 149]);
  expect(isRed(pixel(200, 200))).toBe(true);
});

test('a curve that splits in an animation stays one trace', () => {
  const island = (x: number) => ({ name: 'film', x: [x, x + 1], y: [0, 1] });
  const frames = [[0], [0, 2]].map((starts) => ({
    label: '',
    panels: [{ kind: 'lines' as const, series: starts.map(island) }],
  }));
  const { plotly } = shown(new Figure({ panels: [], frames }));
  expect(plotly.frames[1].data).toEqual([{ x: [0, 1, null, 2, 3, null], y: [0, 1, null, 0, 1, null] }]);
});

describe('even noise stays near 1 MB', () => {
  const plane = () => sampled([400, 400], [1, 1], noise());
  const solid = () => sampled([36, 36, 36], [1, 1, 1], noise());
  const points = () => sampled([70_000], [1], noise());
  const frame = { label: 't', panels: [gridPanel(sampled([128, 128], [1, 1], noise()))] };
  test.each<[string, () => Figure]>([
    ['snapshots', () => figureOf(...new Array(8).fill(gridPanel(plane())))],
    ['contours', () => figureOf(gridPanel(plane(), { kind: 'contour' }))],
    ['an isosurface', () => figureOf(gridPanel(solid()))],
    ['slices', () => figureOf(gridPanel(sampled([300, 300, 4], [1, 1, 1], noise()), { kind: 'slices' }))],
    ['curves', () => plot.lines(new Array(6).fill({ x: points().axes[0], y: points().values }))],
    ['a tangle', () => plot.lines({ x: points().values, y: points().values.reverse() })],
    ['an animation', () => new Figure({ panels: [], frames: new Array(1000).fill(frame) })],
  ])('as %s', (_, make) => expect(JSON.stringify(shown(make()).bundle).length).toBeLessThan(1.1e6));
});

describe('text stays text', () => {
  const text = '</script><img onerror=x> <b> $x$ & %{y}';
  const figure = withNotes(plot.lines({ name: text, x: [0, 1], y: [0, 1] }, { title: text, xLabel: text }), {
    title: text,
    notes: [text],
    warnings: [text],
  });

  test('in Plotly', () => {
    const { plotly } = shown(figure);
    expect(JSON.stringify(plotly)).not.toMatch(/<img|<b>|\$|& |%\{y\}/);
    expect(
      plotly.layout.title.text.replace(/&#(\d+);/g, (_: string, code: string) => String.fromCharCode(+code)),
    ).toBe(text);
  });

  test('in SVG', () => {
    const svg = saved(figure, 'text.svg').toString();
    expect(svg).toContain('&lt;/script&gt;&lt;img onerror=x&gt; &lt;b&gt; $x$ &amp; %{y}');
    expect(svg).not.toMatch(/<img|<b>/);
  });

  test('in HTML, which holds Plotly itself', () => {
    const html = saved(figure, 'text.html').toString();
    expect(html).not.toContain('<img onerror');
    expect(html.match(/<\/script>/g)).toHaveLength(2);
    expect(html).toMatch(/<script>[^]{0,3000}plotly\.js/);
  });

  test('with characters that XML forbids', () => {
    const { bundle } = shown(plot.lines({ x: [0, 1], y: [0, 1] }, { title: 'a\u0000b\ud800\uffff' }));
    expect(bundle['text/plain']).toContain('a b');
  });
});

test('a saved PNG has twice the resolution, and a bad path is explained', () => {
  const figure = plot.lines({ x: [0, 1], y: [0, 1] });
  expect(PNG.sync.read(saved(figure, 'line.PNG')).width).toBe(2 * shown(figure).png.width);
  expect(() => saved(figure, 'line.pdf')).toThrow(/ends in \.png, \.svg or \.html/);
  expect(() => saved(figure, 'missing/line.svg')).toThrow(/no such file or folder/);
});

test('a figure prints as words', () => {
  const figure = withNotes(plot.lines({ name: 'E', x: [0], y: [0] }), {
    title: 'Run',
    notes: ['Fine.'],
    warnings: ['Coarse.'],
  });
  expect(inspect(figure)).toBe('Figure "Run" [1 curve (E)]\nFine.\nWarning: Coarse.');
});
