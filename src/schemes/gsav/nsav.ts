/**
 * The "new SAV" scheme of Liu, Zheng and Zhou, "A highly efficient and accurate new SAV approach for the modified phase
 * field crystal model" (2022), Section 3, for phi_t = psi, psi_t + beta psi = -G mu. With the pseudo-energy
 * P = E(phi) + (psi, psi/G)/2, R ~ P + C0 and order k:
 *
 *     (u - phi_a)/tau = v,    (v - psi_a)/tau + beta v = -G (L u + N(phi*))
 *     xi = R^n / (P(u, v) + C0 + dt beta (v, v/G)),    R^{n+1} = xi (P(u, v) + C0)
 *     U = 1 - (1 - xi)^(k+1),    phi^{n+1} = U u,    psi^{n+1} = U v
 *
 * Law, for every dt: 0 < R^{n+1} <= R^n. Neither P nor E is sure to fall. U scales the mean too, so mass is not kept exactly.
 *
 * Departures: the paper writes E for P, and its predictor u in (3.21) is that of k = 1 for every k.
 */
import { times } from '../../compute/combination';
import { energy } from '../../problems/problem';
import { finite } from '../../support/check';
import type { MultistepOptions } from '../method';
import { largeConstant, multistepScheme } from '../multistep';
import { shifted } from '../theta-sav';
import { decay, scaling } from './scalar';

export interface NsavOptions extends MultistepOptions<'bdf1' | 'bdf2' | 'bdf3' | 'bdf4'> {
  /**
   * C0 in `R = pseudoEnergy + offset`, which must stay positive. A small one lets the mass leak. Default: 1000 times the
   * volume or the first energy, whichever is larger.
   */
  offset?: number;
}

export const nsav = multistepScheme<'nsav', NsavOptions, { R: number; xi: number; U: number }>({
  name: 'nsav',
  title: 'nSAV',
  about: {
    law: 'R, which follows the pseudo-energy plus offset, stays positive and never rises.',
    cost: '2 transforms, 1 diagonal solve.',
    advice:
      'For waves with inertia. Keep to BDF2 if they are weakly damped: BDF3 and BDF4 amplify those of frequency near 1/dt.',
  },
  steppers: ['bdf1', 'bdf2', 'bdf3', 'bdf4'],
  checks: { offset: finite },
  decreasing: 'modifiedEnergy',
  keepsMass: false,
  handles: ['inertia'],
  needs: { description: 'an equation with inertia', test: (model) => model.demands.includes('inertia') },
  extraVectors: { perLevel: 1, work: 0 },
  factor: { name: 'xi', remedy: "Shorten dt, raise offset, or use stepper: 'bdf2'." },
  defaults: (problem, phi) => ({ offset: largeConstant(problem, phi) }),
  method(problem, { offset }) {
    const N = problem.vector();
    // A level keeps p = (u, v) too. Its values on the grid are known, so those of phi = U p cost no transform.
    return {
      auxiliary: { p: () => problem.vector() },
      start({ phi, p }) {
        problem.assign(p, phi);
        return { R: shifted(energy(problem, p), offset), xi: 1, U: 1 };
      },
      step(step, { phi, p }) {
        const explicit = step.explicitOf(({ arrays, scalars }) => times(scalars.U, arrays.p));
        problem.nonlinear(explicit, N);
        step.solve(p, N);
        const forms = problem.energetics(p, N);
        const P = forms.quadratic + problem.nonlinearEnergy(p);
        const { R, xi } = decay(step.previous.R, shifted(P, offset), step.dt, forms);
        const U = scaling(xi, step.order);
        problem.assign(phi, times(U, p));
        return { R, xi, U };
      },
      modifiedEnergy: ([{ scalars }]) => scalars.R - offset,
    };
  },
});
