/**
 * Systems with four unknowns at each node of a chain or a ring, where neighbours are coupled by diagonal blocks:
 *
 *     lower_j u_(j-1) + D_j u_j + upper_j u_(j+1) = b_j
 *
 * Block elimination without pivoting between nodes, at a cost linear in their number. Matrices are stored by rows.
 */

/** Inverts the 4 x 4 matrix that starts at `m[o]`, in place, by its 2 x 2 minors. */
// prettier-ignore
function invert(m: Float64Array, o: number): void {
  const a0 = m[o], a1 = m[o + 1], a2 = m[o + 2], a3 = m[o + 3];
  const b0 = m[o + 4], b1 = m[o + 5], b2 = m[o + 6], b3 = m[o + 7];
  const c0 = m[o + 8], c1 = m[o + 9], c2 = m[o + 10], c3 = m[o + 11];
  const d0 = m[o + 12], d1 = m[o + 13], d2 = m[o + 14], d3 = m[o + 15];
  const p01 = a0 * b1 - a1 * b0, p02 = a0 * b2 - a2 * b0, p03 = a0 * b3 - a3 * b0;
  const p12 = a1 * b2 - a2 * b1, p13 = a1 * b3 - a3 * b1, p23 = a2 * b3 - a3 * b2;
  const q01 = c0 * d1 - c1 * d0, q02 = c0 * d2 - c2 * d0, q03 = c0 * d3 - c3 * d0;
  const q12 = c1 * d2 - c2 * d1, q13 = c1 * d3 - c3 * d1, q23 = c2 * d3 - c3 * d2;
  const r = 1 / (p01 * q23 - p02 * q13 + p03 * q12 + (p12 * q03 - p13 * q02 + p23 * q01));
  m[o]      = r * (b1 * q23 - b2 * q13 + b3 * q12);
  m[o + 1]  = r * (a2 * q13 - a1 * q23 - a3 * q12);
  m[o + 2]  = r * (d1 * p23 - d2 * p13 + d3 * p12);
  m[o + 3]  = r * (c2 * p13 - c1 * p23 - c3 * p12);
  m[o + 4]  = r * (b2 * q03 - b0 * q23 - b3 * q02);
  m[o + 5]  = r * (a0 * q23 - a2 * q03 + a3 * q02);
  m[o + 6]  = r * (d2 * p03 - d0 * p23 - d3 * p02);
  m[o + 7]  = r * (c0 * p23 - c2 * p03 + c3 * p02);
  m[o + 8]  = r * (b0 * q13 - b1 * q03 + b3 * q01);
  m[o + 9]  = r * (a1 * q03 - a0 * q13 - a3 * q01);
  m[o + 10] = r * (d0 * p13 - d1 * p03 + d3 * p01);
  m[o + 11] = r * (c1 * p03 - c0 * p13 - c3 * p01);
  m[o + 12] = r * (b1 * q02 - b0 * q12 - b2 * q01);
  m[o + 13] = r * (a0 * q12 - a1 * q02 + a2 * q01);
  m[o + 14] = r * (d1 * p02 - d0 * p12 - d2 * p01);
  m[o + 15] = r * (c0 * p12 - c1 * p02 + c2 * p01);
}

export class BlockTridiagonal {
  /** The 16 entries of each D_j. A solve overwrites them. */
  readonly diagonal: Float64Array;
  /** The 4 diagonal entries of each block. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** b before a solve, and u after it. */
  readonly values: Float64Array;
  /** On a ring, how the other nodes respond to each unknown of the last. */
  private responses?: Float64Array[];

  /** Room for up to `capacity` nodes. */
  constructor(capacity: number) {
    this.diagonal = new Float64Array(16 * capacity);
    this.lower = new Float64Array(4 * capacity);
    this.upper = new Float64Array(4 * capacity);
    this.values = new Float64Array(4 * capacity);
  }

  /** Solves for the first `count` nodes, with no neighbour before the first or after the last. */
  solveChain(count: number): void {
    this.factor(count);
    this.substitute(count, this.values);
  }

