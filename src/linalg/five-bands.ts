/**
 * Any matrix of five diagonals. Elimination without row exchanges, written out, is several times faster than `Banded`,
 * which takes over if the matrix is cyclic or a pivot is too small.
 */
import { Banded } from './banded';

/** Without row exchanges, a multiplier of this size costs three digits. */
const LARGEST_MULTIPLIER = 1e3;

export class FiveBands {
  /** Entry (i, i + k) is `rows[5*i + 2 + k]`. Entries beyond an edge wrap round if it is cyclic, and must be 0 if not. */
  readonly rows: Float64Array;
  /** For each row: two multipliers, the reciprocal of the pivot, and the two entries to its right divided by it. */
  private readonly factors: Float64Array;
  private general?: Banded;
  private isGeneral = false;

  constructor(
    readonly size: number,
    private readonly cyclic = false,
  ) {
    this.rows = new Float64Array(5 * size);
    this.factors = new Float64Array(5 * size);
  }

  /** Factors the matrix, and leaves `rows` as it is. Returns false if it is singular. */
  factor(): boolean {
    this.isGeneral = this.cyclic || !this.eliminate();
    if (!this.isGeneral) return true;
    const { size, rows } = this;
    const general = (this.general ??= new Banded(size, 2, this.cyclic));
    general.clear();
    for (let i = 0; i < size; i++) {
      for (let k = -2; k <= 2; k++) {
        const [j, value] = [i + k, rows[5 * i + 2 + k]];
        if (value !== 0) general.add(i, j >= 0 && j < size ? j : (j + 2 * size) % size, value);
      }
    }
    return general.factor();
  }

  /** Replaces `x` by the solution of the system that has it on the right. */
  solve(x: Float64Array): void {
    if (this.isGeneral) return this.general?.solve(x);
    const { size, factors } = this;
    for (let i = 0, at = 0, near = 0, far = 0; i < size; i++, at += 5) {
      const value = x[i] - factors[at] * far - factors[at + 1] * near;
      x[i] = value * factors[at + 2];
      far = near;
      near = value;
    }
    for (let i = size - 1, at = 5 * i, near = 0, far = 0; i >= 0; i--, at -= 5) {
      const value = (x[i] = x[i] - factors[at + 4] * far - factors[at + 3] * near);
      far = near;
      near = value;
    }
  }

  private eliminate(): boolean {
    const { rows, factors } = this;
    // Of the last row (near) and the one before (far): the pivot's reciprocal, and the entries to its right.
    for (
      let at = 0, nearInverse = 0, near1 = 0, near2 = 0, farInverse = 0, far1 = 0, far2 = 0;
      at < rows.length;
      at += 5
    ) {
      const far = rows[at] * farInverse;
      const near = (rows[at + 1] - far * far1) * nearInverse;
      const inverse = 1 / (rows[at + 2] - far * far2 - near * near1);
      const right = rows[at + 3] - near * near2;
      if (!(Math.abs(far) + Math.abs(near) < LARGEST_MULTIPLIER && Math.abs(inverse) < Infinity))
        return false;
      farInverse = nearInverse;
      far1 = near1;
      far2 = near2;
      factors[at] = far;
      factors[at + 1] = near;
      factors[at + 2] = nearInverse = inverse;
      factors[at + 3] = (near1 = right) * inverse;
      factors[at + 4] = (near2 = rows[at + 4]) * inverse;
    }
    return true;
  }
}
