/**
 * The semi-implicit scheme: the linear term is implicit and the nonlinear one extrapolated.
 *
 *     (phi^{n+1} - phi_a)/tau = -G (L phi^{n+1} + N(phi*))
 *
 * It is the baseline that the other schemes modify. It has no energy law; a stabiliser makes it robust in practice.
 */
import type { MultistepOptions } from './method';
import { multistepScheme } from './multistep';

export const semiImplicit = multistepScheme<'semi-implicit', MultistepOptions, Record<never, number>>({
  name: 'semi-implicit',
  title: 'Semi-implicit',
  about: {
    law: 'None.',
    cost: '2 transforms, 1 diagonal solve.',
    advice: 'The baseline. With a stabiliser it is as accurate as any scheme of its order, and the cheapest.',
  },
  steppers: ['bdf1', 'bdf2', 'bdf3', 'bdf4', 'bdf5', 'cn'],
  checks: {},
  keepsMass: true,
  handles: ['non-gradient', 'inertia'],
  method(problem) {
    const N = problem.vector();
    return {
      start: () => ({}),
      step(step, next) {
        problem.nonlinear(step.explicit, N);
        step.solve(next.phi, N);
        return {};
      },
    };
  },
});
