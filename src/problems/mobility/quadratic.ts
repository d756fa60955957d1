/** The flow of `E = |A u - b|^2/2` in R^n, with dense matrices. A vector holds the components of u. */
import type { Linear } from '../../compute/combination';
import { Loop } from '../../compute/loop';
import { Workspace } from '../../compute/workspace';
import { Banded } from '../../linalg/banded';
import { Field, type Fields } from '../../spaces/field';
import type { Grid } from '../../spaces/grid';
import { PhasefieldError } from '../../support/errors';
import { NonFinite, type Vector } from '../problem';
import type { SplitFlow } from './split-flow';

/** By rows. */
export type Matrix = readonly (readonly number[])[];

export interface QuadraticData {
  readonly A: Matrix;
  readonly b: readonly number[];
  readonly K1: Matrix;
  readonly K2: Matrix;
}

const ASSIGN = new Loop({ store: { out: 'u' } });
const DOT = new Loop({ sum: { product: 'u*v' } });

const inner = (u: readonly number[], v: ArrayLike<number>): number =>
  u.reduce((sum, a, i) => sum + a * v[i], 0);
const apply = (M: Matrix, u: ArrayLike<number>): number[] => M.map((row) => inner(row, u));
const transpose = (M: Matrix): Matrix => M[0].map((_, j) => M.map((row) => row[j]));

/** `M^T M` */
export function gram(M: Matrix): Matrix {
  const columns = transpose(M);
  return columns.map((column) => apply(columns, column));
}

export class QuadraticFlow implements SplitFlow {
  private readonly workspace = new Workspace();
  private readonly H: Matrix;
  private readonly f: Vector;
  private readonly scratch: Vector;
  /** The factors of `1 + tau K1 H` for the last two values of tau: a second-order step has two. */
  private systems: { tau: number; factors: Banded }[] = [];

  constructor(
    private readonly data: QuadraticData,
    readonly grid: Grid,
  ) {
    const n = data.K1.length;
    if (grid.dimension !== 1 || grid.points !== n || grid.volume !== n) {
      const message = `model.quadraticFlow has one point for each of its ${n} unknowns, but got ${grid}. Leave out .grid().`;
      throw new PhasefieldError('argument', message);
    }
    this.H = gram(data.A);
    this.f = this.workspace.upload(apply(transpose(data.A), data.b).map((value) => -value));
    this.scratch = this.vector();
  }

  energy(u: Vector): number {
    const residual = apply(this.data.A, u.view()).map((value, i) => value - this.data.b[i]);
    return inner(residual, residual) / 2;
  }

  freeze(): Vector {
    return this.f;
  }

  applyH(u: Linear, out: Vector): void {
    out.write(apply(this.H, this.values(u)));
  }

  applyK2(mu: Linear, out: Vector): void {
    out.write(apply(this.data.K2, this.values(mu)));
  }

  J1(mu: Linear): number {
    const values = this.values(mu);
    return inner(apply(this.data.K1, values), values) / 2;
  }

  solve(out: Vector, tau: number, rhs: Linear, force?: Linear): void {
    const pushed = force && apply(this.data.K1, this.values(force));
    const x = this.values(rhs).map((value, i) => value - (pushed?.[i] ?? 0));
    this.factorsFor(tau).solve(x);
    out.write(x);
  }

  vector(): Vector {
    return this.workspace.allocate(this.grid.points);
  }

  assign(out: Vector, u: Linear): void {
    ASSIGN.run({ out, u });
  }

  dot(u: Linear, v: Linear): number {
    return DOT.run({ u, v }).product;
  }

  fromFields({ phi }: Fields, out: Vector): void {
    out.write(phi.values);
  }

  toFields(u: Vector): Fields {
    return { phi: new Field(this.grid, u.read()) };
  }

  statistics(u: Vector): { mass: number; min: number; max: number }[] {
    const values = u.view();
    return [{ mass: values.reduce((a, b) => a + b), min: Math.min(...values), max: Math.max(...values) }];
  }

  /** The components sample no function, so there is nothing to resolve. */
  roughness(): number {
    return 0;
  }

  /** The components of `u`, valid until the next call. */
  private values(u: Linear): Float64Array {
    this.assign(this.scratch, u);
    return this.scratch.view();
  }

  private factorsFor(tau: number): Banded {
    const known = this.systems.find((system) => system.tau === tau);
    if (known) return known.factors;
    const factors = new Banded(this.H.length, this.H.length - 1);
    this.data.K1.forEach((row, i) =>
      apply(this.H, row).forEach((entry, j) => factors.add(i, j, Number(i === j) + tau * entry)),
    );
    if (!factors.factor()) throw new NonFinite();
    this.systems = [{ tau, factors }, ...this.systems.slice(0, 1)];
    return factors;
  }
}
