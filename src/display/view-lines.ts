/** Views of curves: a user's series, and level curves of fields. */
import { MUTED } from './colors';
import { contour } from './contour';
import { joined, type Polyline, thinned, thinnedMarkers } from './polyline';
import { cellRange, levelSetsWithin } from './resample';
import { grouped, legendOf } from './series-looks';
import type { ContourPanel, LinesPanel, Series } from './spec';
import { formatNumber } from './text';
import { type Axis, extent, type Range, widened } from './ticks';
import type { Curve, CurvesView } from './view';

const BYTES_PER_POINT = 16;
const SLOPE_DASHES = [
  [2, 3],
  [6, 4],
  [9, 3, 2, 3],
  [14, 4],
  [9, 3, 2, 3, 2, 3],
];

/** A series in the units of the axes, with a gap for each point that they cannot show. */
function placed(series: Series, { xLog, yLog }: LinesPanel): Polyline {
  const [x, y] = [Float64Array.from(series.x), Float64Array.from(series.y)];
  for (let i = 0; i < x.length; i++) {
    if (xLog) x[i] = Math.log10(x[i]);
    if (yLog) y[i] = Math.log10(y[i]);
    if (!Number.isFinite(x[i]) || !Number.isFinite(y[i])) x[i] = y[i] = NaN;
  }
  return { x, y };
}

/** Whether no two neighbouring points can be joined, so that a line alone would show nothing. */
const isScattered = ({ x }: Polyline): boolean =>
  x.some(Number.isFinite) && !x.some((value, i) => Number.isFinite(value + x[i + 1]));

/** A line of each slope, just under the curve whose ends have the nearest slope. */
function referenceLines(slopes: number[], lines: Polyline[]): Curve[] {
  const candidates = lines.flatMap((line) => {
    const span = extent([line.x]);
    const [first, last] = span.map((end) => line.y[line.x.indexOf(end)]);
    return span[1] > span[0] ? { line, span, slope: (last - first) / (span[1] - span[0]) } : [];
  });
  if (candidates.length === 0) return [];
  const [bottom, top] = extent(lines.map(({ y }) => y));
  return slopes.map((slope, index) => {
    const { line, span } = candidates.reduce((a, b) =>
      Math.abs(b.slope - slope) < Math.abs(a.slope - slope) ? b : a,
    );
    const [lowest] = extent([line.y.map((y, i) => y - slope * line.x[i])]);
    const x = Float64Array.from(span);
    const y = x.map((end) => lowest + slope * end - Math.max(0.05, 0.04 * (top - bottom)));
    const look = { color: MUTED, width: 1.1, dash: SLOPE_DASHES[index % SLOPE_DASHES.length] };
    return { x, y, look, name: `slope ${formatNumber(slope, 'general', 3)}` };
  });
}

function axisOf(data: Range, margin: number, given?: Range, log?: boolean, label?: string): Axis {
  if (given)
    return { range: widened(log ? [Math.log10(given[0]), Math.log10(given[1])] : given), log, label };
  const isConstant = log && Math.abs(data[1] - data[0]) < 1e-10;
  return { range: isConstant ? [data[0] - 1, data[1] + 1] : widened(data, margin), log, label };
}

const lengthOf = ({ range }: Axis): number => range[1] - range[0];

/** Lengthens an axis to at least `length`, about its middle. */
function lengthen(axis: Axis, length: number): void {
  const room = Math.max(0, length - lengthOf(axis)) / 2;
  axis.range = [axis.range[0] - room, axis.range[1] + room];
}

export function linesView(frames: LinesPanel[]): CurvesView {
  const panel = frames[frames.length - 1];
  const lines = frames.map(({ series }) => series.map((one) => placed(one, panel)));
  const groups = grouped(
    frames.map(({ series }, frame) =>
      series.map((one, i) => (isScattered(lines[frame][i]) ? { ...one, style: 'markers' } : one)),
    ),
  );
  const references = referenceLines(panel.slopes ?? [], lines[lines.length - 1]);
  const all = [...lines.flat(), ...references];

  // A little room even for lines, or a steep start would hide behind the frame.
  const needsRoom = panel.equalAspect || groups.some(({ look }) => look.marker);
  const x = axisOf(
    extent(all.map((line) => line.x)),
    needsRoom ? 0.05 : 0.015,
    panel.xRange,
    panel.xLog,
    panel.xLabel,
  );
  const visible = all.map((line) =>
    panel.xRange ? line.y.filter((_, i) => line.x[i] >= x.range[0] && line.x[i] <= x.range[1]) : line.y,
  );
  const y = axisOf(extent(visible), 0.05, panel.yRange, panel.yLog, panel.yLabel);
  if (panel.equalAspect && !panel.yRange) lengthen(y, lengthOf(x) / 14);
  if (panel.equalAspect && !panel.xRange) lengthen(x, lengthOf(y) / 5);

  return {
    kind: 'curves',
    x,
    y,
    aspect: panel.equalAspect ? lengthOf(x) / lengthOf(y) : undefined,
    legend: legendOf([...groups, ...references]),
    curves(frame, { width, bytes }) {
      const share = Math.max(14, Math.floor(bytes / BYTES_PER_POINT / lines[frame].length));
      const curves = groups.map(({ name, look, members }) => {
        const parts = members[frame].map((index) =>
          look.width > 0
            ? thinned(lines[frame][index], x.range, Math.min(share, 15 * width))
            : thinnedMarkers(lines[frame][index], Math.min(share, 10_000)),
        );
        return { name, look, ...joined(parts) };
      });
      return [...references, ...curves];
    },
  };
}

/** The middle of the range of some fields. */
export function middleLevel(values: Float64Array[]): number {
  const [low, high] = extent(values);
  return low > high ? 0 : low / 2 + high / 2;
}

export const levelName = (level: number): string => `level ${formatNumber(level, 'general', 4)}`;

export function contourView(frames: ContourPanel[]): CurvesView {
  const fields = frames.flatMap(({ layers }) => layers.map(({ data }) => data));
  const levels = frames[frames.length - 1].levels ?? [middleLevel(fields.map(({ values }) => values))];
  // Colour tells the layers apart or, if there is only one, its levels.
  const sets = frames.map(({ layers }) =>
    layers.length === 1 && levels.length > 1
      ? levels.map((level) => ({ name: levelName(level), data: layers[0].data, levels: [level] }))
      : layers.map((layer) => ({ ...layer, levels })),
  );
  const groups = grouped(sets);
  const [x, y] = [0, 1].map((axis) => ({ range: extent(fields.map(({ axes }) => cellRange(axes[axis]))) }));
  return {
    kind: 'curves',
    x,
    y,
    aspect: lengthOf(x) / lengthOf(y),
    legend: legendOf(groups),
    curves(frame, { bytes }) {
      const lines = sets[frame].map((set) =>
        levelSetsWithin(
          set.data,
          { nodes: 1.1e6, bytes: Math.min(bytes, 1e6) / sets[frame].length },
          (data) => joined(set.levels.map((level) => contour(data, level))),
          (line) => BYTES_PER_POINT * line.x.length,
        ),
      );
      return groups.map(({ name, look, members }) => ({
        name,
        look,
        ...joined(members[frame].map((i) => lines[i])),
      }));
    },
  };
}
