/**
 * Gaussian elimination with row exchanges for a banded matrix, in time and memory linear in its size.
 *
 *     const A = new Banded(n, 1);
 *     A.add(i, j, value); ...
 *     if (A.factor()) A.solve(b);
 *
 * A block tridiagonal matrix with blocks of size m has the reach 2m - 1. In a cyclic matrix the band wraps round the
 * corners. Taking its unknowns from both ends in turn (0, n - 1, 1, n - 2, ...) makes it a plain band of twice the reach.
 */
export class Banded {
  /** The diagonals on each side of the stored matrix. */
  private readonly side: number;
  /** Entry (i, j) is at `i * stride + j + side`. Row exchanges fill `side` further diagonals on the right. */
  private readonly stride: number;
  private readonly entries: Float64Array;
  private readonly pivots: Int32Array;
  /** The last column of each row that is not known to be 0. */
  private readonly ends: Int32Array;
  /** For a cyclic matrix: the place of each unknown, and room for a vector in that order. */
  private readonly folding?: { readonly places: Int32Array; readonly vector: Float64Array };

  /** A matrix of zeros. Entries may lie up to `reach` from the diagonal, counted round the corners if it is `cyclic`. */
  constructor(
    readonly size: number,
    reach: number,
    cyclic = false,
  ) {
    this.side = Math.min(size - 1, cyclic ? 2 * reach : reach);
    this.stride = 3 * this.side;
    this.entries = new Float64Array(size * (this.stride + 1));
    this.pivots = new Int32Array(size);
    this.ends = new Int32Array(size);
    if (cyclic) {
      const places = this.pivots.map((_, i) => (2 * i < size ? 2 * i : 2 * (size - i) - 1));
      this.folding = { places, vector: new Float64Array(size) };
    }
  }

  /** Sets every entry to 0, for the next matrix. */
  clear(): void {
    this.entries.fill(0);
  }

  /** Adds to an entry. Both indices are from 0 to `size - 1`. */
  add(row: number, column: number, value: number): void {
    const { folding, side } = this;
    const i = folding ? folding.places[row] : row;
    const j = folding ? folding.places[column] : column;
    if (!(j - i <= side && i - j <= side)) throw new Error('An entry lies outside the band.');
    this.entries[i * this.stride + j + side] += value;
  }

  /** Replaces the matrix by its factors. Returns false if it is singular, or a pivot is not finite. */
  factor(): boolean {
    const { size, side, stride, entries: A, pivots, ends } = this;
    for (let k = 0, end = 0; k < size; k++) {
      const last = Math.min(size - 1, k + side);
      const top = k * stride + side;
      let pivot = k;
      let largest = Math.abs(A[top + k]);
      for (let i = k + 1; i <= last; i++) {
        const candidate = Math.abs(A[i * stride + side + k]);
        if (candidate > largest) {
          largest = candidate;
          pivot = i;
        }
      }
      if (!(largest > 0 && largest < Infinity)) return false;
      pivots[k] = pivot;
      ends[k] = end = Math.max(end, Math.min(size - 1, pivot + side));
      for (let j = k, other = pivot * stride + side; pivot !== k && j <= end; j++) {
        const held = A[top + j];
        A[top + j] = A[other + j];
        A[other + j] = held;
      }
      const inverse = (A[top + k] = 1 / A[top + k]);
      for (let i = k + 1; i <= last; i++) {
        const row = i * stride + side;
        const multiple = (A[row + k] *= inverse);
        if (multiple !== 0) for (let j = k + 1; j <= end; j++) A[row + j] -= multiple * A[top + j];
      }
    }
    return true;
  }

  /** Replaces `b` by the solution of `A x = b`. It may be called any number of times after `factor`. */
  solve(b: Float64Array): void {
    if (!this.folding) return this.substitute(b);
    const { places, vector } = this.folding;
    for (let i = 0; i < this.size; i++) vector[places[i]] = b[i];
    this.substitute(vector);
    for (let i = 0; i < this.size; i++) b[i] = vector[places[i]];
  }

  private substitute(x: Float64Array): void {
    const { size, side, stride, entries: A, pivots, ends } = this;
    for (let k = 0; k < size; k++) {
      const value = x[pivots[k]];
      x[pivots[k]] = x[k];
      x[k] = value;
      const last = Math.min(size - 1, k + side);
      for (let i = k + 1; i <= last; i++) x[i] -= A[i * stride + side + k] * value;
    }
    for (let k = size - 1; k >= 0; k--) {
      const row = k * stride + side;
      let rest = x[k];
      for (let j = ends[k]; j > k; j--) rest -= A[row + j] * x[j];
      x[k] = rest * A[row + k];
    }
  }
}
