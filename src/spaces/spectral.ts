/** Collocation by Fourier series along periodic axes and cosine series along walled ones. */
import type { Expression } from '../compute/expression';
import { Loop } from '../compute/loop';
import { teamWorkspace } from '../compute/threads/team';
import { Transform, wavenumbers, type Axis } from '../compute/transform';
import type { Doubles } from '../compute/workspace';
import { PhasefieldError } from '../support/errors';
import { AXIS_NAMES, forEachPoint, type Grid } from './grid';

/** The share of the highest wavenumber that dealiasing keeps. */
const DEALIASED = 2 / 3;

/** The share of the kept wavenumbers beyond which a resolved field has next to nothing. */
const TAIL = 0.8;

/** Writes a formula in `k2` at every mode. Where `k2` is 0 and the formula is singular, as `1/k2` is, it gives 0. */
export function evaluateSymbol(formula: Expression, k2: Doubles, out: Doubles): void {
  const store = { out: 'k2 == 0 and not (abs(value) < 1/0) ? 0 : value' };
  new Loop({ let: { value: formula }, store }).run({ out, k2 });
}

export class SpectralSpace {
  readonly workspace = teamWorkspace();
  readonly transform: Transform;
  private readonly axes: Axis[];
  private located?: Record<string, Doubles>;

  constructor(readonly grid: Grid) {
    if (grid.placement.includes('vertices')) {
      throw new PhasefieldError(
        'unsupported',
        `A field on the vertices of a grid (${grid}) has no spectral series.`,
      );
    }
    this.axes = grid.n.map((n, i) => ({
      basis: grid.boundary[i] === 'periodic' ? 'fourier' : 'cosine',
      n,
      length: grid.size[i],
    }));
    this.transform = new Transform(this.workspace, this.axes);
  }

  /** An array for values or coefficients. */
  array(): Doubles {
    return this.workspace.allocate(this.grid.points);
  }

  /** The coefficients of a field. */
  analyse(values: Float64Array, out = this.array()): Doubles {
    const samples = this.workspace.upload(values);
    this.transform.analyse(samples, out);
    this.workspace.release(samples);
    return out;
  }

  /** The values of a series. */
  synthesise(coefficients: Doubles): Float64Array {
    const samples = this.array();
    this.transform.synthesise(coefficients, samples);
    const values = samples.read();
    this.workspace.release(samples);
    return values;
  }

  /** `x`, `y` and `z` at every point, as far as the grid has them. */
  coordinates(): Record<string, Doubles> {
    const { axes } = this.grid;
    return (this.located ??= Object.fromEntries(
      axes.map((_, axis) => [AXIS_NAMES[axis], this.tabulate(axes, (...point) => point[axis])]),
    ));
  }

  /** The symbol of minus the Laplacian. First derivatives, taken twice, give it with `nyquist` at `'zero'`. */
  k2(nyquist = this.grid.nyquist): Doubles {
    const squares = this.axes.map((axis) =>
      wavenumbers(axis).map((k, j) =>
        nyquist === 'zero' && axis.basis === 'fourier' && 2 * j === axis.n ? 0 : k * k,
      ),
    );
    return this.tabulate(squares, (a, b, c) => a + b + c);
  }

  /** 1 at the modes that dealiasing keeps and 0 at the others. */
  dealiasing(): Doubles {
    return this.tabulate(this.frequencies(), (a, b, c) => Number(Math.max(a, b, c) < DEALIASED));
  }

  /** The share, in norm, of a field's variation that lies in the highest modes. Variation at rounding level counts as none. */
  tail(coefficients: Doubles): number {
    const edge = TAIL * (this.grid.dealias ? DEALIASED : 1);
    const values = coefficients.view();
    let [high, varying] = [0, 0];
    forEachPoint(this.frequencies(), (index, a, b, c) => {
      if (index > 0) varying += values[index] ** 2;
      if (Math.max(a, b, c) > edge) high += values[index] ** 2;
    });
    return Math.sqrt(high / (varying + 1e-16 * (values[0] ** 2 + this.grid.volume)));
  }

  /** The wavenumbers of each axis as shares of the highest that its spacing allows. */
  private frequencies(): Float64Array[] {
    return this.axes.map(({ basis, n }) =>
      Float64Array.from({ length: n }, (_, j) => (basis === 'cosine' ? j : 2 * Math.min(j, n - j)) / n),
    );
  }

  private tabulate(
    tables: readonly Float64Array[],
    entry: (a: number, b: number, c: number) => number,
  ): Doubles {
    const array = this.array();
    const view = array.view();
    forEachPoint(tables, (index, a, b, c) => void (view[index] = entry(a, b, c)));
    array.touch();
    return array;
  }
}
