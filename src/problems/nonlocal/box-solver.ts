/** Solves `(c0 + c1 K + c2 K^2) x = b` for the nonlocal operator K of a bounded box. */
import type { Linear } from '../../compute/combination';
import { Loop } from '../../compute/loop';
import type { Doubles } from '../../compute/workspace';
import { formatNumber } from '../../display/text';
import { solveCholesky } from '../../linalg/cholesky';
import { conjugateGradients, type SymmetricSystem } from '../../linalg/conjugate-gradients';
import type { BoxOperator, Quadratic } from '../../spaces/nonlocal/box-operator';
import { PhasefieldError } from '../../support/errors';
import { NonFinite } from '../problem';

export type BoxMethod = 'cg' | 'direct';

const STOPPING = { tolerance: 1e-14, maxIterations: 500, guessed: true };
/** Below this condition number, plain iterations cost less than the transforms of the preconditioner. */
const WELL_CONDITIONED = 2;
/** The dense matrix then takes 143 MB, and a solve over 1e10 multiplications. */
const MOST_DIRECT_POINTS = 65 * 65;

const SUM = new Loop({ store: { out: 'a*u + b*v' } });
const DOT = new Loop({ sum: { product: 'w*u*v' } });

export class BoxSolver {
  constructor(
    private readonly K: BoxOperator,
    private readonly method: BoxMethod,
  ) {
    if (method === 'direct' && K.grid.points > MOST_DIRECT_POINTS) {
      const message = `solver: 'direct' takes at most ${MOST_DIRECT_POINTS} points, but the grid has ${K.grid.points}.`;
      throw new PhasefieldError('limit', `${message} Use solver: 'cg', or a smaller n.`);
    }
  }

  /** The trapezoid product. */
  dot(u: Linear, v: Linear): number {
    return DOT.run({ u, v, w: this.K.weights }).product;
  }

  /** Sets `out = (c0 + c1 K + c2 K^2) u`. `out` must not be part of `u`. */
  multiply([c0, c1, c2]: Quadratic, u: Linear, out: Doubles): void {
    if (c2 !== 0) this.multiply([c1, c2, 0], u, out);
    else SUM.run({ out, a: c1, u, b: 0, v: 0 });
    if (c1 !== 0 || c2 !== 0) this.K.apply(out, out);
    if (c0 !== 0) SUM.run({ out, a: c0, u, b: 1, v: out });
  }

  /** `x` must be another array than `b`. */
  solve(c: Quadratic, b: Doubles, x: Doubles): void {
    if (!Number.isFinite(this.dot(b, b))) throw new NonFinite();
    if (this.method === 'direct') this.factorise(c, b, x);
    else this.iterate(c, b, x);
  }

  private iterate(c: Quadratic, b: Doubles, x: Doubles): void {
    const { K } = this;
    const condition = 1 + (K.bound * (c[1] + K.bound * c[2])) / c[0];
    const system: SymmetricSystem = {
      apply: (u, out) => this.multiply(c, u, out),
      precondition: (u, out) =>
        condition < WELL_CONDITIONED ? this.multiply([1, 0, 0], u, out) : K.solveReflected(c, u, out),
      dot: (u, v) => this.dot(u, v),
      vector: () => K.array(),
      release: (u) => K.workspace.release(u),
    };
    // This guess has the mean of the solution, and no iteration changes it. So mass is kept whatever the tolerance.
    this.multiply([1 / c[0], 0, 0], b, x);
    const { converged, iterations, residual } = conjugateGradients(system, b, x, STOPPING);
    if (converged) return;
    throw new NonFinite(
      `Conjugate gradients stopped at a residual of ${formatNumber(residual)} after ${iterations} iterations. Shorten dt.`,
    );
  }

  /** Forms the matrix column by column and factors it. Multiplied by the weights, it is symmetric. */
  private factorise(c: Quadratic, b: Doubles, x: Doubles): void {
    const { K } = this;
    const w = K.weights.read();
    const n = w.length;
    const matrix = new Float64Array(n * n);
    const unit = K.array();
    for (let j = 0; j < n; j++) {
      unit.view().fill(0)[j] = 1;
      this.multiply(c, unit, x);
      const column = x.view();
      for (let i = 0; i <= j; i++) matrix[j * n + i] = w[i] * column[i];
    }
    K.workspace.release(unit);
    const solution = b.read().map((value, i) => w[i] * value);
    if (!solveCholesky(matrix, solution))
      throw new NonFinite('The matrix of a step is not positive definite. Shorten dt.');
    x.write(solution);
  }
}
