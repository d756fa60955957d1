/**
 * A flow with constant coefficients in a spectral space. A vector holds the coefficients of the fields, one after
 * the other, so G and L are diagonal and quadratic forms are sums. N is the exact gradient of the discrete E1.
 */
import type { Linear } from '../compute/combination';
import { add, multiply, square, subtract, type Expression } from '../compute/expression';
import { Loop } from '../compute/loop';
import type { Doubles } from '../compute/workspace';
import { Field, type Fields } from '../spaces/field';
import type { Grid } from '../spaces/grid';
import { checkAxes } from '../spaces/sample';
import { evaluateSymbol, SpectralSpace } from '../spaces/spectral';
import { PhasefieldError } from '../support/errors';
import { DensityIntegral } from './density';
import { Features } from './features';
import { featuresOf, namesOf, potentialIn, writeOut, type Flow } from './flow';
import type { Energetics, Functional, LinearSystem, Problem, ProblemSetup, Vector } from './problem';
import { spectralSource, type Source } from './spectral-source';

const ASSIGN = new Loop({ store: { out: 'u' } });
const SCALE = new Loop({ store: { u: 'u*factor' } });
const ADD = new Loop({ store: { u: 'u + factor*v' } });
const DOT = new Loop({ sum: { product: 'u*v' } });
const RANGE = new Loop({ min: { min: 'u' }, max: { max: 'u' } });
const QUADRATIC = new Loop({ sum: { twice: 'u*L*u' } });
const SOLVE = new Loop({ store: { out: '(rhs - G*(force + L*lagged)) / (1 + tau*G*(L + shift))' } });
const ENERGETICS = new Loop({
  let: { mu: 'L*u + force' },
  sum: { twice: 'u*(L*u)', dissipation: 'G*mu^2', power: 'mu*h' },
});

export class SpectralProblem implements Problem {
  readonly grid: Grid;
  readonly space: SpectralSpace;
  readonly features: Features;
  readonly names: readonly string[];
  /** The symbols, laid out like a vector; G is a number where it is one. */
  readonly G: Doubles | number;
  readonly L: Doubles;
  /** E1, with the stabiliser taken out. */
  readonly potential: DensityIntegral;
  readonly parts: readonly Functional[];
  readonly constraints: readonly DensityIntegral[];
  private readonly forcing?: { evaluate: Source; h: Vector };

  constructor(flow: Flow, setup: ProblemSetup) {
    const { grid, stabilizer } = setup;
    const names = (this.names = namesOf(flow));
    this.grid = grid;
    for (const density of flow.potentials) checkAxes(density, grid.dimension, 'potential');
    for (const density of flow.constraints) checkAxes(density, grid.dimension, 'constraints');
    this.space = new SpectralSpace(grid);
    this.features = new Features(this.space, names.length);

    // A field that enters the potential through its derivatives alone, as a film's height does, is stabilised in its gradient.
    const used = featuresOf(potentialIn(flow, grid.dimension), names, grid.dimension);
    const byGradient = names.map(
      (name, i) => used.some(({ field }) => field === i) && !used.some((f) => f.name === name),
    );
    const moved = names.map((name, i) => (byGradient[i] ? `${name}_grad2` : square(name)));
    const [first = 0, ...others] = flow.potentials;
    const terms = [subtract(first, multiply(stabilizer / 2, add(...moved))), ...others];
    this.potential = this.integral(add(...terms));
    this.parts = others.length > 0 ? terms.map((term) => this.integral(term)) : [this.potential];
    this.constraints = flow.constraints.map((density) => this.integral(density));

    this.L = this.symbols(flow, 'linear');
    byGradient.forEach((isByGradient, i) => {
      const v = isByGradient ? this.space.k2('zero') : 1;
      ADD.run({ u: this.part(this.L, i), factor: stabilizer, v });
      if (typeof v !== 'number') this.space.workspace.release(v);
    });
    const [{ flow: G }] = flow.fields;
    const isUniform =
      typeof G === 'number' && !grid.dealias && flow.fields.every((field) => field.flow === G);
    this.G = isUniform ? G : this.truncate(this.symbols(flow, 'flow'));

    const evaluate = spectralSource(this, flow, setup);
    this.forcing = evaluate && { evaluate, h: this.vector() };
  }

