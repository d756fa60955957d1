/**
 * A film in 2D or 3D: cosine (or Fourier) collocation along the substrate, and second-order differences on vertices
 * across it. B is minus the Laplacian, with even reflection at the bottom and the top.
 *
 * A vector holds one horizontal layer after another, so vertical differences are loops over shifted views. The
 * horizontal transforms turn that order round, which leaves the column of each mode in one piece for the solve.
 */
import type { Linear } from '../../compute/combination';
import { Loop } from '../../compute/loop';
import { AxisPasses, wavenumbers, type Axis } from '../../compute/transform';
import type { Doubles } from '../../compute/workspace';
import { Padded } from '../../linalg/padded';
import { Pentadiagonals } from '../../linalg/pentadiagonal';
import { Field, type Fields } from '../../spaces/field';
import { forEachPoint, quadratureWeights, type Grid } from '../../spaces/grid';
import { NonFinite, type Vector } from '../problem';
import { FilmProblem, mobilityAt, POWERS, type FilmFlow } from './film-problem';

const PRODUCT = new Loop({ store: { out: 'a*b' } });
/** The sixth power overflows before the energy does, so the last state that passes can still be measured. */
const ADD = new Loop({ store: { out: 'a + b' }, sum: { size: 'out^6' } });
const SUBTRACT = new Loop({ store: { out: 'out - u' } });
/** The wall condition epsilon^2 phi_z = g'(phi), by a central difference. */
const GHOST = new Loop({ store: { ghost: 'above - slope*(phi^2 - 1)' } });
const POTENTIALS = POWERS.map(
  (power) =>
    new Loop({
      store: { mu: 'phi^3 - phi + e2*(flat + ih2*(2*phi - below - above))', M: mobilityAt('phi', power) },
    }),
);
const VERTICAL_FLOW = new Loop({
  store: { out: 'ih2/2*((M + Mabove)*(muabove - mu) - (M + Mbelow)*(mu - mubelow))' },
});
const GRADIENT = new Loop({ sum: { twice: 'w*phi*(flat + ih2*(2*phi - below - above))' } });
const WELL = new Loop({ sum: { well: 'w*(phi^2 - 1)^2/4' } });
const WALL = new Loop({ sum: { wall: 'phi^3/3 - phi' } });

function transposed(values: Float64Array, rows: number): Float64Array {
  const [out, columns] = [new Float64Array(values.length), values.length / rows];
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < columns; j++) out[j * rows + i] = values[i * columns + j];
  return out;
}

/** An array with a ghost layer below and above it. */
interface Layered {
  readonly below: Doubles;
  readonly own: Doubles;
  readonly above: Doubles;
  /** From -1, the lower ghost. */
  layer(j: number): Doubles;
}

export class CosineProblem extends FilmProblem {
  readonly weights: Doubles;
  private readonly layers: number;
  private readonly modes: number;
  /** The vertical spacing. */
  private readonly h: number;
  private readonly passes: AxisPasses[];
  /** The horizontal part of B, at every coefficient. */
  private readonly k2: Doubles;
  private readonly padded: Record<'phi' | 'mu' | 'M', Layered>;
  private readonly work: Record<'values' | 'series' | 'term' | 'between', Doubles>;
  private readonly columns: Pentadiagonals;
  private factored?: string;

  constructor(flow: FilmFlow, grid: Grid) {
    super(flow, grid);
    const up = grid.dimension - 1;
    [this.layers, this.modes, this.h] = [grid.shape[up], grid.points / grid.shape[up], grid.spacing[up]];
    const [weights, along] = [new Float64Array(grid.points), quadratureWeights(grid)];
    forEachPoint([along[up], ...along.slice(0, up)], (p, a, b, c) => void (weights[p] = a * b * c), 1);
    this.weights = this.workspace.upload(weights);
    const axes = grid.n.slice(0, up).map((n, i): Axis => {
      return { basis: grid.boundary[i] === 'periodic' ? 'fourier' : 'cosine', n, length: grid.size[i] };
    });
    this.passes = axes.map((axis) => new AxisPasses(this.workspace, axis, grid.points));
    const k2 = new Float64Array(grid.points);
    const tables = [...axes.map(wavenumbers), new Float64Array(this.layers)];
    forEachPoint(tables, (p, a, b) => void (k2[p] = a * a + b * b));
    this.k2 = this.workspace.upload(k2);
    this.padded = { phi: this.pad(), mu: this.pad(), M: this.pad() };
    this.work = { values: this.vector(), series: this.vector(), term: this.vector(), between: this.vector() };
    this.columns = new Pentadiagonals(this.modes, this.layers);
  }

  override fromFields({ phi }: Fields, out: Vector): void {
    out.write(transposed(phi.values, this.modes));
  }

  override toFields(u: Vector): Fields {
    return { phi: new Field(this.grid, transposed(u.view(), this.layers)) };
  }

