/**
 * The ways in which the combined scheme of Liu, Zheng and Li mends a semi-implicit step pb that has raised the energy.
 * Each offers states in order of preference, all with |eta - 1| <= 1, and the first that does not raise it is taken.
 */
import { combine, plus, times, type Linear } from '../../compute/combination';
import { nearestRoot } from '../../linalg/roots';
import { energyChanges, type Force, type Profile } from '../../problems/energy-changes';
import { energy, type Problem, type Vector } from '../../problems/problem';
import type { Scalars, Step } from '../step';
import { chainRule, plusPolynomial, rootOf, valueOf } from './multiplier';

export interface Failure<S extends Scalars> {
  readonly step: Step<S>;
  readonly pb: Vector;
  readonly force: Force;
  /** `E(pb) - E^n`, and its rounding error. */
  readonly excess: number;
  readonly noise: number;
}

export type Correction = <S extends Scalars>(failure: Failure<S>) => Iterable<{ eta: number; state: Linear }>;

const WINDOW = 1;

/** The values of eta - 1 among which (3.18) is minimised. */
const SAMPLES = Array.from({ length: 201 }, (_, i) => WINDOW * (i / 100 - 1));

/**
 * Schemes 2 and 7: pb + z q at the root of R (multiplier.ts), (3.8), for which E^{n+1} - E^n = -dt (G mu, mu).
 * Scheme 3: with BDF2 a root need not lower the energy, so |R| is minimised subject to E <= E^n, (3.18). We constrain
 * the true energy; the paper's quadratic equals it only at a root. BDF3 and BDF4 are treated as BDF2 is.
 */
export function byForce(problem: Problem): Correction {
  const q = problem.vector();
  const changes = energyChanges(problem);
  return function* ({ step, pb, force, excess }) {
    step.respond(q, force.b);
    const offer = (z: number): { eta: number; state: Linear } => ({
      eta: 1 + z,
      state: combine([1, z], [pb, q]),
    });
    const { R, noise, change } = chainRule(problem, changes, step, { pb, q, force });
    const root = rootOf(R, { window: WINDOW, noise });
    if (root !== undefined) yield offer(root);
    if (step.order === 1 || step.stepper === 'cn') return;

    const [Qp, Qq, Qsum] = [pb, q, plus(pb, q)].map((u) => problem.quadraticEnergy(u));
    const rise = plusPolynomial(change, [excess, Qsum - Qp - Qq, Qq]);
    const admissible = SAMPLES.filter((z) => valueOf(rise, z) <= 0);
    const ranked = admissible.map((z) => ({ z, size: Math.abs(valueOf(R, z)) }));
    for (const { z } of ranked.sort((a, b) => a.size - b.size)) yield offer(z);
  };
}

/** `f(-(-z)^power)` */
function ofSignedPower({ series, exact }: Profile, power: number): Profile {
  const spread = Array<number>(power * (series.length - 1) + 1).fill(0);
  series.forEach((coefficient, k) => (spread[power * k] = coefficient * (-1) ** (k * (power + 1))));
  return { series: spread, exact: exact && ((z) => exact(-((-z) ** power))) };
}

/** Scheme 4, with the dt of (4.1): E(s pb) - E^n + dt eta^2 (G mu, mu) = 0, s = 1 - (1 - eta)^(k+1), mu = L pb + b. */
export function byScaling(problem: Problem): Correction {
  const changes = energyChanges(problem);
  return function* ({ step, pb, force, excess, noise }) {
    const { quadratic: Q, dissipation: K } = problem.energetics(pb, force.b);
    // E(s pb) - E^n, first as a function of s - 1 and then of z = eta - 1.
    const rise = plusPolynomial(changes.along(pb, pb), [excess, 2 * Q, Q]);
    const loss = [1, 2, 1].map((binomial) => binomial * step.dt * K);
    const z = rootOf(plusPolynomial(ofSignedPower(rise, step.order + 1), loss), { window: WINDOW, noise });
    if (z !== undefined) yield { eta: 1 + z, state: times(1 - (-z) ** (step.order + 1), pb) };
  };
}

/**
 * Schemes 5 and 6, for dE/dt = -K: E(w) - E^n + dt eta K(w) = 0, w = pb + (eta - 1) q. That is (5.19), and (5.6) with
 * its dt and sign put right. At eta = 0 a step of 'bdf1' or 'cn' is one of pure diffusion, so a root lies in [0, 1).
 */
export function byDissipation(problem: Problem): Correction {
  const q = problem.vector();
  return function* ({ step, pb, force, excess, noise }) {
    step.respond(q, force.b);
    const before = energy(problem, pb) - excess;
    const state = (eta: number): Linear => combine([1, eta - 1], [pb, q]);
    const residual = (eta: number): number => {
      const { quadratic, dissipation: K } = problem.energetics(state(eta), force.b);
      return quadratic + problem.nonlinearEnergy(state(eta)) - before + step.dt * eta * K;
    };
    const eta = nearestRoot(residual, { near: 1, window: WINDOW, noise: noise / 4, guess: 0.95 });
    if (eta !== undefined) yield { eta, state: state(eta) };
  };
}
