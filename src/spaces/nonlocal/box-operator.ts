/**
 * The nonlocal operator with its integral over the box alone, by the trapezoid rule on vertices:
 *
 *     (K u)_p = sum over q of w_q J(x_p - x_q) (u_p - u_q)
 *
 * It is self-adjoint in the product weighted by w, but no transform diagonalises it. Let P be the periodic operator on
 * a box so padded with zeros that nothing wraps round, and c the weights as shares of a cell. Then K u = P(c u) - u P c.
 */
import { Loop } from '../../compute/loop';
import type { Linear } from '../../compute/combination';
import { teamWorkspace } from '../../compute/threads/team';
import type { Doubles } from '../../compute/workspace';
import { forEachPoint, quadratureWeights, type Grid } from '../grid';
import { corner, gather, Mirror } from '../mirror';
import { SpectralSpace } from '../spectral';
import { lattice, symbolOf, type Stencil } from './stencil';

/** The coefficients of 1, K and K^2. */
export type Quadratic = readonly [number, number, number];

const WEIGH = new Loop({ store: { out: 'w*u/cell' } });
const FINISH = new Loop({ store: { out: 'Pcu - u*Pc' } });
const MULTIPLY = new Loop({ store: { modes: 'symbol*modes' } });
const DIVIDE = new Loop({ store: { modes: 'modes/(c0 + symbol*(c1 + symbol*c2))' } });

/** The next length with no prime factor above 5, at which transforms are fast. */
function fastLength(least: number): number {
  let rest = least;
  for (const prime of [2, 3, 5]) while (rest % prime === 0) rest /= prime;
  return rest === 1 ? least : fastLength(least + 1);
}

/** A periodic grid that contains the box, with the symbol of the kernel on it. */
class Surround {
  readonly space: SpectralSpace;
  readonly symbol: Doubles;
  readonly values: Doubles;
  readonly modes: Doubles;
  readonly box: Int32Array;

  constructor(stencil: Stencil, box: Grid, grid: Grid) {
    this.space = new SpectralSpace(grid);
    this.symbol = this.space.workspace.upload(symbolOf(stencil, grid));
    [this.values, this.modes] = [this.space.array(), this.space.array()];
    this.box = corner(box.shape, grid.shape);
  }

  /** Applies `loop` to the modes of `values`, and writes the part of the result that lies in the box. */
  filter(loop: Loop, scalars: Record<string, number>, out: Doubles): void {
    const { space, symbol, values, modes } = this;
    space.transform.analyse(values, modes);
    loop.run({ modes, symbol, ...scalars });
    space.transform.synthesise(modes, values);
    gather(values.view(), this.box, out.view());
    out.touch();
  }
}

export class BoxOperator {
  readonly workspace = teamWorkspace();
  /** w */
  readonly weights: Doubles;
  /** No eigenvalue exceeds this. */
  readonly bound: number;
  private readonly cell: number;
  private readonly padded: Surround;
  private readonly Pc: Doubles;
  private readonly work: Doubles;
  private reflected?: { around: Surround; sources: Int32Array };

  constructor(
    private readonly stencil: Stencil,
    readonly grid: Grid,
  ) {
    const weights = new Float64Array(grid.points);
    forEachPoint(quadratureWeights(grid), (index, a, b, c) => void (weights[index] = a * b * c), 1);
    this.weights = this.workspace.upload(weights);
    this.cell = grid.spacing.reduce((a, b) => a * b);
    const lengths = grid.n.map((n, axis) =>
      grid.placement[axis] === 'vertices' ? fastLength(n + 1 + stencil.reach[axis]) : n,
    );
    this.padded = new Surround(stencil, grid, lattice(grid, lengths));
    this.bound = this.padded.symbol.view().reduce((a, b) => Math.max(a, b));
    [this.Pc, this.work] = [this.array(), this.array()];
    this.convolve(1, this.Pc);
  }

  array(): Doubles {
    return this.workspace.allocate(this.grid.points);
  }

  /** Sets `out = K u`, by two transforms. `out` may be part of `u`. */
  apply(u: Linear, out: Doubles): void {
    this.convolve(u, this.work);
    FINISH.run({ out, u, Pcu: this.work, Pc: this.Pc });
  }

  /**
   * Nearly solves `(c0 + c1 K + c2 K^2) out = u`. It does so exactly for the kernel that the walls reflect, which
   * differs from K only near them. It is self-adjoint in the same product, and keeps a mean of 0.
   */
  solveReflected([c0, c1, c2]: Quadratic, u: Doubles, out: Doubles): void {
    this.reflect(u).filter(DIVIDE, { c0, c1, c2 }, out);
  }

  /** The share of the variation of `u` that lies in the highest modes of its cosine series. */
  tail(u: Doubles): number {
    const { space, values, modes } = this.reflect(u);
    space.transform.analyse(values, modes);
    return space.tail(modes);
  }

  /** Sets `out = P(c u)`. */
  private convolve(u: Linear | number, out: Doubles): void {
    const { padded } = this;
    WEIGH.run({ out, u, w: this.weights, cell: this.cell });
    const [from, to, { box }] = [out.view(), padded.values.view().fill(0), padded];
    for (let i = 0; i < box.length; i++) to[box[i]] = from[i];
    padded.filter(MULTIPLY, {}, out);
  }

  private reflect(u: Doubles): Surround {
    if (!this.reflected) {
      const { doubled, sources } = new Mirror(this.grid);
      this.reflected = { around: new Surround(this.stencil, this.grid, doubled), sources };
    }
    const { around, sources } = this.reflected;
    gather(u.view(), sources, around.values.view());
    return around;
  }
}
