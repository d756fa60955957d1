/**
 * A flow of one field whose two integrals, V = integral of phi and the flow's constraint H, are held by penalties:
 *
 *     E = E0(phi) + (V - V0)^2 / (2 sigmaV) + (H - H0)^2 / (2 sigmaH)
 *
 * A vector holds phi less its wanted mean. In that variable the first penalty is a quadratic form, so it is part of L,
 * implicit and free of cancellation however small sigmaV is. The second is the second of the `parts` of E1.
 */
import { combine, type Linear } from '../compute/combination';
import { add, substitute, type Expression } from '../compute/expression';
import { Field, type Fields } from '../spaces/field';
import type { Grid } from '../spaces/grid';
import type { Flow } from './flow';
import type { Energetics, Functional, LinearSystem, Problem, ProblemSetup, Vector } from './problem';
import { SpectralProblem } from './spectral-problem';

/** The term `(integral - target)^2 / (2 sigma)`. */
export interface Penalty {
  readonly target: number;
  readonly sigma: number;
}

export class PenalisedProblem implements Problem {
  readonly grid: Grid;
  /** The problem without the penalty on H, which is its constraint. */
  readonly inner: SpectralProblem;
  readonly parts: readonly Functional[];
  readonly constraints = [];
  private readonly mean: number;

  constructor(
    flow: Flow,
    setup: ProblemSetup,
    volume: Penalty,
    readonly penalty: Penalty,
  ) {
    const [{ name }] = flow.fields;
    this.grid = setup.grid;
    this.mean = volume.target / this.grid.volume;
    const shifted = (density: Expression): Expression =>
      substitute(density, { [name]: add(name, this.mean) });
    const densities = {
      potentials: flow.potentials.map(shifted),
      constraints: flow.constraints.map(shifted),
    };
    const inner = (this.inner = new SpectralProblem({ ...flow, ...densities }, setup));
    inner.L.view()[0] += this.grid.volume / volume.sigma;
    inner.L.touch();

    const [H] = inner.constraints;
    const { target, sigma } = penalty;
    const held: Functional = {
      value: (u) => (H.value(u) - target) ** 2 / (2 * sigma),
      gradient(u, out) {
        const excess = H.gradient(u, out) - target;
        inner.assign(out, combine([excess / sigma], [out]));
        return excess ** 2 / (2 * sigma);
      },
    };
    this.parts = [inner.potential, held];
  }

  vector(): Vector {
    return this.inner.vector();
  }

  release(u: Vector): void {
    this.inner.release(u);
  }

  shelve(u: Vector): void {
    this.inner.shelve(u);
  }

  assign(out: Vector, u: Linear): void {
    this.inner.assign(out, u);
  }

  dot(u: Linear, v: Linear): number {
    return this.inner.dot(u, v);
  }

  nonlinear(u: Linear, out: Vector): number {
    const force = this.vector();
    try {
      const total = this.parts[1].gradient(u, force) + this.parts[0].gradient(u, out);
      this.assign(out, combine([1, 1], [out, force]));
      return total;
    } finally {
      this.release(force);
    }
  }

  nonlinearEnergy(u: Linear): number {
    return this.parts[0].value(u) + this.parts[1].value(u);
  }

  quadraticEnergy(u: Linear): number {
    return this.inner.quadraticEnergy(u);
  }

  energetics(u: Linear, force: Linear, source?: Vector): Energetics {
    return this.inner.energetics(u, force, source);
  }

  solve(out: Vector, system: LinearSystem): void {
    this.inner.solve(out, system);
  }

  source(time: number): Vector | undefined {
    return this.inner.source(time);
  }

  fromFields(fields: Fields, out: Vector): void {
    this.inner.fromFields(this.raised(fields, -this.mean), out);
  }

  toFields(u: Vector): Fields {
    return this.raised(this.inner.toFields(u), this.mean);
  }

  statistics(u: Vector): { mass: number; min: number; max: number }[] {
    const { mean, grid } = this;
    const [{ mass, min, max }] = this.inner.statistics(u);
    return [{ mass: mass + mean * grid.volume, min: min + mean, max: max + mean }];
  }

  roughness(u: Vector): number {
    return this.inner.roughness(u);
  }

  private raised(fields: Fields, by: number): Fields {
    const [name] = this.inner.names;
    const values = fields[name].values.map((value) => value + by);
    return { [name]: new Field(this.grid, values) };
  }
}