  /** The integral of any density in the fields. */
  integral(density: Expression): DensityIntegral {
    return new DensityIntegral(this.features, this.names, writeOut(density, this.names, this.grid.dimension));
  }

  /** The coefficients of one field. */
  part(u: Vector, field: number): Doubles {
    return u.part(field, this.names.length);
  }

  vector(): Vector {
    return this.space.workspace.allocate(this.names.length * this.grid.points);
  }

  release(u: Vector): void {
    this.features.forget(u);
    this.space.workspace.release(u);
  }

  shelve(u: Vector): void {
    this.features.forget(u);
  }

  assign(out: Vector, u: Linear): void {
    ASSIGN.run({ out, u });
  }

  dot(u: Linear, v: Linear): number {
    return DOT.run({ u, v }).product;
  }

  nonlinear(u: Linear, out: Vector): number {
    return this.potential.gradient(u, out);
  }

  nonlinearEnergy(u: Linear): number {
    return this.potential.value(u);
  }

  quadraticEnergy(u: Linear): number {
    return QUADRATIC.run({ u, L: this.L }).twice / 2;
  }

  energetics(u: Linear, force: Linear, source?: Vector): Energetics {
    const { twice, dissipation, power } = ENERGETICS.run({ u, force, h: source ?? 0, G: this.G, L: this.L });
    return { quadratic: twice / 2, dissipation, power };
  }

  solve(out: Vector, { tau, shift = 0, rhs, force, lagged }: LinearSystem): void {
    SOLVE.run({
      out,
      tau,
      shift,
      rhs: rhs ?? 0,
      force: force ?? 0,
      lagged: lagged ?? 0,
      G: this.G,
      L: this.L,
    });
  }

  source(time: number): Vector | undefined {
    this.forcing?.evaluate(time, this.forcing.h);
    return this.forcing?.h;
  }

  fromFields(fields: Fields, out: Vector): void {
    this.names.forEach((name, i) => this.space.analyse(fields[name].values, this.part(out, i)));
    this.truncate(out);
  }

  toFields(u: Vector): Fields {
    return Object.fromEntries(
      this.names.map((name, i) => [name, new Field(this.grid, this.values(u, i).read())]),
    );
  }

  statistics(u: Vector): { mass: number; min: number; max: number }[] {
    return this.names.map((_, i) => ({
      mass: this.part(u, i).view()[0] * Math.sqrt(this.grid.volume),
      ...RANGE.run({ u: this.values(u, i) }),
    }));
  }

  roughness(u: Vector): number {
    return Math.max(...this.names.map((_, i) => this.space.tail(this.part(u, i))));
  }

  /** Drops the modes that a dealiased grid does not keep. With G truncated too, a step never brings them back. */
  truncate(u: Vector): Vector {
    if (!this.grid.dealias) return u;
    const factor = this.space.dealiasing();
    this.names.forEach((_, i) => SCALE.run({ u: this.part(u, i), factor }));
    this.space.workspace.release(factor);
    return u;
  }

  private values(u: Vector, field: number): Doubles {
    return this.features.values(u, { name: this.names[field], field, kind: 'value' });
  }

  private symbols(flow: Flow, which: 'linear' | 'flow'): Doubles {
    const symbols = this.vector();
    const k2 = flow.k2?.(this.space) ?? this.space.k2();
    flow.fields.forEach((field, i) => {
      evaluateSymbol(field[which], k2, this.part(symbols, i));
      const { min, max } = RANGE.run({ u: this.part(symbols, i) });
      const fault = !Number.isFinite(max - min)
        ? 'is not finite'
        : which === 'flow' && min < 0
          ? 'is negative'
          : '';
      if (fault)
        throw new PhasefieldError(
          'formula',
          `The ${which} symbol of ${field.name} ${fault} at a wavenumber of the grid.`,
        );
    });
    this.space.workspace.release(k2);
    return symbols;
  }
}
