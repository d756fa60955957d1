/**
 * One step of the parametric finite element method: Bao, Jiang, Wang and Zhao, J. Comput. Phys. 330 (2017) 380-400,
 * equations (2.31) to (2.33) and (3.11) to (3.13). With sums over the segments e at node j, all on the old curve,
 *
 *     w_j = sum l_e/2,    G_j = sum l_e (gamma + gamma'')_e/2,    N_j = sum l_e n_e/2,
 *     (A u)_j = sum (u_j - u_neighbour)/l_e,
 *
 * it solves for the displacement D = X_new - X and the new mu and kappa:
 *
 *     (a)  A D - kappa N = -A X
 *     (b)  N . D + dt A mu = 0
 *     (c)  (G - epsilon^2/2 w kappa_old^2) kappa + epsilon^2 A kappa - w mu = 0
 *
 * At the ends of an open curve, forward Euler for (3.5) replaces (a); with epsilon > 0, kappa = 0 replaces (c).
 * The rows (b) add up to `sum N . D = 0`, which keeps the area up to terms in D^2. No discrete energy law is known.
 * The paper prints (3.11) to (3.13) with exact inner products, but its Table 6 is that of the lumped ones used here.
 */
import { BlockTridiagonal } from '../../linalg/block-tridiagonal';
import type { CurveFlow } from '../../models/model';
import { segmentLength, segmentsOf } from '../../spaces/curves/polygon';
import type { Piece } from './piece';

/** The unknowns of a node, in order. Its equations are (a) for x, (a) for y, (b) and (c). */
const X = 0;
const Y = 1;
const MU = 2;
const KAPPA = 3;

export class PfemStep {
  private readonly system: BlockTridiagonal;
  /** For each segment, its length and that times `gamma + gamma''`. */
  private readonly lengths: Float64Array;
  private readonly stiffnesses: Float64Array;

  /** For pieces of up to `segments` segments. */
  constructor(
    private readonly flow: CurveFlow,
    segments: number,
  ) {
    this.system = new BlockTridiagonal(segments + 1);
    this.lengths = new Float64Array(segments);
    this.stiffnesses = new Float64Array(segments);
  }

  /** Fills `next`. */
  advance(piece: Piece, dt: number, next: Piece): void {
    const { system } = this;
    const { x, y, closed } = piece;
    const n = segmentsOf(piece);
    this.measureSegments(piece);
    this.assemble(piece, dt);
    if (closed) system.solveRing(n);
    else {
      this.prescribeEnd(0, dt * this.retraction(piece, 0));
      this.prescribeEnd(n, -dt * this.retraction(piece, n - 1));
      system.solveChain(n + 1);
    }
    const { values } = system;
    if (closed) values.copyWithin(4 * n, 0, 4);
    for (let j = 0; j <= n; j++) {
      const dx = values[4 * j + X];
      const dy = values[4 * j + Y];
      const behind = j > 0 ? j - 1 : closed ? n - 1 : 0;
      const ahead = j < n ? j + 1 : closed ? 1 : n;
      const Nx = y[behind] - y[ahead];
      const Ny = x[ahead] - x[behind];
      next.x[j] = x[j] + dx;
      next.y[j] = y[j] + dy;
      next.kappa[j] = values[4 * j + KAPPA];
      // Along any other normal, the sliding of the nodes would count, which does not vanish with dt.
      next.speed[j] = (Nx * dx + Ny * dy) / (Math.sqrt(Nx * Nx + Ny * Ny) * dt);
    }
    if (!closed) next.y[0] = next.y[n] = 0;
  }

  private measureSegments(piece: Piece): void {
    const { lengths, stiffnesses } = this;
    const { x, y } = piece;
    const { gamma } = this.flow;
    for (let e = 0; e < x.length - 1; e++) {
      const l = (lengths[e] = segmentLength(piece, e));
      stiffnesses[e] = l * gamma.stiffness((x[e + 1] - x[e]) / l, (y[e + 1] - y[e]) / l);
    }
  }

  /** Rows (a) to (c) at every node. Its segments are p, behind, and q, ahead; one that is absent has weight 0. */
  private assemble({ x, y, kappa, closed }: Piece, dt: number): void {
    const { lengths, stiffnesses } = this;
    const { diagonal: D, lower, upper, values } = this.system;
    const epsilon2 = this.flow.regularization ** 2;
    const n = x.length - 1;
    for (let j = 0; j < (closed ? n : n + 1); j++) {
      const p = j > 0 ? j - 1 : n - 1;
      const q = j < n ? j : 0;
      const hasP = j > 0 || closed ? 1 : 0;
      const hasQ = j < n ? 1 : 0;
      const px = hasP * (x[p + 1] - x[p]);
      const py = hasP * (y[p + 1] - y[p]);
      const qx = hasQ * (x[q + 1] - x[q]);
      const qy = hasQ * (y[q + 1] - y[q]);
      const behind = hasP / lengths[p];
      const ahead = hasQ / lengths[q];
      const A = behind + ahead;
      const w = (hasP * lengths[p] + hasQ * lengths[q]) / 2;
      const G = (hasP * stiffnesses[p] + hasQ * stiffnesses[q]) / 2;
      const Nx = -(py + qy) / 2;
      const Ny = (px + qx) / 2;
      const C = G - (epsilon2 / 2) * w * kappa[j] * kappa[j] + epsilon2 * A;
      put(D, 16 * j + 4 * X, A, 0, 0, -Nx);
      put(D, 16 * j + 4 * Y, 0, A, 0, -Ny);
      put(D, 16 * j + 4 * MU, Nx, Ny, dt * A, 0);
      put(D, 16 * j + 4 * KAPPA, 0, 0, -w, C);
      put(lower, 4 * j, -behind, -behind, -dt * behind, -epsilon2 * behind);
      put(upper, 4 * j, -ahead, -ahead, -dt * ahead, -epsilon2 * ahead);
      put(values, 4 * j, ahead * qx - behind * px, ahead * qy - behind * py, 0, 0);
    }
  }

  /** The `eta f` of (3.5): the speed at which the contact point of the end segment e moves inwards. */
  retraction(piece: Piece, e: number): number {
    const { x, y, kappa } = piece;
    const { gamma, sigma, regularization, contactLineMobility: eta } = this.flow;
    const l = segmentLength(piece, e);
    const cos = (x[e + 1] - x[e]) / l;
    const sin = (y[e + 1] - y[e]) / l;
    const bending = (regularization ** 2 * (kappa[e + 1] - kappa[e])) / l;
    return eta * (gamma.value(cos, sin) * cos - (gamma.slope(cos, sin) + bending) * sin - sigma);
  }

  private prescribeEnd(j: number, shift: number): void {
    this.prescribe(j, X, shift);
    this.prescribe(j, Y, 0);
    if (this.flow.regularization > 0) this.prescribe(j, KAPPA, 0);
  }

  private prescribe(j: number, unknown: number, value: number): void {
    const { diagonal, lower, upper, values } = this.system;
    const row = 4 * j + unknown;
    put(diagonal, 4 * row, 0, 0, 0, 0);
    diagonal[4 * row + unknown] = 1;
    lower[row] = upper[row] = 0;
    values[row] = value;
  }
}

function put(array: Float64Array, at: number, a: number, b: number, c: number, d: number): void {
  array[at] = a;
  array[at + 1] = b;
  array[at + 2] = c;
  array[at + 3] = d;
}
