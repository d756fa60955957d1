/**
 * Solves `A x = b` in place, for a dense symmetric matrix stored by rows. `b` becomes x, and the lower triangle
 * of `A` its Cholesky factor. Returns false if `A` is not positive definite.
 */
export function solveCholesky(A: Float64Array, b: Float64Array): boolean {
  const n = b.length;
  for (let i = 0; i < n; i++) {
    const row = i * n;
    for (let j = 0; j <= i; j++) {
      let rest = A[row + j];
      for (let k = 0, other = j * n; k < j; k++) rest -= A[row + k] * A[other + k];
      if (j === i && !(rest > 0)) return false;
      A[row + j] = j === i ? Math.sqrt(rest) : rest / A[j * n + j];
    }
    for (let k = 0; k < i; k++) b[i] -= A[row + k] * b[k];
    b[i] /= A[row + i];
  }
  for (let i = n - 1; i >= 0; i--) {
    b[i] /= A[i * n + i];
    for (let k = 0; k < i; k++) b[k] -= A[i * n + k] * b[i];
  }
  return true;
}
