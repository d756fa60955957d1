/**
 * Energy-optimised IEQ: Meng, Cheng and Liu, "Improving the accuracy and consistency of the energy quadratization
 * method with an energy-optimized technique", Section 3. An IEQ step gives phi^{n+1}. Then q^{n+1} is the field nearest
 * to Q = Q(phi^{n+1}) for which the modified energy does not rise. As a function of q^{n+1}, that energy is
 * c k ||q^{n+1} - p||^2 + rest, so
 *
 *     q^{n+1} = p + lambda (Q - p),    lambda = min(1, sqrt(R) / ||Q - p||),    R = (Em^n - rest) / (c k)
 *
 * with k = 1, p = 0 for BDF1 and Crank-Nicolson, and k = 5/2, p = 2 q^n / 5 for BDF2. Several squares share one lambda.
 *
 * Law, for every dt, where the IEQ step has its own: Em^{n+1} = min(Em^n, E(phi^{n+1})) for BDF1 and Crank-Nicolson
 * without damping. In every case Em does not rise.
 *
 * Departures: the paper has c = 1. For c < 0 the bound on q is a lower one, so max replaces the min of its Section 4.4.
 * The first step of BDF2 already bounds BDF2's energy. A source h lets Em rise by its work, dt (mu, h).
 */
import { combine, times } from '../../compute/combination';
import type { SpectralProblem } from '../../problems/spectral-problem';
import { multistepScheme } from '../multistep';
import { IEQ_FAMILY, withField, type IeqOptions } from './options';
import { QuadratizedFlow } from './quadratized-flow';

export const eopIeq = withField(
  multistepScheme<
    'eop-ieq',
    IeqOptions<'bdf1' | 'bdf2' | 'cn'>,
    { xi: number; lambda: number; iterations: number }
  >({
    ...IEQ_FAMILY,
    name: 'eop-ieq',
    title: 'Energy-optimised IEQ',
    about: {
      law: 'The modified energy of IEQ never rises. With BDF1 and CN it is the true energy for as long as that falls.',
      cost: 'That of IEQ.',
      advice:
        'The IEQ scheme to prefer: q cannot drift while the energy falls. The error of phi is about the same.',
    },
    steppers: ['bdf1', 'bdf2', 'cn'],
    method(problem, options) {
      const flow = new QuadratizedFlow(problem as SpectralProblem, options);
      const [{ c }, Q] = [flow, flow.field()];
      const [k, share] = options.stepper === 'bdf2' ? [5 / 2, 2 / 5] : [1, 0];
      return {
        auxiliary: { q: flow.field },
        start({ phi, q }) {
          flow.evaluate(phi, q);
          return { xi: 1, lambda: 1, iterations: 0 };
        },
        step(step, { phi, q }) {
          const { past } = step;
          const iterations = flow.solve(step, phi);
          flow.evaluate(phi, Q);
          const allowed = flow.energy(past) + flow.supply(step, phi);
          const excess = flow.energy([{ arrays: { phi, q: Q } }, past[0]]) - allowed;
          const p = times(share, past[0].arrays.q);
          const v = combine([1, -1], [Q, p]);
          // R = ||Q - p||^2 - excess / (c k), and the bound is active just when the excess is positive.
          const size = excess > 0 ? flow.dot(v, v) : 0;
          const lambda = size > 0 ? Math.sqrt(Math.max(0, 1 - excess / (c * k * size))) : 1;
          problem.assign(q, lambda === 1 ? Q : combine([1, lambda], [p, v]));
          return { xi: lambda === 1 ? 1 : flow.ratio(q, Q), lambda, iterations };
        },
        modifiedEnergy: (levels) => flow.energy(levels),
      };
    },
  }),
);
