/**
 * The steps of Bretin, Calatroni and Masnou, "A mobility-SAV approach for a Cahn-Hilliard equation with degenerate
 * mobilities" (2023), Sections 3 and 4. K1 is implicit; K2 is explicit, with a factor xi. With theta = 1, or 1/2 for
 * second order, an explicit mu*, J2 = (K2 mu*, mu*)/2 and r ~ sqrt(J2):
 *
 *     (u^{n+1} - u^n)/dt = -K1 (theta mu^{n+1} + (1 - theta) mu^n) + xi K2 mu*,    mu^{n+1} = H u^{n+1} + f
 *     r^{n+1} - r^n = (K2 mu*, mu^{n+1} - mu^n) / (2 sqrt(J2)),    but r^{n+1} >= 0 (Remark 6)
 *     xi = (theta r^{n+1} + (1 - theta) r^n) / sqrt(J2)
 *
 * Mb-SAV 1 has mu* = mu^n. Mb-SAV 2 has the mean of mu^n and the result of Mb-SAV 1. The forms 1+ and 2+ first reset
 * r^n to sqrt(J2(mu^n)). Convex splitting has theta = 1 and xi = 1.
 *
 * Law, for every dt (Propositions 4 and 7): the original energy does not rise.
 *
 * Departures: 2+ keeps the terms r^n - (K2 mu*, mu^n)/(2 sqrt(J2)), which cancel only to first order. And xi is lowered
 * if the energy would rise. That happens at second order in long steps, once r is clipped; and it can where K2 is
 * negative, as for NMN-CH far from its usual profile.
 */
import { combine, minus, plus, times, type Linear } from '../../compute/combination';
import type { SplitFlow } from '../../problems/mobility/split-flow';
import type { Vector } from '../../problems/problem';

/** A state with its chemical potential. */
export type State = Readonly<Record<string, Vector>>;

export interface Outcome {
  readonly r: number;
  readonly xi: number;
  /** Whether xi had to be lowered. */
  readonly isLowered: boolean;
}

/** A rise of the energy below this share of its quadratic part is rounding. */
const ROUNDING = 1e-14;
const MOST_HALVINGS = 20;

export class MobilitySteps {
  /** K2 mu* */
  private readonly G: Vector;
  /** u^{n+1} = u1 + xi u2, and mu^{n+1} = mu1 + xi mu2. */
  private readonly u2: Vector;
  private readonly mu2: Vector;
  /** H u^n */
  private readonly Hu: Vector;

  constructor(private readonly flow: SplitFlow) {
    [this.G, this.u2, this.mu2, this.Hu] = Array.from({ length: 4 }, () => flow.vector());
  }

  /** Sets mu to the gradient of the energy at phi. */
  start({ phi, mu }: State): void {
    const f = this.flow.freeze(phi);
    this.flow.applyH(phi, mu);
    this.flow.assign(mu, plus(mu, f));
  }

  /** `(K2 mu, mu)/2`, with K2 as it was last frozen. */
  J2(mu: Linear): number {
    this.flow.applyK2(mu, this.G);
    return this.flow.dot(this.G, mu) / 2;
  }

  convexSplitting({ phi, mu }: State, dt: number, next: State): void {
    const { flow, G } = this;
    const f = flow.freeze(phi);
    flow.applyK2(mu, G);
    flow.solve(next.phi, dt, combine([1, dt], [phi, G]), times(dt, f));
    flow.applyH(next.phi, next.mu);
    flow.assign(next.mu, plus(next.mu, f));
  }

  /** Mb-SAV 1 from `r`, or without it 1+. */
  firstOrder(now: State, dt: number, next: State, r?: number): Outcome {
    return this.advance(now, now.mu, 1, dt, next, r);
  }

  /** Mb-SAV 2 from `r`, or without it 2+. The energy must be quadratic. */
  secondOrder(now: State, dt: number, next: State, r = Math.sqrt(Math.max(0, this.J2(now.mu)))): Outcome {
    this.firstOrder(now, dt, next, r);
    return this.advance(now, combine([0.5, 0.5], [now.mu, next.mu]), 0.5, dt, next, r);
  }

  private advance(
    { phi: u, mu }: State,
    explicit: Linear,
    theta: number,
    dt: number,
    next: State,
    r?: number,
  ): Outcome {
    const { flow, G, u2, mu2, Hu } = this;
    const { phi: u1, mu: Hu1 } = next;
    const f = flow.freeze(u);
    const J2 = this.J2(explicit);
    flow.solve(u1, theta * dt, u, theta === 1 ? times(dt, f) : combine([dt / 2, dt / 2], [f, mu]));
    flow.solve(u2, theta * dt, times(dt, G));
    flow.applyH(u1, Hu1);
    flow.applyH(u2, mu2);
    const mu1 = plus(Hu1, f);

    // The equation of r, times 2 sqrt(J2). After a reset it needs no root, which matters where J2 dips below 0.
    const root = Math.sqrt(Math.max(0, J2));
    const [G1, G2] = [flow.dot(G, mu1), flow.dot(G, mu2)];
    const known = r === undefined ? G1 : 2 * root * r + theta * (G1 - flow.dot(G, mu));
    const least = r !== undefined && root > 0 ? ((1 - theta) * r) / root : 0;
    const slope = 2 * J2 - theta * G2;
    let xi = slope === 0 ? 1 : Math.max(least, known / slope);

    // The change of the convex quadratic, which lies above the energy, is c0 + c1 xi + c2 xi^2. c0 is never positive.
    flow.applyH(u, Hu);
    const c0 = flow.dot(combine([0.5, 0.5, 1], [Hu, Hu1, f]), minus(u1, u));
    const [c1, c2] = [flow.dot(mu1, u2), flow.dot(mu2, u2) / 2];
    const rises = (): boolean => c0 + xi * (c1 + xi * c2) > ROUNDING * flow.dot(Hu, u);
    const isLowered = c0 + xi * (c1 + xi * c2) > 0 && rises();
    for (let halvings = 1; isLowered && xi > 0 && rises(); halvings++)
      xi = halvings < MOST_HALVINGS ? xi / 2 : 0;

    flow.assign(next.phi, combine([1, xi], [u1, u2]));
    flow.assign(next.mu, combine([1, xi], [mu1, mu2]));
    return { r: Math.max(0, ((xi - least) * root) / theta), xi, isLowered };
  }
}
