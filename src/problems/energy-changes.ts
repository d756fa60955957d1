/**
 * Differences of E1 between nearby states. The equation of a Lagrange multiplier balances such differences against
 * each other, to third order in the step; taken between the integrals, they would be mostly rounding.
 */
import { combine, type Linear } from '../compute/combination';
import { derivative } from '../compute/derivative';
import { add, call, multiply, substitute, subtract, type Expression } from '../compute/expression';
import { Loop, type Operand } from '../compute/loop';
import type { Polynomial, Residual } from '../linalg/roots';
import type { DensityIntegral } from './density';
import { expansion, increment } from './increments';
import type { Problem, Vector } from './problem';
import { SpectralProblem } from './spectral-problem';

/** A function of one number. */
export interface Profile {
  /** Its expansion about 0. */
  readonly series: Polynomial;
  /** The function itself, unless the series is exact. */
  readonly exact?: Residual;
}

/** A force b: the sum of `weight N(state)` over its terms, of which there is mostly one. */
export interface Force {
  readonly b: Vector;
  readonly terms: readonly { readonly weight: number; readonly state: Linear }[];
}

export interface EnergyChanges {
  /** `E1(u + z q) - E1(u)`, for as long as u and q stay as they are. */
  along(u: Vector, q: Vector): Profile;
  /** The sum over j of `weights[j] (E1(u) - E1(from[j]) - (b, u - from[j]))`, and its rounding error. */
  gap(u: Vector, from: readonly Vector[], weights: readonly number[], force: Force): Gap;
}

export interface Gap {
  readonly value: number;
  readonly noise: number;
}

const ROUNDING = 2 * Number.EPSILON;

/** The differences are formed at each point, in compiled loops. */
class PointwiseChanges implements EnergyChanges {
  private readonly names: string[];
  private readonly seriesLoop: Loop<string>;
  private readonly degree: number;
  private readonly exactLoop?: Loop<'change'>;
  private readonly gapLoops: Record<string, Loop<'gap' | 'size'>> = {};

  constructor(
    private readonly integral: DensityIntegral,
    private readonly cell: number,
  ) {
    this.names = integral.uses.map(({ name }) => name);
    const { terms, isExact } = expansion(
      integral.density,
      this.each((name) => `${name}__q`),
    );
    this.degree = terms.length;
    this.seriesLoop = new Loop({ sum: Object.fromEntries(terms.map((term, k) => [`term${k}`, term])) });
    const moves = this.each((name) => multiply('__z', `${name}__q`));
    if (!isExact) this.exactLoop = new Loop({ sum: { change: increment(integral.density, moves) } });
  }

  along(u: Vector, q: Vector): Profile {
    const { cell, degree, exactLoop } = this;
    const operands = { ...this.integral.operands(u), ...this.operands(q, 'q') };
    const sums = degree > 0 ? this.seriesLoop.run(operands) : {};
    return {
      series: [0, ...Array.from({ length: degree }, (_, k) => cell * sums[`term${k}`])],
      exact: exactLoop && ((z) => z && cell * exactLoop.run({ ...operands, __z: z }).change),
    };
  }

  gap(u: Vector, from: readonly Vector[], weights: readonly number[], { terms }: Force): Gap {
    const operands = this.integral.operands(u);
    terms.forEach(({ weight, state }, i) =>
      Object.assign(operands, this.operands(state, `at${i}`), { [`__e${i}`]: weight }),
    );
    weights.forEach((weight, j) =>
      Object.assign(operands, this.operands(from[j], j), { [`__w${j}`]: weight }),
    );
    const counts = [weights.length, terms.length] as const;
    const { gap, size } = (this.gapLoops[counts.join()] ??= this.gapLoop(...counts)).run(operands);
    return { value: this.cell * gap, noise: ROUNDING * this.cell * size };
  }

  private gapLoop(count: number, terms: number): Loop<'gap' | 'size'> {
    const { density } = this.integral;
    const states = Array.from({ length: terms }, (_, i) => this.each((name) => `${name}__at${i}`));
    const forces = this.each((name) =>
      add(...states.map((state, i) => multiply(`__e${i}`, substitute(derivative(density, name), state)))),
    );
    const levels = Array.from({ length: count }, (_, j) => {
      const back = this.each((name) => subtract(`${name}__${j}`, name));
      const work = add(...this.names.map((name) => multiply(forces[name], back[name])));
      return { gap: multiply(`__w${j}`, subtract(work, increment(density, back))), size: call('abs', work) };
    });
    const total = (key: 'gap' | 'size'): Expression => add(...levels.map((level) => level[key]));
    return new Loop({ sum: { gap: total('gap'), size: total('size') } });
  }

  private each(value: (name: string) => Expression): Record<string, Expression> {
    return Object.fromEntries(this.names.map((name) => [name, value(name)]));
  }

  private operands(u: Linear, suffix: string | number): Record<string, Operand> {
    const plain = this.integral.operands(u);
    const operands: Record<string, Operand> = {};
    for (const name of this.names) operands[`${name}__${suffix}`] = plain[name];
    return operands;
  }
}

/** For a problem that does not show its density: the differences are those of the integrals, and as noisy. */
function integralChanges(problem: Problem): EnergyChanges {
  return {
    along(u, q) {
      const start = problem.nonlinearEnergy(u);
      const exact = (z: number): number => problem.nonlinearEnergy(combine([1, z], [u, q])) - start;
      const [ahead, behind] = [exact(1 / 16), exact(-1 / 16)];
      return { series: [0, 8 * (ahead - behind), 128 * (ahead + behind)], exact };
    },
    gap(u, from, weights, { b }) {
      const now = problem.nonlinearEnergy(u);
      const before = weights.reduce((sum, weight, j) => sum + weight * problem.nonlinearEnergy(from[j]), 0);
      const work = problem.dot(b, combine([1, -1], [u, combine(weights, from)]));
      return { value: now - before - work, noise: 4 * ROUNDING * Math.abs(now) };
    },
  };
}

export function energyChanges(problem: Problem): EnergyChanges {
  if (!(problem instanceof SpectralProblem)) return integralChanges(problem);
  return new PointwiseChanges(problem.potential, problem.grid.volume / problem.grid.points);
}