  /** Solves for at least three nodes, with the last next to the first. The others are eliminated as a chain. */
  solveRing(count: number): void {
    const { diagonal, lower, upper, values } = this;
    const responses = (this.responses ??= [0, 1, 2, 3].map(() => new Float64Array(values.length)));
    const last = 4 * (count - 1);
    this.solveChain(count - 1);
    for (let c = 0; c < 4; c++) {
      const z = responses[c].fill(0, 0, last);
      z[c] = lower[c];
      z[last - 4 + c] = upper[last - 4 + c];
      this.substitute(count - 1, z);
      for (let r = 0; r < 4; r++)
        diagonal[4 * (last + r) + c] -= lower[last + r] * z[last - 4 + r] + upper[last + r] * z[r];
    }
    invert(diagonal, 4 * last);
    const u = [0, 0, 0, 0];
    for (let c = 0; c < 4; c++) {
      const b = values[last + c] - lower[last + c] * values[last - 4 + c] - upper[last + c] * values[c];
      for (let r = 0; r < 4; r++) u[r] += diagonal[4 * (last + r) + c] * b;
    }
    const [z0, z1, z2, z3] = responses;
    const [u0, u1, u2, u3] = u;
    for (let i = 0; i < last; i++) values[i] -= z0[i] * u0 + z1[i] * u1 + z2[i] * u2 + z3[i] * u3;
    values.set(u, last);
  }

  /** Replaces D_j by the inverse of `S_j = D_j - lower_j S_(j-1)^-1 upper_(j-1)`. */
  // prettier-ignore
  private factor(count: number): void {
    const { diagonal: S, lower, upper } = this;
    invert(S, 0);
    for (let i = 4; i < 4 * count; i += 4) {
      const u0 = upper[i - 4], u1 = upper[i - 3], u2 = upper[i - 2], u3 = upper[i - 1];
      for (let row = i; row < i + 4; row++) {
        const l = lower[row], o = 4 * row;
        S[o] -= l * u0 * S[o - 16];
        S[o + 1] -= l * u1 * S[o - 15];
        S[o + 2] -= l * u2 * S[o - 14];
        S[o + 3] -= l * u3 * S[o - 13];
      }
      invert(S, 4 * i);
    }
  }

  // prettier-ignore
  private substitute(count: number, v: Float64Array): void {
    const { diagonal: S, lower, upper } = this;
    let v0 = 0, v1 = 0, v2 = 0, v3 = 0;
    for (let i = 0, o = 0; i < 4 * count; i += 4, o += 16) {
      const b0 = v[i] - lower[i] * v0, b1 = v[i + 1] - lower[i + 1] * v1;
      const b2 = v[i + 2] - lower[i + 2] * v2, b3 = v[i + 3] - lower[i + 3] * v3;
      v[i]     = v0 = S[o] * b0 + S[o + 1] * b1 + (S[o + 2] * b2 + S[o + 3] * b3);
      v[i + 1] = v1 = S[o + 4] * b0 + S[o + 5] * b1 + (S[o + 6] * b2 + S[o + 7] * b3);
      v[i + 2] = v2 = S[o + 8] * b0 + S[o + 9] * b1 + (S[o + 10] * b2 + S[o + 11] * b3);
      v[i + 3] = v3 = S[o + 12] * b0 + S[o + 13] * b1 + (S[o + 14] * b2 + S[o + 15] * b3);
    }
    for (let i = 4 * (count - 2), o = 4 * i; i >= 0; i -= 4, o -= 16) {
      const b0 = upper[i] * v0, b1 = upper[i + 1] * v1, b2 = upper[i + 2] * v2, b3 = upper[i + 3] * v3;
      v0 = v[i]     -= S[o] * b0 + S[o + 1] * b1 + (S[o + 2] * b2 + S[o + 3] * b3);
      v1 = v[i + 1] -= S[o + 4] * b0 + S[o + 5] * b1 + (S[o + 6] * b2 + S[o + 7] * b3);
      v2 = v[i + 2] -= S[o + 8] * b0 + S[o + 9] * b1 + (S[o + 10] * b2 + S[o + 11] * b3);
      v3 = v[i + 3] -= S[o + 12] * b0 + S[o + 13] * b1 + (S[o + 14] * b2 + S[o + 15] * b3);
    }
  }
}
