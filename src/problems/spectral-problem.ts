/**
 * A flow with constant coefficients in a spectral space. A vector holds the coefficients of the fields, one after
 * the other, so G and L are diagonal and quadratic forms are sums. N is the exact gradient of the discrete E1.
 */
import type { Linear } from '../compute/combination';
import { derivative } from '../compute/derivative';
import { add, multiply, namesIn, square, subtract, type Expression } from '../compute/expression';
import { Loop } from '../compute/loop';
import type { Doubles } from '../compute/workspace';
import { Field, type Fields } from '../spaces/field';
import { AXIS_NAMES, type Grid } from '../spaces/grid';
import { checkAxes } from '../spaces/sample';
import { SpectralSpace } from '../spaces/spectral';
import { PhasefieldError } from '../support/errors';
import { Features } from './features';
import { featuresOf, potentialIn, squaredGradient, type Flow } from './flow';
import {
  NonFinite,
  type Energetics,
  type LinearSystem,
  type Problem,
  type ProblemSetup,
  type Vector,
} from './problem';
import { spectralSource, type Source } from './spectral-source';

const ASSIGN = new Loop({ store: { out: 'u' } });
const SCALE = new Loop({ store: { u: 'u*factor' } });
const ADD = new Loop({ store: { u: 'u + factor*v' } });
const DOT = new Loop({ sum: { product: 'u*v' } });
const RANGE = new Loop({ min: { min: 'u' }, max: { max: 'u' } });
const QUADRATIC = new Loop({ sum: { twice: 'u*L*u' } });
const SOLVE = new Loop({ store: { out: '(rhs - G*(force + L*lagged)) / (1 + tau*G*L)' } });
const ENERGETICS = new Loop({
  let: { mu: 'L*u + force' },
  sum: { twice: 'u*(L*u)', dissipation: 'G*mu^2', power: 'mu*h' },
});

/** A sum of squares beyond which a state has blown up, even if its potential is still finite. */
const BLOWN_UP = 1e200;

export class SpectralProblem implements Problem {
  readonly grid: Grid;
  readonly space: SpectralSpace;
  readonly features: Features;
  /** The density of E1, in the names of the features, with the stabiliser taken out. */
  readonly density: Expression;
  /** The symbols, laid out like a vector; G is a number where it is one. */
  readonly G: Doubles | number;
  readonly L: Doubles;
  private readonly names: string[];
  private readonly cell: number;
  private readonly usesCoordinates: boolean;
  private readonly densityLoop: Loop<'total'>;
  private readonly forceLoop: Loop<'total' | 'size'>;
  private readonly forcing?: { evaluate: Source; h: Vector };

  constructor(flow: Flow, setup: ProblemSetup) {
    const { grid, stabilizer } = setup;
    this.grid = grid;
    this.names = flow.fields.map(({ name }) => name);
    this.cell = grid.volume / grid.points;
    const potential = potentialIn(flow, grid.dimension);
    checkAxes(potential, grid.dimension, 'potential');
    this.usesCoordinates = AXIS_NAMES.some((axis) => namesIn(potential).includes(axis));
    this.space = new SpectralSpace(grid);

    // A field whose value does not enter the potential, such as a film's height, is stabilised in its gradient.
    const plain = featuresOf(potential, flow.fields, grid.dimension);
    const byValue = this.names.map((name) => plain.some((feature) => feature.name === name));
    const moved = this.names.map((name, i) =>
      byValue[i] ? square(name) : squaredGradient(name, grid.dimension),
    );
    this.density = subtract(potential, multiply(stabilizer / 2, add(...moved)));
    this.L = this.symbols(flow, 'linear');
    byValue.forEach((isByValue, i) => {
      const v = isByValue ? 1 : this.space.k2('zero');
      ADD.run({ u: this.part(this.L, i), factor: stabilizer, v });
      if (typeof v !== 'number') this.space.workspace.release(v);
    });
    const [{ flow: first }] = flow.fields;
    const isUniform =
      typeof first === 'number' && !grid.dealias && flow.fields.every((field) => field.flow === first);
    this.G = isUniform ? first : this.truncate(this.symbols(flow, 'flow'));

    const features = featuresOf(this.density, flow.fields, grid.dimension);
    this.features = new Features(this.space, features, this.names.length);
    this.densityLoop = new Loop({ sum: { total: this.density } });
    this.forceLoop = new Loop({
      store: Object.fromEntries(
        features.map(({ name }, i) => [`partial ${i}`, derivative(this.density, name)]),
      ),
      sum: { total: this.density, size: add(...features.map(({ name }) => square(name))) },
    });
    const evaluate = spectralSource(this, flow, setup);
    this.forcing = evaluate && { evaluate, h: this.vector() };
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
    const operands = this.pointwise(u);
    const partials = this.features.list.map((_, i) => (operands[`partial ${i}`] = this.space.array()));
    const { total, size } = this.forceLoop.run(operands);
    this.features.gather(partials, out);
    for (const partial of partials) this.space.workspace.release(partial);
    if (!Number.isFinite(total) || !(size < BLOWN_UP)) throw new NonFinite();
    return this.cell * total;
  }

  nonlinearEnergy(u: Linear): number {
    return this.cell * this.densityLoop.run(this.pointwise(u)).total;
  }

  quadraticEnergy(u: Linear): number {
    return QUADRATIC.run({ u, L: this.L }).twice / 2;
  }

  energetics(u: Linear, force: Linear, source?: Vector): Energetics {
    const { twice, dissipation, power } = ENERGETICS.run({ u, force, h: source ?? 0, G: this.G, L: this.L });
    return { quadratic: twice / 2, dissipation, power };
  }

  solve(out: Vector, { tau, rhs, force, lagged }: LinearSystem): void {
    SOLVE.run({ out, tau, rhs: rhs ?? 0, force: force ?? 0, lagged: lagged ?? 0, G: this.G, L: this.L });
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
    const fields = this.names.map((name, i) => [
      name,
      new Field(
        this.grid,
        this.withValues(u, i, (values) => values.read()),
      ),
    ]);
    return Object.fromEntries(fields);
  }

  statistics(u: Vector): { mass: number; min: number; max: number }[] {
    return this.names.map((_, i) => ({
      mass: this.part(u, i).view()[0] * Math.sqrt(this.grid.volume),
      ...this.withValues(u, i, (values) => RANGE.run({ u: values })),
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

  /** The operands for a loop over the density at `u`. */
  pointwise(u: Linear): Record<string, Linear | number> {
    return this.features.bind(u, this.usesCoordinates ? { ...this.space.coordinates() } : {});
  }

  private part(u: Vector, field: number): Doubles {
    return u.part(field, this.names.length);
  }

  private withValues<T>(u: Vector, field: number, use: (values: Doubles) => T): T {
    const index = this.features.list.findIndex(({ name }) => name === this.names[field]);
    if (index >= 0) return use(this.features.values(u, index));
    const values = this.space.array();
    this.space.transform.synthesise(this.part(u, field), values);
    const result = use(values);
    this.space.workspace.release(values);
    return result;
  }

  private symbols(flow: Flow, which: 'linear' | 'flow'): Doubles {
    const symbols = this.vector();
    flow.fields.forEach((field, i) => {
      this.space.symbol(field[which], this.part(symbols, i));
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
    return symbols;
  }
}
