/** The scalar R ~ Ec = E + C0 that the schemes of this folder share: its step, its relaxation, and the factor it gives. */
import { NonFinite, type Energetics } from '../../problems/problem';

/** What a step leaves of R, before any relaxation. */
export interface Decay {
  /** Rt */
  readonly R: number;
  /** Rt / Ec */
  readonly xi: number;
  /** The most that relaxation may raise it to: Rt + dt xi K, which is R^n if there is no source. */
  readonly ceiling: number;
}

/** Solves (Rt - R^n)/dt = -(Rt/Ec) (K - (mu, h)). */
export function decay(
  previous: number,
  Ec: number,
  dt: number,
  { dissipation: K, power }: Energetics,
): Decay {
  const divisor = 1 + (dt * (K - power)) / Ec;
  if (divisor <= 0)
    throw new NonFinite(
      'The source adds more than the energy plus offset in one step. Raise offset, or shorten dt.',
    );
  const R = previous / divisor;
  const xi = R / Ec;
  return { R, xi, ceiling: power === 0 ? previous : R + dt * xi * K };
}

/** eta. R is of first order only, but eta is within O(dt^(k+1)) of 1, so it keeps the order k. */
export const scaling = (xi: number, k: number): number => 1 - (1 - xi) ** (k + 1);

/**
 * R^{n+1} = zeta Rt + (1 - zeta) Ec, for the least zeta that keeps it under the ceiling. The four cases of Zhang and
 * Shen's Theorem 3.1 come to this minimum.
 */
export function relax({ R: Rt, ceiling }: Decay, Ec: number): { R: number; zeta: number } {
  return Ec <= ceiling ? { R: Ec, zeta: 0 } : { R: ceiling, zeta: (Ec - ceiling) / (Ec - Rt) };
}
