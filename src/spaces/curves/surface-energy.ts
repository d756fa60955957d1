/**
 * The energy of a unit of length whose tangent is (cos theta, sin theta):
 *
 *     gamma = base + anisotropy cos(folds (theta + rotation))
 *           + sum over the cusps alpha of sqrt(smoothing^2 + (1 - smoothing^2) sin^2(theta - alpha))
 *
 * Its methods take the tangent, not the angle, so that a step needs no trigonometric function.
 */
import { segmentLength, segmentsOf, type Polygon } from './polygon';

export interface SurfaceTerms {
  readonly base: number;
  readonly anisotropy: number;
  readonly folds: number;
  readonly rotation: number;
  readonly cusps: readonly number[];
  readonly smoothing: number;
}

/** What a curve's energy is made of: `integral(gamma + regularization^2 kappa^2 / 2) - sigma * (wetted length)`. */
export interface Material {
  readonly gamma: SurfaceEnergy;
  readonly sigma: number;
  readonly regularization: number;
}

const DIRECTIONS = 2880;

export class SurfaceEnergy {
  /** The cosine and sine of `folds * rotation`, and of each cusp's angle. */
  private readonly turn: Float64Array;
  private readonly cusps: Float64Array;

  constructor(readonly terms: SurfaceTerms) {
    const unit = (angle: number): number[] => [Math.cos(angle), Math.sin(angle)];
    this.turn = Float64Array.from(unit(terms.folds * terms.rotation));
    this.cusps = Float64Array.from(terms.cusps.flatMap(unit));
  }

  /** gamma */
  value(cos: number, sin: number): number {
    const { base, anisotropy } = this.terms;
    let sum = base + anisotropy * this.wave(cos, sin, this.turn[0], this.turn[1]);
    for (let i = 0; i < this.cusps.length; i += 2) sum += this.cusp(i, cos, sin);
    return sum;
  }

  /** gamma' */
  slope(cos: number, sin: number): number {
    const { cusps, turn, terms } = this;
    let sum = terms.anisotropy * terms.folds * this.wave(cos, sin, -turn[1], turn[0]);
    for (let i = 0; i < cusps.length; i += 2) {
      const product = (sin * cusps[i] - cos * cusps[i + 1]) * (cos * cusps[i] + sin * cusps[i + 1]);
      sum += ((1 - terms.smoothing ** 2) * product) / this.cusp(i, cos, sin);
    }
    return sum;
  }

  /** gamma + gamma''. Where it is negative, a straight line is unstable. */
  stiffness(cos: number, sin: number): number {
    const { base, anisotropy, folds, smoothing } = this.terms;
    let sum = base;
    if (anisotropy !== 0)
      sum += anisotropy * (1 - folds * folds) * this.wave(cos, sin, this.turn[0], this.turn[1]);
    for (let i = 0; i < this.cusps.length; i += 2) {
      const cusp = this.cusp(i, cos, sin);
      sum += (smoothing * smoothing) / (cusp * cusp * cusp);
    }
    return sum;
  }

  /** Rising angles that go once round: a fine even set, with the cusps and the extremes of the wave. */
  angles(): number[] {
    const { folds, rotation, cusps } = this.terms;
    const all = [
      ...Array.from({ length: DIRECTIONS }, (_, i) => (2 * Math.PI * i) / DIRECTIONS),
      ...Array.from({ length: 2 * folds }, (_, i) => (Math.PI * i) / folds - rotation),
      ...cusps.flatMap((alpha) => [alpha, alpha + Math.PI]),
    ]
      .map((angle) => angle - 2 * Math.PI * Math.floor(angle / (2 * Math.PI)))
      .sort((a, b) => a - b);
    return all.filter((angle, i) => (all[i + 1] ?? all[0] + 2 * Math.PI) - angle > 1e-6);
  }

  /** The least and the largest over all directions. */
  range(quantity: 'value' | 'stiffness'): [number, number] {
    const values = this.angles().map((angle) => this[quantity](Math.cos(angle), Math.sin(angle)));
    return [Math.min(...values), Math.max(...values)];
  }

  /** The real part of `(re + i im) (cos + i sin)^folds`. */
  private wave(cos: number, sin: number, re: number, im: number): number {
    for (let k = this.terms.folds; k > 0; k--) {
      const next = re * cos - im * sin;
      im = re * sin + im * cos;
      re = next;
    }
    return re;
  }

  private cusp(i: number, cos: number, sin: number): number {
    const square = this.terms.smoothing * this.terms.smoothing;
    const across = sin * this.cusps[i] - cos * this.cusps[i + 1];
    return Math.sqrt(square + (1 - square) * across * across);
  }
}

/** The energy of a polygon. Its curvature at a node is the turn of the tangent there, over the nodal normal. */
export function energyOf(polygon: Polygon, { gamma, sigma, regularization }: Material): number {
  const { x, y, closed } = polygon;
  const n = segmentsOf(polygon);
  let energy = closed ? 0 : -sigma * (x[n] - x[0]);
  for (let q = 0, p = n - 1; q < n; p = q++) {
    const l = segmentLength(polygon, q);
    const qx = x[q + 1] - x[q];
    const qy = y[q + 1] - y[q];
    energy += l * gamma.value(qx / l, qy / l);
    if (regularization === 0 || (q === 0 && !closed)) continue;
    const m = segmentLength(polygon, p);
    const px = x[p + 1] - x[p];
    const py = y[p + 1] - y[p];
    const kappa2 =
      (4 * ((qx / l - px / m) ** 2 + (qy / l - py / m) ** 2)) / ((px + qx) ** 2 + (py + qy) ** 2);
    energy += (regularization ** 2 * kappa2 * (l + m)) / 4;
  }
  return energy;
}
