/** Plane geometry of chains of segments. */

/**
 * The n + 1 ends of n segments, clockwise. A closed polygon ends on its first point. An open one runs from its left
 * contact point to its right one, both at y = 0.
 */
export interface Polygon {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly closed: boolean;
}

/** The fewest segments of a curve. */
export const FEWEST_SEGMENTS = 3;

export const total = <T>(items: readonly T[], measure: (item: T) => number): number =>
  items.reduce((sum, item) => sum + measure(item), 0);

export const segmentsOf = ({ x }: Polygon): number => x.length - 1;

/** The length of the segment from node j to node j + 1. */
export function segmentLength({ x, y }: Polygon, j: number): number {
  return Math.sqrt((x[j + 1] - x[j]) ** 2 + (y[j + 1] - y[j]) ** 2);
}

export function lengthOf(polygon: Polygon): number {
  let length = 0;
  for (let j = 0; j < segmentsOf(polygon); j++) length += segmentLength(polygon, j);
  return length;
}

/** Negative for a polygon that runs anticlockwise. */
export function areaOf({ x, y }: Polygon): number {
  let area = 0;
  for (let j = 1; j < x.length; j++) area += (x[j] - x[j - 1]) * (y[j] + y[j - 1] - 2 * y[0]);
  return area / 2;
}

export function centroidOf({ x, y }: Polygon): [number, number] {
  let [weight, cx, cy] = [0, 0, 0];
  for (let j = 2; j < x.length; j++) {
    const triangle = (x[j] - x[0]) * (y[j - 1] - y[0]) - (x[j - 1] - x[0]) * (y[j] - y[0]);
    weight += triangle;
    cx += triangle * (x[0] + x[j - 1] + x[j]);
    cy += triangle * (y[0] + y[j - 1] + y[j]);
  }
  return [cx / weight / 3, cy / weight / 3];
}

/** The area divided by the length: about the thickness of a long film, and half the radius of a disc. */
export const thicknessOf = (polygons: readonly Polygon[]): number =>
  total(polygons, areaOf) / total(polygons, lengthOf);

/** The longest segment divided by the shortest. */
export function meshRatio({ x, y }: Polygon): number {
  let shortest = Infinity;
  let longest = 0;
  for (let j = 1; j < x.length; j++) {
    const square = (x[j] - x[j - 1]) ** 2 + (y[j] - y[j - 1]) ** 2;
    if (square < shortest) shortest = square;
    if (square > longest) longest = square;
  }
  return Math.sqrt(longest / shortest);
}

/** Values at the nodes, interpolated linearly to places such as 2.5, the middle of the third segment. */
export function interpolate(values: Float64Array, places: Float64Array): Float64Array {
  return places.map((place) => {
    const j = Math.floor(place);
    return j === place ? values[j] : values[j] + (place - j) * (values[j + 1] - values[j]);
  });
}

/** The places that cut a polygon into `n` arcs of equal length. */
export function evenPlaces(polygon: Polygon, n: number): Float64Array {
  const [arc, last] = [lengthOf(polygon) / n, segmentsOf(polygon)];
  let [j, behind] = [0, 0];
  return Float64Array.from({ length: n + 1 }, (_, i) => {
    if (i === n) return last;
    while (j < last - 1 && behind + segmentLength(polygon, j) <= i * arc)
      behind += segmentLength(polygon, j++);
    return j + (i * arc - behind) / segmentLength(polygon, j);
  });
}

/** The distance from a point to the nearest point of a polygon. */
export function distanceTo({ x, y }: Polygon, px: number, py: number): number {
  let least = Infinity;
  for (let j = 1; j < x.length; j++) {
    const dx = x[j] - x[j - 1];
    const dy = y[j] - y[j - 1];
    const ex = px - x[j - 1];
    const ey = py - y[j - 1];
    const along = Math.min(1, Math.max(0, (ex * dx + ey * dy) / (dx * dx + dy * dy)));
    const square = (ex - along * dx) ** 2 + (ey - along * dy) ** 2;
    if (square < least) least = square;
  }
  return Math.sqrt(least);
}

/** A point near which two segments cross, if any do. Only segments that overlap in x are compared. */
export function crossingOf(polygons: readonly Polygon[]): [number, number] | undefined {
  const segments = polygons
    .flatMap(({ x, y }) =>
      Array.from({ length: x.length - 1 }, (_, j) =>
        x[j] <= x[j + 1] ? [x[j], y[j], x[j + 1], y[j + 1]] : [x[j + 1], y[j + 1], x[j], y[j]],
      ),
    )
    .sort((a, b) => a[0] - b[0]);
  const side = (s: number[], x: number, y: number): number =>
    (s[2] - s[0]) * (y - s[1]) - (s[3] - s[1]) * (x - s[0]);
  const separates = (s: number[], t: number[]): boolean => side(s, t[0], t[1]) * side(s, t[2], t[3]) < 0;
  for (const [i, s] of segments.entries()) {
    for (let k = i + 1; k < segments.length && segments[k][0] < s[2]; k++) {
      if (separates(s, segments[k]) && separates(segments[k], s)) return [s[0], s[1]];
    }
  }
  return undefined;
}
