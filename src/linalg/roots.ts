/**
 * The root of a scalar equation that lies nearest to a given point, within a window. The equations of Lagrange
 * multipliers often have none there, and Newton's method then wanders off to one that ruins the solution. So a root
 * is only ever returned from a change of sign, or from a residual that is lost in rounding.
 */

/** The coefficients of 1, x, x^2 and so on. */
export type Polynomial = readonly number[];

export type Residual = (x: number) => number;

export interface RootSearch {
  /** The point to stay near. Default: 0. */
  readonly near?: number;
  /** The greatest distance from it. */
  readonly window: number;
  /** The rounding error of the residual: one that is no larger counts as 0. Default: 0. */
  readonly noise?: number;
  /** Where the root is expected. It only saves evaluations of a residual that is no polynomial. */
  readonly guess?: number;
}

interface Sample {
  readonly x: number;
  readonly f: number;
}

/** Without a guess, the search starts at this share of the window. */
const FIRST_REACH = 2 ** -20;

export function evaluatePolynomial(coefficients: Polynomial, x: number): number {
  return coefficients.reduceRight((value, coefficient) => value * x + coefficient, 0);
}

/**
 * The root nearest to `near`, or undefined if the window holds none. Of a polynomial no root is missed. Any other
 * residual is sampled outwards, at most a sixteenth of the window apart, which can step over a close pair.
 */
export function nearestRoot(equation: Polynomial | Residual, search: RootSearch): number | undefined {
  const { near = 0, window, noise = 0 } = search;
  const residual = typeof equation === 'function' ? equation : (x: number) => evaluatePolynomial(equation, x);
  const centre = sample(residual, near);
  if (!Number.isFinite(centre.f)) return undefined;
  if (Math.abs(centre.f) <= noise) return near;
  const roots =
    typeof equation === 'function'
      ? searchOutwards(residual, centre, search)
      : polynomialRoots(equation, near - window, near + window);
  return roots.sort((a, b) => Math.abs(a - near) - Math.abs(b - near))[0];
}

/** The real roots in `[low, high]`, in rising order. Between two roots of its derivative a polynomial has at most one. */
export function polynomialRoots(coefficients: Polynomial, low: number, high: number): number[] {
  const slope = coefficients.slice(1).map((coefficient, k) => (k + 1) * coefficient);
  if (slope.every((coefficient) => coefficient === 0)) return [];
  const residual = (x: number): number => evaluatePolynomial(coefficients, x);
  const ends = [low, ...polynomialRoots(slope, low, high), high].map((x) => sample(residual, x));
  const roots = ends.slice(1).flatMap((end, i) => rootBetween(residual, ends[i], end, 0) ?? []);
  return [...new Set(roots)];
}

function sample(residual: Residual, x: number): Sample {
  return { x, f: residual(x) };
}

/** The first root on each side, as far out as the nearer of them. */
function searchOutwards(residual: Residual, centre: Sample, search: RootSearch): number[] {
  const { window, noise = 0, guess = NaN } = search;
  const offset = guess - centre.x;
  const sides = offset < 0 ? [-1, 1] : [1, -1];
  const inner = [centre, centre];
  const roots: number[] = [];
  const stride = (reach: number): number => Math.min(Math.max(reach, FIRST_REACH * window), window / 16);
  let reach = Math.abs(offset) > 0 ? 1.25 * Math.abs(offset) : FIRST_REACH * window;
  for (let isLast = false; !isLast && roots.length === 0; reach += stride(reach)) {
    isLast = reach >= window;
    let distance = Math.min(reach, window);
    sides.forEach((side, i) => {
      if (distance <= Math.abs(inner[i].x - centre.x)) return;
      const outer = sample(residual, centre.x + side * distance);
      const root = rootBetween(residual, inner[i], outer, noise);
      inner[i] = outer;
      if (root === undefined) return;
      roots.push(root);
      distance = Math.abs(root - centre.x);
    });
  }
  return roots;
}

/**
 * The root between two samples of opposite sign, by the method of Chandrupatla, Adv. Eng. Softw. 28, 145 (1997):
 * inverse quadratic interpolation where it is safe, else bisection. A pole gives undefined.
 */
function rootBetween(residual: Residual, first: Sample, second: Sample, noise: number): number | undefined {
  for (const end of [first, second]) if (Math.abs(end.f) <= noise) return end.x;
  if (Math.sign(first.f) !== -Math.sign(second.f)) return undefined;
  const largest = Math.max(Math.abs(first.f), Math.abs(second.f));
  // The root lies between a, the latest sample, and b; c is the sample that was dropped last.
  let [a, b] = [first, second];
  for (let t = Math.min(Math.max(a.f / (a.f - b.f) || 0.5, 1e-3), 1 - 1e-3); ;) {
    const latest = sample(residual, a.x + t * (b.x - a.x));
    if (Number.isNaN(latest.f)) return undefined;
    const keepsB = Math.sign(latest.f) === Math.sign(a.f);
    const c = keepsB ? a : b;
    [a, b] = [latest, keepsB ? b : a];

    const best = Math.abs(a.f) < Math.abs(b.f) ? a : b;
    if (Math.abs(best.f) <= noise) return best.x;
    const least = (2 * Number.EPSILON * Math.abs(best.x) + 1e-300) / Math.abs(b.x - a.x);
    if (least >= 0.5) return Math.abs(best.f) <= largest ? best.x : undefined;

    const xi = (a.x - b.x) / (c.x - b.x);
    const phi = (a.f - b.f) / (c.f - b.f);
    const isSafe = phi ** 2 < xi && (1 - phi) ** 2 < 1 - xi;
    const interpolated =
      (a.f / (b.f - a.f)) * (c.f / (b.f - c.f)) +
      ((c.x - a.x) / (b.x - a.x)) * (a.f / (c.f - a.f)) * (b.f / (c.f - b.f));
    t = Math.min(Math.max(isSafe ? interpolated : 0.5, least), 1 - least);
  }
}
