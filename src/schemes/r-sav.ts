/**
 * Relaxed SAV, of Jiang, Zhang and Zhao, as stated by Zhang and Shen, "A generalized SAV approach with relaxation for
 * dissipative systems", J. Comput. Phys. (2022), Section 2. A step of sav.ts gives phi^{n+1}, rt and mu. Then, with
 * Q = Q(phi^{n+1}),
 *
 *     r^{n+1} = Q + zeta (rt - Q),
 *
 * for the least zeta in [0, 1] with H(r^{n+1}) <= H(rt) + eta dt (G mu, mu). H is the part of the modified energy that
 * depends on the new r: r^2, or for BDF2 (r^2 + (2 r - r^n)^2)/2.
 *
 * Law, wherever SAV has its own: the modified energy of SAV falls by at least (1 - eta) dt (G mu, mu).
 *
 * Departures: the paper's gamma is our eta, and its zeta is the column `relaxation`. It has no Crank-Nicolson form; ours
 * is the one that Zhang and Wang compare CSAV with.
 */
import { plus, times } from '../compute/combination';
import { finite, numberThat } from '../support/check';
import { DampedTerm } from './damped-term';
import { checkDamping } from './damping';
import { largeConstant, multistepScheme } from './multistep';
import { root, savEnergy, solveRankOne, type SavOptions } from './sav';
import { laggedStart } from './startup';
import type { Step } from './step';

export interface RelaxedSavOptions extends SavOptions {
  /** The share of a step's dissipation that may be spent on bringing r back to its definition, from 0 to 1. Default: 0.95. */
  eta?: number;
}

/** zeta. The condition is c2 zeta^2 + c1 zeta + c0 <= 0, which holds at zeta = 1. */
function leastRelaxation(step: Step, rt: number, Q: number, allowance: number): number {
  // H(r) = a r^2 - b r + constant
  const [a, b] = step.stepper === 'bdf2' ? [2.5, 2 * step.previous.r] : [1, 0];
  const d = rt - Q;
  const [c2, c1, c0] = [a * d * d, d * (2 * a * Q - b), -d * (a * (Q + rt) - b) - allowance];
  return c0 <= 0 ? 0 : Math.min(1, (2 * c0) / (-c1 + Math.sqrt(Math.max(0, c1 * c1 - 4 * c2 * c0))));
}

export const relaxedSav = multistepScheme<
  'r-sav',
  RelaxedSavOptions,
  { r: number; xi: number; relaxation: number }
>({
  name: 'r-sav',
  title: 'Relaxed SAV',
  about: {
    law: 'The modified energy of SAV falls by at least the share 1 - eta of the dissipation; for BDF2, at equal steps.',
    cost: '2 transforms, 2 diagonal solves.',
    advice: 'SAV whose modified energy stays with the true one. It matters most when offset is small.',
  },
  steppers: ['bdf1', 'bdf2', 'cn'],
  checks: {
    offset: finite,
    damping: checkDamping,
    eta: numberThat('a number from 0 to 1', (eta) => eta >= 0 && eta <= 1),
  },
  decreasing: 'modifiedEnergy',
  keepsMass: true,
  handles: ['inertia'],
  factor: { name: 'xi', remedy: 'Shorten dt, or raise offset or stabilizer.' },
  paperStartup: laggedStart,
  defaults: (problem, phi) => ({ offset: largeConstant(problem, phi), damping: 0, eta: 0.95 }),
  method(problem, { stepper, offset, damping, eta }) {
    const [N, work] = [problem.vector(), problem.vector()];
    const damped = damping ? new DampedTerm(problem, damping) : undefined;
    return {
      start: ({ phi }) => ({ r: root(problem.nonlinearEnergy(phi), offset), xi: 1, relaxation: 0 }),
      step(step, { phi }) {
        const explicitQ = root(problem.nonlinear(step.explicit, N), offset);
        const b = times(1 / explicitQ, N);
        const { r: rt, rm } = solveRankOne(problem, step, b, step.scalarBase('r'), phi, work, damped);
        const force = damped ? plus(times(rm, b), damped.value(step, phi)) : times(rm, b);
        const { dissipation } = problem.energetics(step.implicit(phi), force);
        const Q = root(problem.nonlinearEnergy(phi), offset);
        const zeta = leastRelaxation(step, rt, Q, eta * step.dt * dissipation);
        return { r: Q + zeta * (rt - Q), xi: rm / explicitQ, relaxation: zeta };
      },
      modifiedEnergy: (levels) =>
        savEnergy(problem, stepper, offset, levels) + (damped?.energy(stepper, levels) ?? 0),
    };
  },
});
