import { Loop } from '../compute/loop';
import { bundleOf, type MimeBundle } from '../display/bundle';
import { Figure } from '../display/figure';
import { fieldPlotChecks, gridPanel, type FieldPlotOptions } from '../display/grid-panel';
import type { GridData } from '../display/spec';
import { formatNumber } from '../display/text';
import { checkOptions, listOf, oneOf, reject } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { saveField } from './field-files';
import { measureFilm, type FilmMeasures } from './film/measures';
import { AXIS_NAMES, forEachPoint, quadratureWeights, samePoints, type Grid } from './grid';
import { gather, Mirror, unfolded } from './mirror';
import { SpectralSpace } from './spectral';

export type Norm = 'l2' | 'max' | 'h1' | 'h2';

export const checkNorm = oneOf<Norm>(['l2', 'max', 'h1', 'h2']);

const SOBOLEV = new Loop({ sum: { h1: '(1 + k2) * u^2', h2: '((1 + k2) * u)^2' } });

/** A function on a grid. */
export class Field {
  constructor(
    /** The points at which it has values. */
    readonly grid: Grid,
    /** One value for each point, x slowest, as with NumPy's `indexing='ij'`: point (i, j) is `values[i*shape[1] + j]`. */
    readonly values: Float64Array,
  ) {}

  /** The number of points along each axis. */
  get shape(): number[] {
    return [...this.grid.shape];
  }

  /** The integral over the box, which is the mass. */
  integral(): number {
    return this.integrate((value) => value);
  }

  /** The integral divided by the volume of the box. */
  mean(): number {
    return this.integral() / this.grid.volume;
  }

  min(): number {
    return this.values.reduce((a, b) => Math.min(a, b));
  }

  max(): number {
    return this.values.reduce((a, b) => Math.max(a, b));
  }

  /**
   * `'l2'` (the default) is the root of the integral of the square, and `'max'` the largest absolute value.
   * `'h1'` and `'h2'` weight each mode's square by `1 + k2` and by its square.
   */
  norm(kind: Norm = 'l2'): number {
    checkNorm(kind, 'norm');
    if (kind === 'max') return Math.max(Math.abs(this.min()), Math.abs(this.max()));
    if (kind === 'l2') return Math.sqrt(this.integrate((value) => value * value));
    if (this.grid.placement.includes('vertices')) {
      const { doubled, sources } = new Mirror(this.grid);
      const whole = new Field(doubled, gather(this.values, sources));
      return whole.norm(kind) * Math.sqrt(this.grid.volume / doubled.volume);
    }
    const space = new SpectralSpace(this.grid);
    return Math.sqrt(SOBOLEV.run({ u: space.analyse(this.values), k2: space.k2() })[kind]);
  }

  /** The difference from another field on the same points. */
  minus(other: Field): Field {
    if (!(other instanceof Field)) reject('The argument of minus', other, 'a field, such as run.field');
    if (!samePoints(this.grid, other.grid)) {
      throw new PhasefieldError(
        'argument',
        `minus needs two fields on one grid, but got ${this.grid} and ${other.grid}.`,
      );
    }
    return new Field(
      this.grid,
      this.values.map((value, i) => value - other.values[i]),
    );
  }

  /** The field together with its mirror image in the lower wall of each named axis: the whole of a run on half a box. */
  unfold(...axes: ('x' | 'y' | 'z')[]): Field {
    const names = AXIS_NAMES.slice(0, this.grid.dimension);
    const chosen = listOf(oneOf(names), 1)(axes, 'unfold: axes');
    const { grid, sources } = unfolded(
      this.grid,
      names.map((name) => chosen.includes(name)),
    );
    return new Field(grid, gather(this.values, sources));
  }

  /** Measures the region of positive values as a film on the bottom of the box: its pieces, thickness and contact angles. */
  measureFilm(): FilmMeasures<Field> {
    return measureFilm(this.grid, this.values, (grid, values) => new Field(grid, values));
  }

  /** A line in 1D, a heat map in 2D, an isosurface in 3D. */
  plot(options?: FieldPlotOptions): Figure {
    return new Figure({
      panels: [gridPanel(gridData(this), checkOptions(options, 'plot', fieldPlotChecks))],
    });
  }

  /** Writes the values to a `.npy`, `.csv` or `.vtk` file, as the name says. In the first two, the first index is x. */
  save(path: string): void {
    saveField(this.grid, this.values, path);
  }

  toString(): string {
    return `Field from ${formatNumber(this.min())} to ${formatNumber(this.max())}, ${this.grid}`;
  }

  [Symbol.for('Jupyter.display')](): MimeBundle {
    return bundleOf(this.plot());
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  /** Sums with Kahan's compensation, so that a conserved mass is seen to be conserved on any grid. */
  private integrate(integrand: (value: number) => number): number {
    let [sum, lost] = [0, 0];
    const include = (index: number, a: number, b: number, c: number): void => {
      const term = a * b * c * integrand(this.values[index]) - lost;
      const next = sum + term;
      lost = next - sum - term;
      sum = next;
    };
    forEachPoint(quadratureWeights(this.grid), include, 1);
    return sum;
  }
}

/** Fields by name. */
export type Fields = Record<string, Field>;

export function gridData({ values, grid }: Field): GridData {
  return { values, shape: grid.shape, axes: grid.axes };
}

/** The norm of the difference, over all fields: the largest for `'max'`, else the root of the sum of squares. */
export function distance(a: Fields, b: Fields, norm: Norm): number {
  const norms = Object.keys(a).map((name) => a[name].minus(b[name]).norm(norm));
  return norm === 'max' ? Math.max(...norms) : Math.hypot(...norms);
}
