/**
 * Relaxed IEQ, the REQ of Meng, Cheng and Liu, "Improving the accuracy and consistency of the energy quadratization
 * method with an energy-optimized technique", Section 2. An IEQ step gives phi^{n+1} and qh. Then, with Q = Q(phi^{n+1}),
 *
 *     q^{n+1} = Q + w (qh - Q),
 *
 * for the least w in [0, 1] with c ||q^{n+1}||^2 <= c ||qh||^2 + eta dt (G mu, mu). This is A w^2 + b w + C <= 0.
 *
 * Law, for every dt, where the IEQ step has its own: Em falls by at least (1 - eta) dt (G mu, mu).
 *
 * Departures: the paper has c = 1 and Crank-Nicolson only. Its name for w is xi; here it is the column `relaxation`.
 */
import { combine, minus } from '../../compute/combination';
import type { SpectralProblem } from '../../problems/spectral-problem';
import { numberThat } from '../../support/check';
import { multistepScheme } from '../multistep';
import { IEQ_FAMILY, withField, type IeqOptions } from './options';
import { QuadratizedFlow } from './quadratized-flow';

export interface RelaxedIeqOptions extends IeqOptions<'cn' | 'bdf1'> {
  /** The share of a step's dissipation that may be spent on bringing q back to its definition, from 0 to 1. Default: 0.95. */
  eta?: number;
}

export const relaxedIeq = withField(
  multistepScheme<'r-ieq', RelaxedIeqOptions, { xi: number; relaxation: number; iterations: number }>({
    ...IEQ_FAMILY,
    name: 'r-ieq',
    title: 'Relaxed IEQ',
    about: {
      law: 'The modified energy of IEQ falls by at least the share 1 - eta of the dissipation.',
      cost: 'That of IEQ.',
      advice: 'IEQ whose field q is drawn back to its definition, with a guaranteed rate of decay.',
    },
    steppers: ['cn', 'bdf1'],
    checks: { ...IEQ_FAMILY.checks, eta: numberThat('a number from 0 to 1', (eta) => eta >= 0 && eta <= 1) },
    defaults: (problem, phi) => ({ ...IEQ_FAMILY.defaults(problem, phi), eta: 0.95 }),
    method(problem, options) {
      const flow = new QuadratizedFlow(problem as SpectralProblem, options);
      const [{ c }, Q] = [flow, flow.field()];
      return {
        auxiliary: { q: flow.field },
        start({ phi, q }) {
          flow.evaluate(phi, q);
          return { xi: 1, relaxation: 0, iterations: 0 };
        },
        step(step, { phi, q }) {
          const iterations = flow.solve(step, phi);
          flow.advance(step, phi, q);
          flow.evaluate(phi, Q);
          const gap = minus(q, Q);
          const [A, b] = [c * flow.dot(gap, gap), 2 * c * flow.dot(gap, Q)];
          const C = -A - b - options.eta * flow.dissipation(step);
          const w = C <= 0 ? 0 : Math.min(1, (2 * C) / (-b + Math.sqrt(Math.max(0, b * b - 4 * A * C))));
          problem.assign(q, combine([w, 1 - w], [q, Q]));
          return { xi: flow.ratio(q, Q), relaxation: w, iterations };
        },
        modifiedEnergy: (levels) => flow.energy(levels),
      };
    },
  }),
);
