/**
 * The test problem of Bretin, Calatroni and Masnou (2023), Section 3: a linear flow in R^n,
 *
 *     u_t = -(L1^T L1 - L2^T L2) grad E,    E = |A u - b|^2/2.
 *
 * The components of u are the values of a field at x = 0, 1, ..., n - 1.
 */
import { solveCholesky } from '../linalg/cholesky';
import { gram, type Matrix, type QuadraticData } from '../problems/mobility/quadratic';
import { checkOptions, finite, listOf, reject, type Check } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { roundDown } from './estimate';
import type { Model } from './model';

export interface QuadraticOptions {
  /** A matrix by rows, with a column for each of the 2 to 200 unknowns. Default: the paper's, `[[0.25, 0], [0, 2]]`. */
  A?: Matrix;
  /** An entry for each row of `A`. Default: zeros. */
  b?: readonly number[];
  /** `L1^T L1` is the part of the mobility that the schemes take implicitly. Default: the identity. */
  L1?: Matrix;
  /** `L2^T L2` is subtracted from it, and must not exceed it. Default: the paper's, 0.5 on the diagonal and -0.4 beside it, for two unknowns and no `L1`; else half of `L1`. */
  L2?: Matrix;
}

export interface QuadraticModel extends Model {
  readonly quadratic: QuadraticData;
}

export const isQuadratic = (model: Model): model is QuadraticModel => 'quadratic' in model;

const MOST_UNKNOWNS = 200;
const WHERE = 'model.quadraticFlow';
// prettier-ignore
const PAPER = { A: [[0.25, 0], [0, 2]], L2: [[0.5, -0.4], [-0.4, 0.5]] };

const matrix: Check<Matrix> = (value, name) => {
  const rows = listOf(listOf(finite), 1)(value, name);
  const { length } = rows[0];
  const fits = length >= 2 && length <= MOST_UNKNOWNS && rows.every((row) => row.length === length);
  return fits ? rows : reject(name, value, `an array of rows of one length, from 2 to ${MOST_UNKNOWNS}`);
};

/** An upper bound of the eigenvalues. */
const normOf = (M: Matrix): number =>
  Math.max(...M.map((row) => row.reduce((sum, a) => sum + Math.abs(a), 0)));

function checkNotNegative(K1: Matrix, K2: Matrix): void {
  const margin = 1e-12 * normOf(K1);
  const K = Float64Array.from(
    K1.flatMap((row, i) => row.map((a, j) => a - K2[i][j] + (i === j ? margin : 0))),
  );
  if (solveCholesky(K, new Float64Array(K1.length))) return;
  const message = `${WHERE}: the mobility L1^T L1 - L2^T L2 must not be zero or have a negative eigenvalue. Make L2 smaller.`;
  throw new PhasefieldError('argument', message);
}

export function quadraticFlow(options?: QuadraticOptions): QuadraticModel {
  const given = checkOptions<QuadraticOptions>(options, WHERE, {
    A: matrix,
    b: listOf(finite),
    L1: matrix,
    L2: matrix,
  });
  const {
    A = PAPER.A,
    b = A.map(() => 0),
    L1 = A[0].map((_, i, row) => row.map((_, j) => Number(i === j))),
  } = given;
  const n = A[0].length;
  const { L2 = n === 2 && !given.L1 ? PAPER.L2 : L1.map((row) => row.map((a) => a / 2)) } = given;
  if (b.length !== A.length) reject(`${WHERE}: b`, b, `${A.length} numbers, one for each row of A`);
  for (const [name, L] of Object.entries({ L1, L2 }))
    if (L[0].length !== n) reject(`${WHERE}: ${name}`, L, `a matrix with ${n} columns, like A`);
  const [K1, K2] = [gram(L1), gram(L2)];
  checkNotNegative(K1, K2);
  const dt = roundDown(0.1 / (normOf(K1) * normOf(gram(A)) || 1));
  return {
    ...{ name: 'quadraticFlow', title: 'Quadratic flow', options: { A, b, L1, L2 }, parameters: {} },
    ...{ fields: ['phi'], conserved: [], dissipated: 'energy', forced: false, diagonal: false, demands: [] },
    quadratic: { A, b, K1, K2 },
    defaults: {
      grid: { n: [n], size: [n] },
      spacing: 1,
      initial: { phi: `0.1 + 1.9*x/${n - 1}` },
      dt,
      until: roundDown(250 * dt),
      scheme: { name: 'mobility-sav', options: {} },
    },
    latex: () => [
      '\\partial_t \\phi = -\\left(L_1^T L_1 - L_2^T L_2\\right) \\nabla E',
      'E = \\tfrac12 |A\\phi - b|^2',
    ],
  };
}
