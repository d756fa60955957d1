/**
 * The states that a step can reach. The chemical potential is linear in the multipliers x = (eta, lambda_1, ...),
 *
 *     mu = L phi + sum x_k f_k,    f_0 = b,    f_j = -(dH_j/dphi)*,
 *
 * and so is the new level: phi(x) = p + sum x_k u_k, where p is the step without forces and u_k the response to f_k.
 * What is left of a step is algebra in x, for which this supplies the integrals, at no further transform.
 */
import { combine, mapLinear, minus, times, type Linear } from '../../compute/combination';
import { derivative } from '../../compute/derivative';
import { call, multiply } from '../../compute/expression';
import { Loop, type Operand } from '../../compute/loop';
import type { Doubles } from '../../compute/workspace';
import type { Equation } from '../../linalg/newton';
import type { Constraints } from '../../problems/constraints';
import type { DensityIntegral } from '../../problems/density';
import type { Vector } from '../../problems/problem';
import type { SpectralProblem } from '../../problems/spectral-problem';
import type { DampedTerm } from '../damped-term';
import type { Step } from '../step';

export type Multipliers = readonly number[];

/** The rounding error of an integral, relative to that of the size of its integrand. */
const ROUNDING = 64 * Number.EPSILON;

type Total = { value: number; slopes: number[]; noise: number };

export class Candidates {
  /** (f_k, p - phi_a) */
  private free: number[] = [];
  /** (f_k, u_l) */
  private gram: number[][] = [];
  private readonly p: Vector;
  /** The responses, by slot: u_0, and then the layers of the constraints. */
  private readonly responses: Vector[];
  /** For each field and slot, the k of the response that is there. */
  private readonly unknowns: (number | undefined)[][];
  private readonly products: Loop<string>;
  private readonly quadratic: Loop<string>;
  private readonly densities = new Map<DensityIntegral, Loop<string>>();

  constructor(
    private readonly problem: SpectralProblem,
    private readonly constraints: Constraints,
    private readonly damped?: DampedTerm,
  ) {
    const { owners } = constraints;
    this.p = problem.vector();
    this.responses = [problem.vector(), ...owners.map(() => problem.vector())];
    this.unknowns = problem.names.map((_, field) => [
      0,
      ...owners.map((row) => row[field]).map((j) => (j === undefined ? j : j + 1)),
    ]);
    const slots = this.responses.map((_, s) => s);
    const sums = (entries: string[][]): Loop<string> => new Loop({ sum: Object.fromEntries(entries) });
    this.products = sums(
      slots.flatMap((s) => [[`${s}`, `f${s}*change`], ...slots.map((t) => [`${s} ${t}`, `f${s}*u${t}`])]),
    );
    this.quadratic = sums([['twice', 'phi*(A*phi)'], ...slots.map((s) => [`${s}`, `u${s}*(A*phi)`])]);
  }

  /** Does the linear solves of a step, for the explicit term b and the layers of the constraints' gradients. */
  prepare(step: Step, b: Linear, gradients: readonly Linear[]): void {
    const { problem, responses, damped } = this;
    const forces = [b, ...gradients.map((gradient) => times(-1, gradient))];
    step.solve(this.p, damped?.knownPart(step), damped?.S);
    forces.forEach((force, s) => step.respond(responses[s], force, damped?.S));
    this.free = this.zeros();
    this.gram = this.free.map(() => this.zeros());
    this.unknowns.forEach((unknowns, field) => {
      const own = (u: Linear): Linear => mapLinear(u, (vector) => problem.part(vector, field));
      const operands: Record<string, Operand> = { change: own(minus(this.p, step.base)) };
      forces.forEach(
        (force, s) => ([operands[`f${s}`], operands[`u${s}`]] = [own(force), own(responses[s])]),
      );
      const sums = this.products.run(operands);
      unknowns.forEach((k, s) => {
        if (k === undefined) return;
        this.free[k] += sums[s];
        unknowns.forEach((l, t) => l !== undefined && (this.gram[k][l] += sums[`${s} ${t}`]));
      });
    });
  }

