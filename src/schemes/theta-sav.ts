/**
 * The first-order "new SAV" scheme of Huang, Shen and Yang, SIAM J. Sci. Comput. 42, A2514 (2020), as stated by Liu and
 * Li, J. Comput. Phys. 447, 110703 (2021), equation (1.6). With R ~ E(phi) + C0 and K = (G mu, mu):
 *
 *     (p - phi^n)/dt = -G (L p + N(phi^n))
 *     xi = R^n / (E(p) + C0 + dt K(p)),    R^{n+1} = xi (E(p) + C0)
 *     phi^{n+1} = (theta + (1 - theta) xi) p,    theta = 1 + dt
 *
 * Law, for every dt: 0 < R^{n+1} <= R^n. The last line scales the mean too, so mass is not kept exactly.
 * Beyond the paper: with a source h, R also gains dt (mu, h).
 */
import { times } from '../compute/combination';
import { formatNumber } from '../display/text';
import { energy, NonFinite } from '../problems/problem';
import { finite } from '../support/check';
import type { MultistepOptions } from './method';
import { largeConstant, multistepScheme } from './multistep';

export interface ThetaSavOptions extends MultistepOptions<'bdf1'> {
  /** C0 in `R = E + offset`, which must stay positive. Default: 1000 times the volume or the first energy, whichever is larger. */
  offset?: number;
}

/** E + C0 */
export function shifted(E: number, offset: number): number {
  if (E + offset <= 0) {
    throw new NonFinite(
      `The energy plus offset is not positive. Raise offset from ${formatNumber(offset)} to well above ${formatNumber(-E)}.`,
    );
  }
  return E + offset;
}

export const thetaSav = multistepScheme<'theta-sav', ThetaSavOptions, { R: number; xi: number }>({
  name: 'theta-sav',
  title: 'θ-SAV',
  about: {
    law: 'R, which follows the energy plus offset, stays positive and never rises.',
    cost: '4 transforms, 1 diagonal solve.',
    advice: 'For comparison with the papers; gsav is its successor of any order.',
  },
  steppers: ['bdf1'],
  checks: { offset: finite },
  decreasing: 'modifiedEnergy',
  keepsMass: false,
  factor: { name: 'xi', remedy: 'Shorten dt, or raise offset or stabilizer.' },
  defaults: (problem, phi) => ({ offset: largeConstant(problem, phi) }),
  method(problem, { offset }) {
    const [N, p] = [problem.vector(), problem.vector()];
    return {
      start: ({ phi }) => ({ R: shifted(energy(problem, phi), offset), xi: 1 }),
      step(step, next) {
        const { dt, previous } = step;
        problem.nonlinear(step.phi, N);
        step.solve(p, N);
        const E1 = problem.nonlinear(p, N);
        const { quadratic, dissipation: K, power } = problem.energetics(p, N, step.source);
        const Ec = shifted(quadratic + E1, offset);
        const xi = (previous.R + dt * power) / (Ec + dt * K);
        const theta = 1 + dt;
        problem.assign(next.phi, times(theta + (1 - theta) * xi, p));
        return { R: xi * Ec, xi };
      },
      modifiedEnergy: ([{ scalars }]) => scalars.R - offset,
    };
  },
});
