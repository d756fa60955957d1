/**
 * The baseline of Cheng and Shen, SIAM J. Sci. Comput. 42 (2020), section 5.1.3: SAV with a second scalar for a
 * penalty (H - H0)^2 / (2 sigma). The paper gives only the energy (5.3), from which this is rebuilt. With r and b as
 * in SAV, c = (dH/dphi)* and V ~ H - H0:
 *
 *     (phi^{n+1} - phi_a)/tau = -G (L phi^{n+1} + r^{n+1} b + V^{n+1} c / sigma)
 *     V^{n+1} - V_a = (c, phi^{n+1} - phi_a)
 *
 * Crank-Nicolson has the averages of phi, r and V on the right of the first line. So lambda = -V/sigma, and as sigma
 * tends to 0 this becomes the linear scheme of approaches.ts.
 *
 * Law, for every dt: the energy of SAV plus V^2 / (2 sigma) does not rise; for BDF2, in its two-level form.
 */
import type { PenalisedProblem } from '../../problems/penalised-problem';
import { finite } from '../../support/check';
import { checkDamping } from '../damping';
import { largeConstant, multistepScheme } from '../multistep';
import { root, savEnergy, type SavOptions } from '../sav';
import type { Scalars } from '../step';
import { EXTRA_VECTORS, linearEquation, Stage } from './stage';

export const penaltySav = multistepScheme<'constrained-sav', SavOptions, Scalars>({
  name: 'constrained-sav',
  title: 'SAV with a scalar for a penalty (MSAV)',
  about: {
    law: 'A modified energy, quadratic in phi, r and the excess V of the area, never rises; for BDF2, at equal steps.',
    cost: '5 transforms, 3 diagonal solves.',
    advice:
      'For a vesicle with a penalty. The penalty is implicit, so a strict one does not shorten the stable step.',
  },
  steppers: ['bdf1', 'bdf2', 'cn'],
  checks: { offset: finite, damping: checkDamping },
  decreasing: 'modifiedEnergy',
  keepsMass: true,
  extraVectors: EXTRA_VECTORS,
  factor: { name: 'eta', remedy: 'Shorten dt, add damping, or raise offset.' },
  needs: { description: 'one with penalties in their place', test: (model) => model.penalised === true },
  defaults: (problem, phi) => ({ damping: 0, offset: largeConstant(problem, phi) }),
  method(problem, { stepper, offset, damping }) {
    const { inner, penalty } = problem as PenalisedProblem;
    const { target, sigma } = penalty;
    const stage = new Stage(inner, damping);
    const { candidates } = stage;
    return {
      auxiliary: stage.auxiliary,
      start(arrays) {
        const { E1, H } = stage.evaluate(arrays);
        const V = H[0] - target;
        return { E1, eta: 1, r: root(E1, offset), V, lambda: -V / sigma, constraint: H[0] };
      },
      step(step, next) {
        const { theta } = step;
        const Va = step.scalarBase('V');
        const sav = stage.prepareSav(step, offset);
        const x = stage.solveLinear((x) => [
          sav.equation(x),
          linearEquation(x, 1, { weight: sigma, constant: Va, factor: -theta, work: candidates.work(1, x) }),
        ]);
        candidates.write(x, next.phi);
        const { E1, H } = stage.evaluate(next);
        const [eta, lambda] = x;
        return { E1, eta, r: sav.r(x), V: Va + (-sigma * lambda - Va) / theta, lambda, constraint: H[0] };
      },
      modifiedEnergy(levels) {
        const [V, before = V] = levels.map(({ scalars }) => scalars.V);
        const squared = stepper === 'bdf2' ? (V ** 2 + (2 * V - before) ** 2) / 2 : V ** 2;
        const damped = stage.damped?.energy(stepper, levels) ?? 0;
        return savEnergy(inner, stepper, offset, levels) + squared / (2 * sigma) + damped;
      },
    };
  },
});
