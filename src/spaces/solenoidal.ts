/** Vector calculus on the coefficients of fields in a periodic box, which takes no transform. */
import { Loop } from '../compute/loop';
import { wavenumbers } from '../compute/transform';
import type { Doubles } from '../compute/workspace';
import type { SpectralSpace } from './spectral';

const CLEAR = new Loop({ store: { out: 0 } });
const INVERT = new Loop({ store: { p: 'k2 == 0 ? 0 : p/k2' } });

export class VectorCalculus {
  /** For each axis, what the slope in slot j is of the coefficient in its partner slot n - j. */
  private readonly slopes: Float64Array[];
  private readonly k2: Doubles;

  constructor(private readonly space: SpectralSpace) {
    const { n: counts, size } = space.grid;
    this.slopes = counts.map((n, axis) =>
      wavenumbers({ basis: 'fourier', n, length: size[axis] }).map((k, j) => k * Math.sign(n - 2 * j)),
    );
    this.k2 = space.k2('zero');
  }

  /** Sets `out` to the component of the curl in the plane of two axes: `d u_j/d x_i - d u_i/d x_j`. */
  curl(u: readonly Doubles[], i: number, j: number, out: Doubles): void {
    CLEAR.run({ out });
    this.addSlope(1, u[j], i, out);
    this.addSlope(-1, u[i], j, out);
  }

  /** Takes from u the gradient that leaves it without divergence. */
  project(u: readonly Doubles[]): void {
    const p = this.space.array();
    CLEAR.run({ out: p });
    u.forEach((component, axis) => this.addSlope(1, component, axis, p));
    INVERT.run({ p, k2: this.k2 });
    u.forEach((component, axis) => this.addSlope(1, p, axis, component));
    this.space.workspace.release(p);
  }

  /** Adds `factor` times the slope of u along an axis to `out`. */
  private addSlope(factor: number, u: Doubles, axis: number, out: Doubles): void {
    const slopes = this.slopes[axis];
    const n = slopes.length;
    const stride = this.space.grid.n.slice(axis + 1).reduce((a, b) => a * b, 1);
    const [from, to] = [u.view(), out.view()];
    for (let start = 0; start < from.length; start += n * stride) {
      for (let j = 1; j < n; j++) {
        const k = factor * slopes[j];
        const here = start + j * stride;
        const partner = start + (n - j) * stride;
        for (let i = 0; i < stride; i++) to[here + i] += k * from[partner + i];
      }
    }
    out.touch();
  }
}
