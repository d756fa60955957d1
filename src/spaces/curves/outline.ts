/** Turns whatever was passed to `.initial()` of a sharp-interface model into polygons. */
import { formatNumber } from '../../display/text';
import { finite, listOf, reject, type Check } from '../../support/check';
import { PhasefieldError } from '../../support/errors';
import type { FilmOptions } from '../film/slab';
import { Shape } from '../shape';
import { Curve } from './curve';
import { capArc, filmCorners } from './named';
import { areaOf, crossingOf, evenPlaces, FEWEST_SEGMENTS, interpolate, lengthOf } from './polygon';
import { segmentLength, segmentsOf, thicknessOf, total, type Polygon } from './polygon';

/** The corners `[x, y]` of a polygon; a function that gives them for `s` from 0 to 1; or curves of a run. */
export type CurveStart =
  readonly (readonly number[])[] | ((s: number) => readonly number[]) | Curve | readonly Curve[];

/** Starting curves that take their nodes once the number of segments is known. */
export interface Outline {
  /** As it appears in `run.settings`. */
  readonly settings: { readonly shape: string } & Readonly<Record<string, unknown>>;
  /** The number of segments if `.grid()` gives none, where they should be no longer than `spacing`. */
  segments(spacing: number): number;
  sample(segments: number): Polygon[];
}

/** Segments to a length of `thicknessOf`; an island of 5 by 1 gets 140. */
const RESOLUTION = 100 / 7;
const MOST_DEFAULT_SEGMENTS = 4096;
/** Longer lists of points are not copied into the settings. */
const MOST_LISTED = 16;

const point: Check<number[]> = (value, name) => {
  const pair = listOf(finite)(value, name);
  return pair.length === 2 ? pair : reject(name, value, 'a point [x, y]');
};

function refuse(message: string): never {
  throw new PhasefieldError('argument', `initial: ${message}`);
}

/** A polygon with both ends on y = 0 is open, and any other is closed. Its direction and repeated points do not matter. */
function polygonThrough(given: readonly number[][]): Polygon {
  const size = given.reduce(
    (most, [x, y]) => Math.max(most, Math.hypot(x - given[0][0], y - given[0][1])),
    0,
  );
  const isZero = (length: number): boolean => Math.abs(length) <= 1e-12 * size;
  const coincide = (p: number[], q: number[]): boolean => isZero(Math.hypot(p[0] - q[0], p[1] - q[1]));
  const points = given.filter((p, j) => j === 0 || !coincide(p, given[j - 1]));
  const [first, last] = [points[0], points[points.length - 1]];
  const closed = coincide(first, last) || !(isZero(first[1]) && isZero(last[1]));
  if (closed) points[points.length - (coincide(first, last) ? 1 : 0)] = first;
  const [x, y] = [0, 1].map((axis) => Float64Array.from(points, (p) => p[axis]));
  if (!closed) {
    const low = points.slice(1, -1).find((p) => p[1] <= 0);
    if (low) {
      refuse(
        `a curve with both ends on the substrate y = 0 must stay above it, but has the point [${low.join(', ')}]. ` +
          'For a closed curve, repeat the first point at the end.',
      );
    }
    y[0] = y[y.length - 1] = 0;
  }
  const polygon = { x, y, closed };
  const crossing = crossingOf([polygon]);
  if (crossing) refuse(`the curve crosses itself near [${crossing.map((c) => formatNumber(c)).join(', ')}].`);
  const area = areaOf(polygon);
  if (isZero(area / (size || 1))) refuse('the curve encloses no area.');
  return area > 0 ? polygon : { x: x.reverse(), y: y.reverse(), closed };
}

/** Whole numbers of at least `least` that add up to `count`, as nearly in proportion to the weights as that allows. */
function shares(weights: readonly number[], count: number, least: number): number[] {
  const at = (density: number): number[] => weights.map((w) => Math.max(least, Math.round(w * density)));
  let [low, high] = [0, (count + weights.length) / total(weights, Number)];
  for (let i = 0; i < 60; i++) {
    const middle = (low + high) / 2;
    if (total(at(middle), Number) <= count) low = middle;
    else high = middle;
  }
  const [fewer, more] = [at(low), at(high)];
  let left = count - total(fewer, Number);
  return fewer.map((share, i) => (more[i] > share && left-- > 0 ? share + 1 : share));
}

/** With `n` segments: the corners are kept and the sides divided, unless there are more sides than that. */
function divided(polygon: Polygon, n: number): Polygon {
  const sides = Array.from({ length: segmentsOf(polygon) }, (_, j) => segmentLength(polygon, j));
  const within = (count: number, j: number): number[] =>
    Array.from({ length: count }, (_, i) => j + i / count);
  const places =
    n < sides.length
      ? evenPlaces(polygon, n)
      : Float64Array.from([...shares(sides, n, 1).flatMap(within), sides.length]);
  return { x: interpolate(polygon.x, places), y: interpolate(polygon.y, places), closed: polygon.closed };
}

function enoughSegments(polygons: readonly Polygon[], spacing: number): number {
  const wanted = total(polygons, lengthOf) / Math.min(spacing, thicknessOf(polygons) / RESOLUTION);
  return Math.min(MOST_DEFAULT_SEGMENTS, Math.round(wanted));
}

function outlineOf(
  settings: Outline['settings'],
  polygons: Polygon[],
  segments: Outline['segments'],
): Outline {
  return {
    settings,
    segments,
    sample(n) {
      if (n === total(polygons, segmentsOf)) return polygons;
      if (n < FEWEST_SEGMENTS * polygons.length)
        reject('grid: n', n, `at least ${FEWEST_SEGMENTS} for each of the ${polygons.length} curves`);
      return shares(polygons.map(lengthOf), n, FEWEST_SEGMENTS).map((count, i) =>
        divided(polygons[i], count),
      );
    },
  };
}

export function toOutline(start: unknown): Outline {
  if (start instanceof Shape) {
    const { settings } = start;
    if (settings.shape !== 'film') return { ...toOutline(capArc(start)), settings };
    const polygons = filmCorners(settings as FilmOptions).map(polygonThrough);
    return outlineOf(settings, polygons, (spacing) => enoughSegments(polygons, spacing));
  }
  if (typeof start === 'function') {
    const sample = (n: number): Polygon[] => {
      const points = Array.from({ length: n + 1 }, (_, j) => point(start(j / n), `initial at s = ${j / n}`));
      return [divided(polygonThrough(points), n)];
    };
    const draft = sample(256);
    return { settings: { shape: 'function' }, segments: (spacing) => enoughSegments(draft, spacing), sample };
  }
  const items: unknown[] = Array.isArray(start) ? start : [start];
  if (items.length > 0 && items.every((item) => item instanceof Curve)) {
    const polygons = items.map(({ x, y, closed }) => ({ x: x.slice(), y: y.slice(), closed }));
    return outlineOf({ shape: 'curves', count: items.length }, polygons, () => total(polygons, segmentsOf));
  }
  if (!Array.isArray(start))
    reject(
      'initial',
      start,
      'an array of points [x, y], a function s => [x, y], field.film() or the curves of a run',
    );
  const points = listOf(point, 3)(start, 'initial');
  const polygon = polygonThrough(points);
  const settings = { shape: 'polygon', ...(points.length <= MOST_LISTED && { points }) };
  // A polygon that is about fine enough keeps its points as the nodes.
  return outlineOf(settings, [polygon], (spacing) => {
    const [own, enough] = [segmentsOf(polygon), enoughSegments([polygon], spacing)];
    return own > enough / 2 ? own : enough;
  });
}
