/**
 * The shapes of least surface energy. Wulff's is the set of points X with `X . n(theta) <= gamma(theta)` for every
 * outer normal n. Winterbottom's, for a body on a substrate, is the part of it above the line y = sigma.
 */
import { PhasefieldError } from '../../support/errors';
import { areaOf, centroidOf, type Polygon } from './polygon';
import type { Material, SurfaceEnergy } from './surface-energy';

type Point = readonly [number, number];

const polygonOf = (points: readonly Point[], closed: boolean): Polygon => ({
  x: Float64Array.from(points, ([x]) => x),
  y: Float64Array.from(points, ([, y]) => y),
  closed,
});

/** The corners, clockwise. The sides that count are those whose `n / gamma` lie on the convex hull of all. */
function wulffCorners(gamma: SurfaceEnergy): Point[] {
  const poles = gamma
    .angles()
    .reverse()
    .map((theta): Point => {
      const value = gamma.value(Math.cos(theta), Math.sin(theta));
      return [-Math.sin(theta) / value, Math.cos(theta) / value];
    });
  const radii = poles.map((pole) => Math.hypot(...pole));
  const farthest = radii.indexOf(Math.max(...radii));
  const turnsRight = (a: Point, b: Point, c: Point): boolean =>
    (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0]) < -1e-14 * radii[farthest] ** 2;
  const hull: Point[] = [];
  for (const pole of [...poles.slice(farthest), ...poles.slice(0, farthest + 1)]) {
    while (hull.length > 1 && !turnsRight(hull[hull.length - 2], hull[hull.length - 1], pole)) hull.pop();
    hull.push(pole);
  }
  return hull.slice(1).map(([c, d], i) => {
    const [a, b] = hull[i];
    return [(d - b) / (a * d - b * c), (a - c) / (a * d - b * c)];
  });
}

/** The part above a level, moved down to stand on y = 0. */
function above(corners: readonly Point[], level: number): Polygon {
  const heights = corners.map(([, y]) => y);
  const lowest = heights.indexOf(Math.min(...heights));
  const ring = [...corners.slice(lowest), ...corners.slice(0, lowest + 1)];
  const cut = Math.max(level, heights[lowest]);
  const isAbove = ring.map(([, y]) => y > cut);
  const [first, last] = [isAbove.indexOf(true), isAbove.lastIndexOf(true)];
  if (first < 0) {
    throw new PhasefieldError(
      'unsupported',
      'There is no equilibrium: with this contactAngle and surface energy the film spreads without end.',
    );
  }
  const foot = ([a, b]: Point, [c, d]: Point): Point => [a + ((c - a) * (cut - b)) / (d - b), 0];
  const top = ring.slice(first, last + 1).map(([x, y]): Point => [x, y - cut]);
  return polygonOf([foot(ring[first - 1], ring[first]), ...top, foot(ring[last + 1], ring[last])], false);
}

/** Wulff's shape for a closed polygon and Winterbottom's for an open one, with its area and under its centroid. */
export function equilibriumOf(polygon: Polygon, { gamma, sigma }: Material): Polygon {
  const { closed } = polygon;
  const corners = wulffCorners(gamma);
  const shape = closed ? polygonOf([...corners, corners[0]], true) : above(corners, sigma);
  const scale = Math.sqrt(areaOf(polygon) / areaOf(shape));
  const [from, to] = [centroidOf(shape), centroidOf(polygon)];
  return {
    x: shape.x.map((x) => to[0] + scale * (x - from[0])),
    y: shape.y.map((y) => (closed ? to[1] + scale * (y - from[1]) : scale * y)),
    closed,
  };
}