  /** u_0, the response to b. */
  get q(): Vector {
    return this.responses[0];
  }

  /** For each multiplier, the size of the change that a unit of it makes. */
  get scales(): number[] {
    return this.gram.map((row, k) => Math.sqrt(Math.abs(row[k])));
  }

  /** (f_k, phi(x) - phi_a), which is linear in x. */
  work(k: number, x: Multipliers): Equation {
    const terms = [this.free[k], ...this.gram[k].map((entry, l) => entry * x[l])];
    const total = (values: number[]): number => values.reduce((a, b) => a + b);
    return { value: total(terms), slopes: this.gram[k], noise: ROUNDING * total(terms.map(Math.abs)) };
  }

  /** E1(phi(x)) */
  potential(x: Multipliers): Equation {
    return this.addDensity({ value: 0, slopes: this.zeros(), noise: 0 }, this.problem.potential, x);
  }

  /** H_j(phi(x)), with j from 0. */
  constraint(j: number, x: Multipliers): Equation {
    const { fields, rest, constant } = this.constraints.list[j];
    const total = { value: constant, slopes: this.zeros(), noise: ROUNDING * Math.abs(constant) };
    for (const { field, A } of fields) {
      if (A === 0) continue;
      const own = (vector: Vector): Doubles => this.problem.part(vector, field);
      const operands: Record<string, Operand> = { A, phi: mapLinear(this.state(x, field), own) };
      this.responses.forEach((response, s) => (operands[`u${s}`] = own(response)));
      const sums = this.quadratic.run(operands);
      total.value += sums.twice / 2;
      total.noise += (ROUNDING * Math.abs(sums.twice)) / 2;
      this.unknowns[field].forEach((k, s) => k !== undefined && (total.slopes[k] += sums[s]));
    }
    return rest ? this.addDensity(total, rest, x) : total;
  }

  /** Sets `out = phi(x)`. */
  write(x: Multipliers, out: Vector): void {
    const { problem } = this;
    problem.names.forEach((_, field) => {
      const own = (vector: Vector): Doubles => problem.part(vector, field);
      problem.assign(own(out), mapLinear(this.state(x, field), own));
    });
  }

  /** A combination that agrees with phi(x) in one field. */
  private state(x: Multipliers, field: number): Linear {
    const weights = this.unknowns[field].map((k) => (k === undefined ? 0 : x[k]));
    return combine([1, ...weights], [this.p, ...this.responses]);
  }

  private addDensity(total: Total, integral: DensityIntegral, x: Multipliers): Total {
    const { features, grid } = this.problem;
    const operands = integral.operands(this.p);
    integral.uses.forEach((feature, i) => {
      operands[feature.name] = features.of(this.state(x, feature.field), feature);
      this.responses.forEach((response, s) => (operands[`_${i}_${s}`] = features.of(response, feature)));
    });
    const sums = this.loopFor(integral).run(operands);
    const cell = grid.volume / grid.points;
    total.value += cell * sums.value;
    total.noise += ROUNDING * cell * sums.size;
    integral.uses.forEach(({ field }, i) =>
      this.unknowns[field].forEach(
        (k, s) => k !== undefined && (total.slopes[k] += cell * sums[`${i} ${s}`]),
      ),
    );
    return total;
  }

  /** Sums a density, its size, and its change through each feature along each response. */
  private loopFor(integral: DensityIntegral): Loop<string> {
    const { density, uses } = integral;
    let loop = this.densities.get(integral);
    if (!loop) {
      const changes = uses.flatMap(({ name }, i) =>
        this.responses.map((_, s) => [`${i} ${s}`, multiply(derivative(density, name), `_${i}_${s}`)]),
      );
      loop = new Loop({
        sum: { value: density, size: call('abs', density), ...Object.fromEntries(changes) },
      });
      this.densities.set(integral, loop);
    }
    return loop;
  }

  private zeros(): number[] {
    return new Array<number>(1 + this.constraints.list.length).fill(0);
  }
}
