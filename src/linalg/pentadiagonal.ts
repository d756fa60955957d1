/** Many symmetric positive definite pentadiagonal systems of one size, side by side, factored once as L D L'. */
export class Pentadiagonals {
  /** For each row, its entries of L one and two places left of the diagonal, and 1/D. */
  private readonly factors: Float64Array;

  constructor(
    private readonly count: number,
    private readonly size: number,
  ) {
    this.factors = new Float64Array(3 * count * size);
  }

  /** `bands[k][j]` is the entry of row j that lies k places left of the diagonal, and 0 if there is none. */
  factor(system: number, [diagonal, first, second]: readonly Float64Array[]): void {
    const { factors, size } = this;
    let [inverse1, inverse2, before] = [0, 0, 0];
    for (let j = 0, at = 3 * system * size; j < size; j++, at += 3) {
      const reduced = first[j] - second[j] * before;
      const l1 = reduced * inverse1;
      const l2 = second[j] * inverse2;
      inverse2 = inverse1;
      inverse1 = 1 / (diagonal[j] - l1 * reduced - l2 * second[j]);
      factors[at] = before = l1;
      factors[at + 1] = l2;
      factors[at + 2] = inverse1;
    }
  }

  /** Turns the right-hand sides, which follow one another, into the solutions. */
  solve(x: Float64Array): void {
    const { factors, size, count } = this;
    for (let start = 0; start < count * size; start += size) {
      let near = 0;
      let far = 0;
      for (let p = start; p < start + size; p++) {
        const y = x[p] - factors[3 * p + 1] * far - factors[3 * p] * near;
        far = near;
        x[p] = near = y;
      }
      near = far = 0;
      for (let p = start + size - 1; p >= start; p--) {
        const value = x[p] * factors[3 * p + 2] - near;
        near = far + factors[3 * p] * value;
        far = factors[3 * p + 1] * value;
        x[p] = value;
      }
    }
  }
}
