/**
 * The constant scalar auxiliary variable scheme of Zhang and Wang, "A New Scalar Auxiliary Variable Approach for Gradient
 * Flows", Sections 3 and 4. The variable r should stay at 1, and alpha is small. With b = r* N(phi*):
 *
 *     (phi^{n+1} - phi_a)/tau = -G (L phi^{n+1} + b)
 *     r^{n+1} - r_a = alpha [(b, phi^{n+1} - phi_a) - (E1(phi^{n+1}) - E1_a)]
 *
 * Crank-Nicolson has the average of phi over the step on the right of the first line, and starts with phi^{-1} = phi^0.
 * With several potentials each has its own r, b and second line, and the first line has the sum of the b.
 *
 * Law, for every dt, if L is not negative: E(phi) + (r - 1)/alpha does not rise. For BDF2 at equal steps this holds for
 * the mean of its values at level n and at twice that level less the one before. It bounds nothing, since r has no bound.
 *
 * Departures: we advance w = E1 + (r - 1)/alpha, by w^{n+1} - w_a = (b, phi^{n+1} - phi_a), so that nothing is divided
 * by alpha, which may be 0. The paper prints BDF2 with the extrapolation of Crank-Nicolson, which is of first order there.
 */
import { combine, minus, type Linear } from '../compute/combination';
import type { Functional } from '../problems/problem';
import { boolean, nonNegative } from '../support/check';
import { furthestFromOne } from './gsav/multiple';
import type { MultistepOptions } from './method';
import { largeConstant, multistepScheme } from './multistep';
import type { Level, Scalars } from './step';

export interface CsavOptions extends MultistepOptions<'bdf1' | 'bdf2' | 'cn'> {
  /**
   * How strongly r answers to an error in the energy. At 0 the scheme is the semi-implicit one. Default: 0.001 divided by
   * the volume or the first energy, whichever is larger.
   */
  alpha?: number;
  /**
   * Whether each term of a potential that is given as several has an auxiliary variable of its own: the columns `r1`,
   * `r2` and so on, with `r` the one furthest from 1. Default: false.
   */
  multiple?: boolean;
}

export const csav = multistepScheme<'csav', CsavOptions, Scalars>({
  name: 'csav',
  title: 'CSAV',
  about: {
    law: 'E + (r - 1)/alpha never rises; for BDF2, at equal steps. This bounds neither phi nor E.',
    cost: '2 transforms, 1 diagonal solve.',
    advice:
      'The semi-implicit scheme with a record of its error in the energy. It asks for no lower bound, but needs a stabiliser.',
  },
  steppers: ['bdf1', 'bdf2', 'cn'],
  checks: { alpha: nonNegative, multiple: boolean },
  decreasing: 'modifiedEnergy',
  keepsMass: true,
  handles: ['inertia'],
  factor: { name: 'r', remedy: 'Shorten dt, lower alpha, or raise stabilizer.' },
  defaults: (problem, phi) => ({ alpha: 1 / largeConstant(problem, phi), multiple: false }),
  method(problem, { stepper, alpha, multiple }) {
    const whole: Functional = {
      value: (u) => problem.nonlinearEnergy(u),
      gradient: (u, out) => problem.nonlinear(u, out),
    };
    const terms = (multiple ? problem.parts : [whole]).map((E1, i) => {
      const suffix = multiple ? i + 1 : '';
      return { E1, N: problem.vector(), r: `r${suffix}`, w: `w${suffix}` };
    });
    const forces = terms.map(({ N }) => N);

    /** The scalars of a level, from each term's w and E1. */
    function scalarsOf(values: readonly (readonly [number, number])[]): Scalars {
      const scalars: Scalars = {};
      values.forEach(([w, E1], i) => {
        scalars[terms[i].r] = 1 + alpha * (w - E1);
        scalars[terms[i].w] = w;
      });
      return { r: furthestFromOne(terms.map(({ r }) => scalars[r])), ...scalars };
    }
    const Em = (phi: Linear, w: number): number => problem.quadraticEnergy(phi) + w;
    const wOf = ({ scalars }: Level): number => terms.reduce((sum, { w }) => sum + scalars[w], 0);

    return {
      start: ({ phi }) => scalarsOf(terms.map(({ E1 }) => E1.value(phi)).map((value) => [value, value])),
      step(step, { phi }) {
        const explicit = step.past.length > 1 ? step.explicit : step.phi;
        for (const { E1, N } of terms) E1.gradient(explicit, N);
        const factors = terms.map(({ r }) => step.scalarExplicit(r));
        step.solve(phi, combine(factors, forces));
        const change = minus(phi, step.base);
        return scalarsOf(
          terms.map(({ E1, N, w }, i) => [
            step.scalarBase(w) + factors[i] * problem.dot(N, change),
            E1.value(phi),
          ]),
        );
      },
      modifiedEnergy([now, before]) {
        const present = Em(now.arrays.phi, wOf(now));
        if (stepper !== 'bdf2' || !before) return present;
        const ahead = combine([2, -1], [now.arrays.phi, before.arrays.phi]);
        return (present + Em(ahead, 2 * wOf(now) - wOf(before))) / 2;
      },
    };
  },
});