  quadraticEnergy(u: Linear): number {
    return (this.flow.epsilon ** 2 / 2) * GRADIENT.run({ ...this.stencil(u, 0), w: this.weights }).twice;
  }

  nonlinearEnergy(u: Linear): number {
    const { phi } = this.padded;
    this.assign(phi.own, u);
    const cell = this.grid.volume / (this.modes * (this.layers - 1) * this.h);
    const { well } = WELL.run({ phi: phi.own, w: this.weights });
    return well + this.wetting * cell * WALL.run({ phi: phi.layer(0) }).wall;
  }

  /** Sets `out` to the horizontal series of `div(M grad mu)`, with M and mu taken at `u`. */
  flowAt(u: Linear, out: Doubles): void {
    const { flow, padded, work, h } = this;
    const { mu, M } = padded;
    const e2 = flow.epsilon ** 2;
    const stencil = this.stencil(u, (2 * h * this.wetting) / e2);
    POTENTIALS[flow.power].run({ ...stencil, e2, M0: flow.mobilityFloor, mu: mu.own, M: M.own });
    this.reflect(mu);
    this.reflect(M);
    VERTICAL_FLOW.run({
      ...{ out: work.values, ih2: stencil.ih2 },
      ...{ M: M.own, Mabove: M.above, Mbelow: M.below, mu: mu.own, muabove: mu.above, mubelow: mu.below },
    });
    this.transform(true, work.values, out);
    this.transform(true, mu.own, work.series);
    for (let axis = 0; axis < this.passes.length; axis++) {
      this.transform(false, work.series, work.values, axis);
      PRODUCT.run({ out: work.values, a: work.values, b: M.own });
      this.transform(true, work.values, work.term, axis);
      SUBTRACT.run({ out, u: work.term });
    }
  }

  /** Sets `out = from + d`, where `(c0 + c1 B + c2 B^2) d` has the horizontal series `rhs`, which is used up. */
  addSolution(out: Vector, from: Linear, polynomial: readonly number[], rhs: Doubles): void {
    const { layers } = this;
    if (this.factored !== polynomial.join()) this.factor(polynomial);
    const x = rhs.view();
    for (let p = 0; p < x.length; p += layers) {
      x[p] /= 2;
      x[p + layers - 1] /= 2;
    }
    this.columns.solve(x);
    this.transform(false, rhs, this.work.values);
    if (!Number.isFinite(ADD.run({ out, a: from, b: this.work.values }).size)) throw new NonFinite();
  }

  /** With its first and last rows halved, the matrix of a column is symmetric. */
  private factor(polynomial: readonly number[]): void {
    const [[c0, c1, c2], top, s] = [polynomial, this.layers - 1, 1 / this.h ** 2];
    const [diagonal, first, second] = [0, 1, 2].map(() => new Float64Array(this.layers));
    const k2 = this.k2.view();
    for (let mode = 0; mode < this.modes; mode++) {
      const b = k2[mode * this.layers] + 2 * s;
      const middle = c0 + c1 * b + c2 * (b * b + 2 * s * s);
      diagonal.fill(middle);
      diagonal[0] = diagonal[top] = middle / 2;
      diagonal[1] += c2 * s * s;
      diagonal[top - 1] += c2 * s * s;
      this.columns.factor(mode, [
        diagonal,
        first.fill(-s * (c1 + 2 * c2 * b), 1),
        second.fill(c2 * s * s, 2),
      ]);
    }
    this.factored = polynomial.join();
  }

  /** The operands of `B u`, whose ghost at the wall is lower than the mirror image by `slope (u^2 - 1)`. */
  private stencil(u: Linear, slope: number): Record<string, Doubles | number> {
    const [{ phi }, { series, values }] = [this.padded, this.work];
    this.assign(phi.own, u);
    this.reflect(phi);
    GHOST.run({ ghost: phi.layer(-1), phi: phi.layer(0), above: phi.layer(1), slope });
    this.transform(true, phi.own, series);
    PRODUCT.run({ out: series, a: series, b: this.k2 });
    this.transform(false, series, values);
    return { phi: phi.own, below: phi.below, above: phi.above, flat: values, ih2: 1 / this.h ** 2 };
  }

  private reflect(u: Layered): void {
    this.assign(u.layer(-1), u.layer(1));
    this.assign(u.layer(this.layers), u.layer(this.layers - 2));
  }

  /** As `Transform`, along the horizontal axes alone. */
  private transform(analyse: boolean, from: Doubles, to: Doubles, slope = -1): void {
    const [[x, y], { between }] = [this.passes, this.work];
    if (!y) return x.run(analyse, slope === 0, from, to);
    (analyse ? y : x).run(analyse, slope === Number(analyse), from, between);
    (analyse ? x : y).run(analyse, slope === Number(!analyse), between, to);
  }

  private pad(): Layered {
    const { modes } = this;
    const u = new Padded(this.workspace, this.grid.points, modes);
    return { below: u.at(-modes), own: u.own, above: u.at(modes), layer: (j) => u.at(j * modes, modes) };
  }
}
