import fc from 'fast-check';
import { DIVERGING, SEQUENTIAL } from '../../src/display/colors';
import { layOut } from '../../src/display/layout';
import { legendWithin } from '../../src/display/legend';
import { type Box, heightOf, type Scene, type Text } from '../../src/display/scene';
import type { Panel } from '../../src/display/spec';
import { FONT, textWidth } from '../../src/display/typography';
import { colorScale } from '../../src/display/view-fields';
import { fontFile, loadResvg } from '../../src/support/node';
import { sampled } from './samples';

const heatmap = (aspect: number, f = (x: number) => x) =>
  ({ kind: 'heatmap', data: sampled([4, 4], [aspect, 1], f) }) as const;

function textBox({ lines, x, y, size, anchor, upright }: Text): Box {
  const [long, thick] = [Math.max(...lines.map((line) => textWidth(line, size))), heightOf(lines, size)];
  if (upright) return { left: x, top: y - long / 2, width: thick, height: long };
  return { left: anchor === 'start' ? x : x - long / 2, top: y, width: long, height: thick };
}

function boxesOf({ title, texts, panels, bars, legends }: Scene): Box[] {
  return [
    ...[title, ...texts, ...panels.map(({ titles }) => titles[0])]
      .filter(({ lines }) => lines.length)
      .map(textBox),
    ...[...panels, ...bars].map(({ box }) => box),
    ...legends.map(({ left, top, entries }) => {
      const cut = entries.map((entry) => ({ ...entry, name: entry.shown }));
      return { ...legendWithin(cut, Infinity, cut.length), left, top };
    }),
  ];
}

const overlap = (a: Box, b: Box) =>
  Math.min(a.left + a.width, b.left + b.width) - Math.max(a.left, b.left) > 1 &&
  Math.min(a.top + a.height, b.top + b.height) - Math.max(a.top, b.top) > 1;

test('nothing overlaps or leaves the figure, whatever the panels and their text', () => {
  const words = fc.constantFrom(undefined, 't = 10', 'a longer text, of several words', 'W'.repeat(200));
  const aspect = fc.constantFrom(0.01, 0.2, 1, 2, 10, 300);
  const panel = fc.oneof(
    fc.tuple(aspect, words, words).map(([a, title, label]): Panel => ({ ...heatmap(a), title, label })),
    fc
      .tuple(fc.array(words, { minLength: 1, maxLength: 6 }), words, words, aspect, fc.boolean())
      .map(([names, title, label, a, equalAspect]): Panel => ({
        kind: 'lines',
        series: names.map((name) => ({ name, x: [0, a], y: [0, 1] })),
        ...{ title, xLabel: label, yLabel: label, equalAspect },
      })),
  );
  const spec = fc.record({
    title: words,
    panels: fc.oneof(
      fc.array(panel, { minLength: 1, maxLength: 8 }),
      fc.tuple(panel, fc.integer({ min: 1, max: 9 })).map(([one, count]) => new Array(count).fill(one)),
    ),
    sharedScale: fc.boolean(),
    notes: fc.constant(['A note. '.repeat(30)]),
  });
  const property = fc.property(spec, (figure) => {
    const scene = layOut(figure);
    const boxes = boxesOf(scene);
    const isOutside = ({ left, top, width, height }: Box) =>
      !(left >= 0 && top >= 0 && left + width <= scene.width && top + height <= scene.height);
    expect(boxes.filter(isOutside)).toEqual([]);
    expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
    expect(scene.width).toBeLessThan(900);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([0.2, 1, 2, 10])('a box of aspect %d keeps its shape', (aspect) => {
  const { width, height } = layOut({ panels: [heatmap(aspect)] }).panels[0].box;
  expect(width / height / aspect).toBeCloseTo(1, 1);
});

test.each([
  [4, 1, 4],
  [5, 1, 3],
  [6, 1, 3],
  [8, 1, 4],
  [4, 10, 1],
  [8, 0.2, 8],
])('%d snapshots of aspect %d stand %d to a row, with one colour bar', (count, aspect, columns) => {
  const { panels, bars } = layOut({ panels: new Array(count).fill(heatmap(aspect)), sharedScale: true });
  expect(new Set(panels.map(({ box }) => box.left)).size).toBe(columns);
  expect(bars).toHaveLength(1);
});

test('the colour scale is centred for signed data only', () => {
  const scaleOf = (low: number, high: number) => colorScale([heatmap(1, (x) => (x < 0.5 ? low : high))]);
  expect(scaleOf(-0.5, 2)).toMatchObject({ ramp: DIVERGING, range: [-2, 2] });
  expect(scaleOf(-0.01, 1)).toMatchObject({ ramp: SEQUENTIAL, range: [-0.01, 1] });
  expect(scaleOf(5, 5).range).toEqual([4.5, 5.5]);
});

test('text is as wide as the font draws it', () => {
  const text = String.fromCharCode(...Array.from({ length: 94 }, (_, i) => 33 + i)).replace(/[<&]/g, '');
  const svg = `<svg xmlns="http://www.w3.org/2000/svg"><text y="20" font-size="12" font-family="${FONT}">${text}</text></svg>`;
  const { width } = new (loadResvg())(svg, {
    font: { loadSystemFonts: false, fontFiles: [fontFile()] },
  }).getBBox()!;
  expect(Math.abs(textWidth(text, 12) / width - 1)).toBeLessThan(0.02);
});
