/**
 * The stabilised exponential SAV schemes of Meng, Cheng and Liu, "The stabilized exponential-SAV approach preserving
 * maximum bound principle for nonlocal Allen-Cahn equation": sESAV1, equation (14), and sESAV2, (19). With s ~ E1(phi),
 * an explicit pair (phi*, s*) and m = theta phi^{n+1} + (1 - theta) phi^n:
 *
 *     g = exp(s* - E1(phi*))
 *     (phi^{n+1} - phi^n)/dt = -G (L m + g N(phi*) + kappa g (m - phi*))
 *     s^{n+1} - s^n = g (N(phi*), phi^{n+1} - phi^n)                         sESAV1: theta = 1, phi* = phi^n
 *     s^{n+1} - s^n = g (N(phi*) + kappa (m - phi*), phi^{n+1} - phi^n)      sESAV2: theta = 1/2
 *
 * sESAV2 takes (phi*, s*) from half a step of sESAV1, (21), or by extrapolation, (20).
 *
 * Law, for every dt, if L is not negative: (phi, L phi)/2 + s does not rise.
 *
 * Bound: let G = M, let L have no positive entry off its diagonal and rows that sum to 0, as the nonlocal operator
 * does, and let kappa >= |F''| between the wells. Then sESAV1 keeps phi between them for every dt, and sESAV2 with the
 * half step does so while M dt (kappa g + L_pp) <= 2 at every point p.
 *
 * Departures: the paper has G = 1, and f = -N. Its g is our column xi, whose exponent may be divided by a scale.
 */
import { combine, minus, times, type Linear } from '../../compute/combination';
import type { Vector } from '../../problems/problem';
import { oneOf, positive } from '../../support/check';
import type { MultistepOptions } from '../method';
import { multistepScheme } from '../multistep';
import type { Step } from '../step';
import { boundingConstant } from './bound';

export interface SesavOptions extends MultistepOptions<'bdf1' | 'cn'> {
  /** `'bdf1'` is sESAV1, and `'cn'` the midpoint scheme sESAV2. Default: `'cn'`. */
  stepper?: 'bdf1' | 'cn';
  /**
   * kappa, the constant of the scheme's own stabilising term. Default: what the maximum bound needs, the largest `|F''|`
   * over the start and the wells around it (2 for the double well); 0 if F depends on more than one field's value.
   */
  stabilizer?: number;
  /**
   * How `'cn'` predicts the midpoint. `'extrapolation'` costs half as much, but only `'half-step'` is proved to keep
   * the bound. Default: `'half-step'`.
   */
  predictor?: 'half-step' | 'extrapolation';
  /** C in `xi = exp((s - E1)/C)`. Raise it if xi drifts, as it may in a large box; both laws hold for any. Default: 1. */
  scale?: number;
}

type Scalars = { s: number; xi: number };

const scheme = multistepScheme<'sesav', SesavOptions, Scalars>({
  name: 'sesav',
  title: 'sESAV',
  about: {
    law:
      'A modified energy never rises. For nonlocal Allen-Cahn, phi also stays between the wells: with bdf1 at every ' +
      'step, with cn and the half-step predictor while mobility * dt * (stabilizer * xi + epsilon^2 * integral of J) <= 2.',
    cost: '2 transforms, 1 diagonal solve; twice that for cn with the half-step predictor.',
    advice: 'When phi must stay within its bounds, as under a logarithmic potential.',
  },
  steppers: ['cn', 'bdf1'],
  checks: { predictor: oneOf(['half-step', 'extrapolation']), scale: positive },
  ownsStabilizer: true,
  decreasing: 'modifiedEnergy',
  keepsMass: true,
  factor: { name: 'xi', remedy: 'Shorten dt, or raise scale.' },
  defaults: (problem, phi) => ({
    stabilizer: boundingConstant(problem, phi),
    predictor: 'half-step',
    scale: 1,
  }),

  method(problem, { stabilizer: kappa, predictor, scale: C }) {
    const [N, half] = [problem.vector(), problem.vector()];

    /** Sets N = N(phi*), solves (m - phi^n)/tau = -G (L m + g N + kappa g (m - phi*)) + h, and returns g. */
    function solve(
      m: Vector,
      { phi, source }: Step<Scalars>,
      tau: number,
      star: Linear,
      sStar: number,
    ): number {
      const g = Math.exp((sStar - problem.nonlinear(star, N)) / C);
      const rhs = source ? combine([1, tau], [phi, source]) : phi;
      problem.solve(m, {
        tau,
        shift: kappa * g,
        rhs,
        force: times(tau * g, combine([1, -kappa], [N, star])),
      });
      return g;
    }

    function firstOrder(step: Step<Scalars>, dt: number, out: Vector): Scalars {
      const { phi, previous } = step;
      const g = solve(out, step, dt, phi, previous.s);
      return { s: previous.s + g * problem.dot(N, minus(out, phi)), xi: g };
    }

    function predict(step: Step<Scalars>): [Linear, number] {
      const { dt, past } = step;
      if (predictor === 'half-step' || past.length < 2) return [half, firstOrder(step, dt / 2, half).s];
      const [now, before] = past;
      return [step.explicit, now.scalars.s + (dt / (2 * now.dt)) * (now.scalars.s - before.scalars.s)];
    }

    function secondOrder(step: Step<Scalars>, out: Vector): Scalars {
      const { dt, phi, previous } = step;
      const [star, sStar] = predict(step);
      const m = out;
      const g = solve(m, step, dt / 2, star, sStar);
      const s = previous.s + 2 * g * problem.dot(combine([1, kappa, -kappa], [N, m, star]), minus(m, phi));
      problem.assign(out, combine([2, -1], [m, phi]));
      return { s, xi: g };
    }

    return {
      start: ({ phi }) => ({ s: problem.nonlinearEnergy(phi), xi: 1 }),
      step: (step, { phi }) =>
        step.stepper === 'cn' ? secondOrder(step, phi) : firstOrder(step, step.dt, phi),
      modifiedEnergy: ([{ arrays, scalars }]) => problem.quadraticEnergy(arrays.phi) + scalars.s,
    };
  },
});

export const sesav: typeof scheme = {
  ...scheme,
  variants: [...scheme.variants, { stepper: 'cn', predictor: 'extrapolation' }],
};
