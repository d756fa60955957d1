/**
 * The generalised SAV scheme and its relaxed form: Zhang and Shen, "A generalized SAV approach with relaxation for
 * dissipative systems", J. Comput. Phys. (2022), Sections 2 and 3. With Ec = E + C0, R ~ Ec, K = (G mu, mu) and order k:
 *
 *     (p - phi_a)/tau = -G (L p + N(p*))                  p* is extrapolated from the earlier p
 *     (Rt - R^n)/dt = -(Rt / Ec(p)) K(p)
 *     xi = Rt / Ec(p),    eta = 1 - (1 - xi)^(k+1),    phi^{n+1} = eta p
 *     GSAV: R^{n+1} = Rt.    R-GSAV: R^{n+1} = min(R^n, Ec(phi^{n+1})).
 *
 * Law, for every dt: 0 < R^{n+1} <= R^n. In R-GSAV also R <= Ec(phi), with equality where zeta, the column
 * `relaxation`, is 0. The factor eta scales the mean too, so mass is not kept exactly. The law does not bound p,
 * which can blow up at a step that is too long for the explicit term.
 *
 * With a source h, K - (mu, h) takes the place of K in the second line, and Rt + dt xi K that of R^n in the last.
 */
import { times } from '../../compute/combination';
import { energy, type Problem } from '../../problems/problem';
import { boolean, finite } from '../../support/check';
import type { Method, MultistepOptions } from '../method';
import { largeConstant, multistepScheme } from '../multistep';
import type { Scalars } from '../step';
import { shifted } from '../theta-sav';
import { multipleMethod } from './multiple';
import { decay, relax, scaling } from './scalar';

export interface GsavOptions extends MultistepOptions<'bdf1' | 'bdf2' | 'bdf3' | 'bdf4' | 'bdf5'> {
  /**
   * C0 in `R = E + offset`, which must stay positive. A small one lets the mass leak. Default: 1000 times the volume or
   * the first energy, whichever is larger.
   */
  offset?: number;
  /**
   * Whether each term of a potential that is given as several has an auxiliary variable of its own: the columns `R1`,
   * `xi1`, `R2` and so on. Each is shifted by `offset`, and `xi` is the ratio furthest from 1. Default: false.
   */
  multiple?: boolean;
}

function singleMethod(problem: Problem, offset: number, isRelaxed: boolean): Method {
  const N = problem.vector();
  return {
    auxiliary: { p: () => problem.vector() },
    start({ phi, p }) {
      problem.assign(p, phi);
      return { R: shifted(energy(problem, p), offset), xi: 1, eta: 1, ...(isRelaxed && { relaxation: 0 }) };
    },
    step(step, { phi, p }): Scalars {
      problem.nonlinear(
        step.explicitOf((level) => level.arrays.p),
        N,
      );
      step.solve(p, N);
      const E1 = problem.nonlinear(p, N);
      const forms = problem.energetics(p, N, step.source);
      const decayed = decay(step.previous.R, shifted(forms.quadratic + E1, offset), step.dt, forms);
      const { xi } = decayed;
      const eta = scaling(xi, step.order);
      problem.assign(phi, times(eta, p));
      if (!isRelaxed) return { R: decayed.R, xi, eta };
      const E = eta ** 2 * forms.quadratic + (eta === 1 ? E1 : problem.nonlinearEnergy(times(eta, p)));
      const { R, zeta } = relax(decayed, shifted(E, offset));
      return { R, xi, eta, relaxation: zeta };
    },
    modifiedEnergy: ([{ scalars }]) => scalars.R - offset,
  };
}

const FAMILY = {
  steppers: ['bdf1', 'bdf2', 'bdf3', 'bdf4', 'bdf5'],
  checks: { offset: finite, multiple: boolean },
  decreasing: 'modifiedEnergy',
  keepsMass: false,
  handles: ['non-gradient', 'inertia'],
  extraVectors: { perLevel: 1, work: 4 },
  factor: { name: 'xi', remedy: 'Shorten dt, or raise offset or stabilizer.' },
} as const;

export const gsav = multistepScheme<'gsav', GsavOptions, Scalars>({
  ...FAMILY,
  name: 'gsav',
  title: 'GSAV',
  about: {
    law: 'R, which follows the energy plus offset, stays positive and never rises.',
    cost: '3 transforms, 1 diagonal solve.',
    advice:
      'Any order up to 5, for any dissipative system. Relaxation costs next to nothing, so prefer r-gsav.',
  },
  defaults: (problem, phi) => ({ offset: largeConstant(problem, phi), multiple: false }),
  method: (problem, { offset, multiple }) =>
    (multiple ? multipleMethod : singleMethod)(problem, offset, false),
});

export const relaxedGsav = multistepScheme<'r-gsav', GsavOptions, Scalars>({
  ...FAMILY,
  name: 'r-gsav',
  title: 'Relaxed GSAV',
  about: {
    law: 'R stays positive and never rises, and it is the true energy plus offset in every step in which that falls below it.',
    cost: '3 transforms, 1 diagonal solve.',
    advice: 'The choice for orders 3 to 5 with an energy law, where a slight drift of the mass does no harm.',
  },
  defaults: (problem, phi) => ({ offset: largeConstant(problem, phi), multiple: false }),
  method: (problem, { offset, multiple }) =>
    (multiple ? multipleMethod : singleMethod)(problem, offset, true),
});
