import { withNotes } from '../../src/display/figure';
import { gridPanel } from '../../src/display/grid-panel';
import { plot } from '../../src/display/plot';
import { figureOf, sampled, shown, unpacked } from './samples';

const line = { x: [1, 2], y: [3, 4] };
const plane = sampled([8, 4], [2, 1], (x) => x);
const solid = sampled([2, 2, 2], [1, 1, 1], (x) => x);

test('plot.lines keeps the data as they were when it was called', () => {
  const y = Float64Array.of(3, 4);
  const figure = plot.lines({ x: [1, 2], y });
  y[0] = 99;
  expect(shown(figure).plotly.data[0].y).toEqual([3, 4]);
});

test('plot.heatmap puts rows along y', () => {
  const [trace] = shown(
    plot.heatmap(
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
      { y: [10, 20] },
    ),
  ).plotly.data;
  expect(trace).toMatchObject({ z: { shape: '2,3' }, y0: 10, dy: 10 });
  expect(unpacked(trace.z)).toEqual([1, 2, 3, 4, 5, 6]);
});

test('plot.contours draws the middle of the joint range by default', () => {
  const [first, second] = shown(plot.contours({ a: plane, b: sampled([4, 4], [2, 1], (x) => 2 - x) })).plotly
    .data;
  expect([first.x, second.x]).toEqual(new Array(2).fill([1, 1, 1, 1, null]));
});

test('plot.phases gives each point to the largest field', () => {
  const winners = unpacked(
    shown(plot.phases({ a: plane, b: sampled([8, 4], [2, 1], () => 0.5) })).plotly.data[0].z,
  );
  expect(winners[0]).toBe(1);
  expect(winners.filter((index) => index === 1).length / winners.length).toBeCloseTo(0.25, 2);
});

test('plot.panels takes what can plot itself, and keeps titles and warnings', () => {
  const run = { plot: () => withNotes(figureOf(gridPanel(plane)), { title: 'run', warnings: ['Coarse.'] }) };
  const { spec } = plot.panels([run, plot.lines(line, { title: 'line' })], { title: 'both' });
  expect(spec).toMatchObject({
    title: 'both',
    panels: [{ title: 'run' }, { title: 'line' }],
    warnings: ['Coarse.'],
  });
});

test.each<[() => unknown, RegExp]>([
  [() => plot.lines([1, 2] as never), /series\[0\] must be an object such as/],
  [() => plot.lines({ x: [1, 2], y: [1] }), /2 values of x but 1 of y/],
  [() => plot.lines({ x: [1], y: ['1'] } as never), /y\[0\] must be a number/],
  [() => plot.lines(line, { ylog: true } as never), /no option 'ylog'. Its options are yLog/],
  [() => plot.lines(line, { slopes: [1] }), /slopes need xLog/],
  [() => plot.lines(line, { yLog: true, yRange: [0, 1] }), /yRange must be positive/],
  [() => plot.lines(line, { xRange: [1, 1] }), /the lower first/],
  [() => plot.heatmap([[1, 2], [3]]), /rows\[1\] has 1 values/],
  [() => plot.heatmap([[1, 2, 3]], { x: [1, 2, 4] }), /evenly spaced/],
  [() => plot.heatmap([[1, 2, 3]], { x: [1, 2] }), /3 numbers, one for each column/],
  [() => plot.contours({ a: solid }), /fields.a must be a 2D field, but is 3D/],
  [() => plot.contours([plane] as never), /fields by name/],
  [() => plot.phases({ a: plane, b: sampled([8, 4], [1, 1], () => 0) }), /'a' and 'b' differ/],
  [() => plot.panels([1] as never), /figures\[0\] must be a figure, a field or a run/],
  [() => plot.panels(new Array(65).fill(plot.lines(line))), /at most 64 panels/],
  [() => gridPanel(plane, { kind: 'slices' }), /'heatmap' or 'contour' for a 2D field/],
  [() => gridPanel(plane, { kind: 'heatmap', levels: [0] }), /no use for the option 'levels'/],
])('bad arguments are named: %#', (call, message) => expect(call).toThrow(message));
