/**
 * Solves the equations of line.ts. Newton's method on u and xi together cannot start from the old line, as the paper
 * has it, because the whole row of g vanishes there. So it first holds xi at 1, and then frees it.
 *
 * g often has no root near 1. The line then keeps the solution with xi = 1, which is backward Euler. If that raises
 * the energy, or Newton's method fails, the line covers the step in shorter ones.
 */
import { NonFinite } from '../../problems/problem';
import type { Line } from './line';

/** The last update of u and of F'(u). The error that it leaves is about its square. */
const TOLERANCE = 1e-7;
/** The same before xi is freed. */
const ROUGH = 1e-2;
/** An update that is rounding, however steep F' is. */
const NOISE = 1e-14;
/** Towards a root, even a double one, each iteration more than halves g, until g is within this factor of its rounding. */
const NEAR_ROUNDING = 100;
const MOST_ITERATIONS = 20;
/** A root of g further than this from 1 is not an approximation of 1. */
const WIDEST_XI = 0.5;
/** The largest double below 1. */
const EDGE = 1 - Number.EPSILON / 2;
/** An iterate keeps at least this share of its distance from the bound. */
const KEPT = 0.02;
const MOST_ATTEMPTS = 5000;

/** Sums over the lines that have been solved. */
export interface Tally {
  xi: number;
  iterations: number;
  /** Lines on which g had no usable root. */
  fallbacks: number;
  /** Lines that took shorter steps. */
  cuts: number;
}

export class LineSolver {
  private readonly euler: Float64Array;
  private xi = 1;
  private iterations = 0;
  private hasFallenBack = false;

  constructor(
    readonly line: Line,
    private readonly multiplier: boolean,
  ) {
    this.euler = new Float64Array(line.n);
  }

  /** Takes the line from `line.v` over `dt` to `line.u`. */
  advance(dt: number, tally: Tally): void {
    const { u, v } = this.line;
    this.iterations = 0;
    this.hasFallenBack = false;
    let attempts = 0;
    for (let left = dt, step = dt; left > 0; attempts++) {
      if (attempts === MOST_ATTEMPTS)
        throw new NonFinite("Newton's method fails on a grid line, even in far shorter steps. Shorten dt.");
      if (this.attempt(step)) {
        v.set(u);
        left -= step;
        step = Math.min(2 * step, left);
      } else step /= 4;
    }
    tally.xi += this.xi;
    tally.iterations += this.iterations;
    if (this.hasFallenBack) tally.fallbacks++;
    if (attempts > 1) tally.cuts++;
  }

  private attempt(dt: number): boolean {
    const { line, euler } = this;
    line.restart();
    this.xi = 1;
    if (this.multiplier) {
      if (!this.iterate(dt, false, ROUGH)) return false;
      euler.set(line.u);
      if (this.iterate(dt, true, TOLERANCE) && line.changeOfEnergy() <= 2 * line.rounding) return true;
      line.u.set(euler);
      line.evaluate();
      this.xi = 1;
    }
    if (!this.iterate(dt, false, TOLERANCE) || !(line.changeOfEnergy() <= 2 * line.rounding)) return false;
    this.hasFallenBack = this.multiplier;
    return true;
  }

  /** Newton's method on R, and on g too if xi is `free`. Returns whether it converged. */
  private iterate(dt: number, free: boolean, tolerance: number): boolean {
    const { line } = this;
    const { n, R, dRdXi, jacobian } = line;
    let g = free ? line.g(this.xi) : 0;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const { xi } = this;
      this.iterations++;
      line.linearise(dt, xi);
      if (!jacobian.factor()) return false;
      jacobian.solve(R);
      if (Math.abs(g) > line.rounding) {
        jacobian.solve(dRdXi);
        const dXi = -(g + line.changeOfG(xi, R, 0)) / line.changeOfG(xi, dRdXi, 1);
        for (let i = 0; i < n; i++) R[i] += dXi * dRdXi[i];
        this.xi += dXi;
        if (!(Math.abs(this.xi - 1) < WIDEST_XI)) return false;
      }
      const isSettled = this.subtract(R, tolerance);
      line.evaluate();
      const before = Math.abs(g);
      g = free ? line.g(this.xi) : 0;
      if (Math.abs(g) <= line.rounding) {
        if (isSettled) return true;
      } else if (iteration > 1 && Math.abs(g) > before / 2 && before > NEAR_ROUNDING * line.rounding)
        return false;
    }
    return false;
  }

  /** Updates u, but keeps it within the bound. Returns whether the update was small and left the mass as it should be. */
  private subtract(update: Float64Array, tolerance: number): boolean {
    const { n, u, v, potential } = this.line;
    const { ddF } = potential;
    let isSmall = true;
    let gain = 0;
    for (let i = 0; i < n; i++) {
      if (!((Math.abs(update[i]) - NOISE) * (1 + Math.abs(ddF[i])) < tolerance)) isSmall = false;
      const next = u[i] - update[i];
      if (1 - next <= KEPT * (1 - u[i])) u[i] = Math.min(EDGE, 1 - KEPT * (1 - u[i]));
      else if (1 + next <= KEPT * (1 + u[i])) u[i] = Math.max(-EDGE, KEPT * (1 + u[i]) - 1);
      else u[i] = next;
      gain += u[i] - v[i];
    }
    return isSmall && Math.abs(gain) <= n * Number.EPSILON;
  }
}
