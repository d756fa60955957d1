/** Views of fields in colour: heat maps, phases, isosurfaces and slices. */
import { areaColors, type ColorScale, curveColor, DIVERGING, PALETTE, SEQUENTIAL } from './colors';
import { isosurface, type Mesh, slices } from './mesh';
import { cellRange, levelSetsWithin, resample } from './resample';
import type { GridData, HeatmapPanel, IsosurfacePanel, Layer, PhasesPanel, SlicesPanel } from './spec';
import { extent, widened } from './ticks';
import { type ImageView, type SolidView, swatch } from './view';
import { levelName, middleLevel } from './view-lines';

/** What a vertex of a mesh costs to send, with its value and its two triangles. */
const BYTES_PER_VERTEX = 28;

/** One scale for some panels: centred on 0 if they have both signs, beyond a slight overshoot. */
export function colorScale(panels: (HeatmapPanel | SlicesPanel)[]): ColorScale {
  const [low, high] = extent(panels.map(({ range, data }) => range ?? data.values));
  const label = panels.every((panel) => panel.label === panels[0].label) ? panels[0].label : undefined;
  const size = Math.max(-low, high);
  const isCentred = panels.every(({ range }) => range) ? low === -high : Math.min(-low, high) > 0.1 * size;
  if (isCentred) return { ramp: DIVERGING, range: widened([-size, size]), label };
  return { ramp: SEQUENTIAL, range: widened([low, high]), label };
}

function plane({ axes }: GridData): Pick<ImageView, 'kind' | 'x' | 'y' | 'aspect'> {
  const [x, y] = axes.map(cellRange);
  return { kind: 'image', x: { range: x }, y: { range: y }, aspect: (x[1] - x[0]) / (y[1] - y[0]) };
}

const hasGaps = ({ data }: Layer): boolean => !data.values.every(Number.isFinite);

export function heatmapView(frames: HeatmapPanel[], scale = colorScale(frames)): ImageView {
  const { data, cells = false, xLabel, yLabel, stretch } = frames[frames.length - 1];
  const { kind, x, y, aspect } = plane(data);
  const [xMarks, yMarks] = data.axes.map((nodes) => (cells && nodes.length <= 12 ? [...nodes] : undefined));
  return {
    kind,
    x: { ...x, label: xLabel, marks: xMarks },
    y: { ...y, label: yLabel, marks: yMarks },
    aspect: stretch ? undefined : aspect,
    legend: [],
    scale,
    bar: scale,
    cells,
    hasGaps: frames.some(hasGaps),
    shape: data.shape,
    image: (frame, shape) => resample(frames[frame].data, shape, cells),
  };
}

export function phasesView(frames: PhasesPanel[]): ImageView {
  const { layers } = frames[frames.length - 1];
  const ramp = areaColors(Math.max(2, layers.length));
  return {
    ...plane(layers[0].data),
    legend: layers.flatMap(({ name }, index) => (name ? swatch(name, ramp[index]) : [])),
    scale: { ramp, range: [0, ramp.length - 1] },
    cells: true,
    hasGaps: frames.some((frame) => frame.layers.every(hasGaps)),
    // The borders between phases are found on interpolated fields, so any resolution is of use.
    shape: [Infinity, Infinity],
    image(frame, shape) {
      const largest = new Float64Array(shape[0] * shape[1]).fill(-Infinity);
      const winners = new Float64Array(largest.length).fill(NaN);
      const grids = frames[frame].layers.map(({ data }, index) => {
        const { values, axes } = resample(data, shape);
        for (let p = 0; p < values.length; p++) {
          if (!(values[p] > largest[p])) continue;
          largest[p] = values[p];
          winners[p] = index;
        }
        return axes;
      });
      return { values: winners, shape, axes: grids[0] };
    },
  };
}

function solid({ axes }: GridData): Pick<SolidView, 'kind' | 'box'> {
  return { kind: 'solid', box: axes.map(cellRange) };
}

export function isosurfaceView(frames: IsosurfacePanel[]): SolidView {
  const panel = frames[frames.length - 1];
  const levels = [panel.level ?? middleLevel(frames.map(({ data }) => data.values))].flat();
  const paints = levels.map((_, index) =>
    levels.length > 1 ? curveColor(index, levels.length) : PALETTE.sky,
  );
  return {
    ...solid(panel.data),
    legend: levels.length > 1 ? levels.map((level, index) => swatch(levelName(level), paints[index])) : [],
    surfaces: (frame, { bytes }) =>
      levelSetsWithin(
        frames[frame].data,
        { nodes: 128 ** 3, bytes: Math.min(bytes, 4e6) },
        (data) => levels.map((level) => isosurface(data, level)),
        (meshes: Mesh[]) =>
          meshes.reduce((sum, { points }) => sum + (BYTES_PER_VERTEX * points.length) / 3, 0),
      ).map((mesh, index) => ({ mesh, paint: paints[index], name: levelName(levels[index]) })),
  };
}

export function slicesView(frames: SlicesPanel[], scale = colorScale(frames)): SolidView {
  return {
    ...solid(frames[frames.length - 1].data),
    legend: [],
    bar: scale,
    surfaces: (frame, { width, height, bytes }) => [
      { mesh: slices(frames[frame].data, Math.min(width * height, bytes / BYTES_PER_VERTEX)), paint: scale },
    ],
  };
}
