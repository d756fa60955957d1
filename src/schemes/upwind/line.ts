/**
 * The equations of the upwind-SAV scheme on one grid line: (2.6) to (2.10) of Huang, Jiang, Yang and Yuan, and with
 * the neighbouring lines (3.2) to (3.18). From the old line v they give the new line u and the multiplier xi:
 *
 *     mu_i = -epsilon^2 (Lap u)_i + xi F'(u_i),    V = -(mu_{i+1} - mu_i)/h
 *     J_{i+1/2} = max(V, 0) M(u_i, u_{i+1}) + min(V, 0) M(u_{i+1}, u_i),    M(p, q) = ((1 + p)(1 - q))^k
 *     R_i = u_i - v_i + dt/h (J_{i+1/2} - J_{i-1/2}) = 0
 *     g = sum of F(u_i) - F(v_i) - xi F'(u_i) (u_i - v_i) = 0
 *
 * A cell at -1 can lose nothing and one at 1 can gain nothing, hence the bound.
 */
import { FiveBands } from '../../linalg/five-bands';
import type { CellAxis, FiniteVolumes, PotentialValues } from '../../problems/finite-volumes';

export class Line {
  readonly n: number;
  readonly u: Float64Array;
  readonly v: Float64Array;
  /** The other axes add `stiffness u_i - pull_i` to mu_i. */
  readonly pull: Float64Array;
  stiffness = 0;

  /** What `linearise` finds: R, dR/dxi and dR/du, with the upwind sides held. */
  readonly R: Float64Array;
  readonly dRdXi: Float64Array;
  readonly jacobian: FiveBands;
  /** What `evaluate` finds, at u. */
  potential: PotentialValues;
  /** The size of the rounding errors in g and in the change of energy. */
  rounding = 0;

  private readonly kappa: number;
  private readonly potentialAt: (u: Float64Array) => PotentialValues;
  private readonly Fv: Float64Array;
  private readonly mu: Float64Array;
  /** d mu_i / d u_i */
  private readonly dMu: Float64Array;

  constructor(
    private readonly cells: FiniteVolumes,
    private readonly axis: CellAxis,
  ) {
    const n = (this.n = axis.n);
    const array = (): Float64Array => new Float64Array(n);
    [this.u, this.v, this.pull, this.R, this.dRdXi] = Array.from({ length: 5 }, array);
    [this.Fv, this.mu, this.dMu] = Array.from({ length: 3 }, array);
    this.jacobian = new FiveBands(n, axis.periodic);
    this.kappa = (cells.flow.epsilon / axis.h) ** 2;
    this.potentialAt = cells.potentialOnLines(n);
    this.potential = this.potentialAt(this.u);
  }

  /** Sets u to v, for a step from there. */
  restart(): void {
    this.u.set(this.v);
    this.evaluate();
    const { F, dF, ddF } = this.potential;
    this.Fv.set(F);
    let size = 0;
    for (let i = 0; i < this.n; i++) size += Math.abs(F[i]) + Math.abs(dF[i]) + Math.min(1, Math.abs(ddF[i]));
    this.rounding = 2 * Number.EPSILON * size;
  }

  /** To be called after each change of u. */
  evaluate(): void {
    this.potential = this.potentialAt(this.u);
  }

  linearise(dt: number, xi: number): void {
    this.findMu(xi);
    const { n, u, v, mu, dMu, kappa, R, dRdXi } = this;
    const { dF } = this.potential;
    const { rows } = this.jacobian;
    const { h, periodic } = this.axis;
    const { mobility, power: k } = this.cells.flow;
    const rate = (dt * mobility) / (h * h);
    // Q = dt/h J on the face after cell i, and its derivatives by xi and by u_{i-1} to u_{i+2}. P is the face before.
    for (let face = periodic ? -1 : 0, P = 0, Pxi = 0, P0 = 0, P1 = 0, P2 = 0, P3 = 0; face < n; face++) {
      const i = face < 0 ? n - 1 : face;
      const j = i + 1 < n ? i + 1 : 0;
      const drop = mu[i] - mu[j];
      const side = 2 * Number(drop > 0) - 1;
      const fromI = 1 + side * u[i];
      const fromJ = 1 - side * u[j];
      let factor = j > 0 || periodic ? rate : 0;
      for (let power = 1; power < k; power++) factor *= fromI * fromJ;
      const M = factor * fromI * fromJ;
      const Q = M * drop;
      const Qxi = M * (dF[i] - dF[j]);
      const Q0 = i > 0 || periodic ? -M * kappa : 0;
      const Q1 = M * (dMu[i] + kappa) + k * factor * side * drop * fromJ;
      const Q2 = -M * (dMu[j] + kappa) - k * factor * side * drop * fromI;
      const Q3 = j < n - 1 || periodic ? M * kappa : 0;
      R[i] = u[i] - v[i] + (Q - P);
      dRdXi[i] = Qxi - Pxi;
      rows[5 * i] = -P0;
      rows[5 * i + 1] = Q0 - P1;
      rows[5 * i + 2] = 1 + Q1 - P2;
      rows[5 * i + 3] = Q2 - P3;
      rows[5 * i + 4] = Q3;
      P = Q;
      Pxi = Qxi;
      P0 = Q0;
      P1 = Q1;
      P2 = Q2;
      P3 = Q3;
    }
  }

  g(xi: number): number {
    const { n, u, v, Fv } = this;
    const { F, dF } = this.potential;
    let g = 0;
    for (let i = 0; i < n; i++) g += F[i] - Fv[i] - xi * dF[i] * (u[i] - v[i]);
    return g;
  }

  /** The change of g, to first order, when u changes by `-du` and xi by `dXi`. */
  changeOfG(xi: number, du: Float64Array, dXi: number): number {
    const { n, u, v } = this;
    const { dF, ddF } = this.potential;
    let change = 0;
    for (let i = 0; i < n; i++) {
      const d = u[i] - v[i];
      change -= ((1 - xi) * dF[i] - xi * ddF[i] * d) * du[i] + dF[i] * d * dXi;
    }
    return change;
  }

  /** E(u) - E(v) of the whole field, divided by the volume of a cell. */
  changeOfEnergy(): number {
    const { n, u, v, Fv, pull, stiffness, kappa } = this;
    const { F } = this.potential;
    const { periodic } = this.axis;
    let change = 0;
    for (let i = 0; i < n; i++) {
      const j = i + 1 < n ? i + 1 : periodic ? 0 : i;
      const d = u[i] - v[i];
      change += F[i] - Fv[i] + ((stiffness * (u[i] + v[i])) / 2 - pull[i]) * d;
      change += (kappa / 2) * (u[j] - v[j] - d) * (u[j] - u[i] + (v[j] - v[i]));
    }
    return change;
  }

  private findMu(xi: number): void {
    const { n, u, mu, dMu, pull, stiffness, kappa } = this;
    const { dF, ddF } = this.potential;
    const { periodic } = this.axis;
    for (let i = 0, before = periodic ? u[0] - u[n - 1] : 0; i < n; i++) {
      const after = i + 1 < n ? u[i + 1] - u[i] : periodic ? u[0] - u[i] : 0;
      mu[i] = kappa * (before - after) + (stiffness * u[i] - pull[i]) + xi * dF[i];
      dMu[i] = 2 * kappa + stiffness + xi * ddF[i];
      before = after;
    }
    if (periodic) return;
    dMu[0] -= kappa;
    dMu[n - 1] -= kappa;
  }
}
