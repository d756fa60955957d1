/** Curves as lists of points, in which NaN marks a gap. */
import { spread } from './resample';
import { type Range, shareOf } from './ticks';

export interface Polyline {
  x: Float64Array;
  y: Float64Array;
}

/** Several curves as one, with gaps between them. */
export function joined(lines: readonly Polyline[]): Polyline {
  if (lines.length === 1) return lines[0];
  const length = lines.reduce((sum, { x }) => sum + x.length + 1, 0);
  const all = { x: new Float64Array(length).fill(NaN), y: new Float64Array(length).fill(NaN) };
  let start = 0;
  for (const { x, y } of lines) {
    all.x.set(x, start);
    all.y.set(y, start);
    start += x.length + 1;
  }
  return all;
}

function picked({ x, y }: Polyline, indices: number[]): Polyline {
  return { x: Float64Array.from(indices, (i) => x[i]), y: Float64Array.from(indices, (i) => y[i]) };
}

/** At most `most` of a curve's markers. */
export function thinnedMarkers(line: Polyline, most: number): Polyline {
  return picked(line, spread(line.x.length, most));
}

/** Of the points from `start` to before `end`: the first, the last, the extremes and one gap. */
function landmarks({ x, y }: Polyline, start: number, end: number): number[] {
  let [left, right, bottom, top, gap] = [start, start, start, start, start];
  for (let i = start; i < end; i++) {
    if (Number.isNaN(x[i])) {
      gap = i;
      continue;
    }
    if (!(x[i] >= x[left])) left = i;
    if (!(x[i] <= x[right])) right = i;
    if (!(y[i] >= y[bottom])) bottom = i;
    if (!(y[i] <= y[top])) top = i;
  }
  return [...new Set([start, left, right, bottom, top, gap, end - 1])].sort((a, b) => a - b);
}

/**
 * At most about `most` points that draw the same picture, spikes included. The graph of a function is cut
 * into narrow columns of the visible `range`, any other curve into runs of equally many points.
 */
export function thinned(line: Polyline, range: Range, most: number): Polyline {
  const { x } = line;
  if (x.length <= most) return line;
  const keep = (bucket: (i: number) => number): number[] => {
    const kept: number[] = [];
    for (let start = 0, i = 1; i <= x.length && kept.length <= most + 20; i++) {
      const isNew = i === x.length || (!Number.isNaN(x[i]) && bucket(i) !== bucket(start));
      if (!isNew) continue;
      kept.push(...landmarks(line, start, i));
      start = i;
    }
    return kept;
  };
  const columns = Math.ceil(most / 5);
  const byColumn = keep((i) => Math.max(-1, Math.min(columns, Math.floor(columns * shareOf(range, x[i])))));
  if (byColumn.length <= most + 20) return picked(line, byColumn);
  return picked(
    line,
    keep((i) => Math.floor((Math.ceil(most / 7) * i) / x.length)),
  );
}
