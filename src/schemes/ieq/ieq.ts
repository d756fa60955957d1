/**
 * Invariant energy quadratisation, as in Shen and Yang, "The IEQ and SAV approaches and their extensions for a class
 * of highly nonlinear gradient flow systems", Section 2.1 and equations (2.29) to (2.31). The step is that of
 * quadratized-flow.ts, and q is left as it comes.
 *
 * Law, for every dt: with Crank-Nicolson, Em falls by exactly dt (G mu, mu), or more with damping. With BDF1, and BDF2 at
 * equal steps, it falls by at least that if c > 0 and L is not negative. BDF3 to BDF5 have no law.
 */
import type { SpectralProblem } from '../../problems/spectral-problem';
import { multistepScheme } from '../multistep';
import { IEQ_FAMILY, withField, type IeqOptions } from './options';
import { QuadratizedFlow } from './quadratized-flow';

const scheme = multistepScheme<'ieq', IeqOptions, { xi: number; iterations: number }>({
  ...IEQ_FAMILY,
  name: 'ieq',
  title: 'IEQ',
  about: {
    law: 'A modified energy, quadratic in phi and a field q, never rises; for BDF2, at equal steps. None for BDF3 to BDF5.',
    cost: '2 transforms, and 2 for each iteration of conjugate gradients: mostly 1 to 5.',
    advice: 'When the auxiliary variable should be local. SAV has the same kind of law at constant cost.',
  },
  steppers: ['bdf1', 'bdf2', 'bdf3', 'bdf4', 'bdf5', 'cn'],
  method(problem, options) {
    const flow = new QuadratizedFlow(problem as SpectralProblem, options);
    const Q = flow.field();
    return {
      auxiliary: { q: flow.field },
      start({ phi, q }) {
        flow.evaluate(phi, q);
        return { xi: 1, iterations: 0 };
      },
      step(step, { phi, q }) {
        const iterations = flow.solve(step, phi);
        flow.advance(step, phi, q);
        flow.evaluate(phi, Q);
        return { xi: flow.ratio(q, Q), iterations };
      },
      modifiedEnergy: (levels) => flow.energy(levels),
    };
  },
});

export const ieq: typeof scheme = withField({
  ...scheme,
  traits(options) {
    const traits = scheme.traits(options);
    return traits.order > 2 ? { ...traits, decreasing: undefined } : traits;
  },
});
