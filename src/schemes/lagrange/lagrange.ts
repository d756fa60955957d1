/**
 * The Lagrange multiplier scheme of Cheng, Liu and Shen, Comput. Methods Appl. Mech. Engrg. 367, 113070 (2020),
 * equations (2.3) to (2.5) and (2.12) to (2.14); with a stabiliser and unequal steps, (4.1) to (4.5). With b = N(phi*):
 *
 *     (phi^{n+1} - phi_a)/tau = -G mu,    mu = L (theta phi^{n+1} + (1 - theta) phi^n) + eta b
 *     E1(phi^{n+1}) - E1_a = eta (b, phi^{n+1} - phi_a)
 *
 * Laws, on a step with a root. Crank-Nicolson: E^{n+1} - E^n = -dt (G mu, mu) for the original energy; backward Euler
 * loses more. BDF2 with equal steps: Et^{n+1} - Et^n <= -dt (G mu, mu), with psi = 2 phi^n - phi^{n-1} and
 *
 *     Et^n = ((phi^n, L phi^n) + (psi, L psi))/4 + (3 E1^n - E1^{n-1})/2.
 *
 * Departures: the paper assumes a root, and runs Newton's method from 1. We take the nearest within 1/2 of 1. If there
 * is none, eta = 1 unless that raises the energy; then the step is rescued (safeguards.ts), or under a tolerance
 * rejected. A source does not enter the equation for eta.
 */
import { combine, minus } from '../../compute/combination';
import { energyChanges } from '../../problems/energy-changes';
import { energy, type Problem } from '../../problems/problem';
import { boolean, oneOf } from '../../support/check';
import { PhasefieldError } from '../../support/errors';
import type { Method, MultistepOptions } from '../method';
import { multistepScheme } from '../multistep';
import type { Scheme } from '../scheme';
import type { Level, Scalars } from '../step';
import { laggedStart } from '../startup';
import { withErrorEstimate } from './adaptive';
import { modifiedMethod } from './modified';
import { chainRule, extrapolatedForce, forceAt, rootOf, valueOf, WINDOW } from './multiplier';
import { countedStart, fallBack, fallbackWarning, isAtRest, type Counted } from './safeguards';

export interface LagrangeOptions extends MultistepOptions<'bdf1' | 'bdf2' | 'cn'> {
  /**
   * What a run's `tolerance` measures a step against: `'line'`, the straight line through the last two levels, or
   * `'euler'`, a backward Euler step of this scheme, as in its paper, which doubles the work. Default: `'line'`.
   */
  estimate?: 'line' | 'euler';
  /**
   * Whether the nonlinear term is taken at the extrapolated `'state'`, or the `'force'` itself is extrapolated, as the
   * paper does for several fields. That costs one more transform, and is no more accurate. Default: `'state'`.
   */
  extrapolate?: 'state' | 'force';
  /**
   * Whether to take the paper's modified Crank-Nicolson form, whose equation for `eta` is a quadratic for any potential.
   * It does not converge while the integral of the potential rises, and warns of that. Default: false.
   */
  modified?: boolean;
}

function plainMethod(problem: Problem, forceOf: typeof forceAt): Method<Counted> {
  const [b, pb, q] = [problem.vector(), problem.vector(), problem.vector()];
  const changes = energyChanges(problem);
  return {
    start: countedStart,
    step(step, { phi }) {
      const force = forceOf(problem, step.explicit, b);
      step.solve(pb, b);
      step.respond(q, b);
      const { R, noise } = chainRule(problem, changes, step, { pb, q, force });
      const z = isAtRest(problem, pb, step.phi) ? 0 : rootOf(R, { window: WINDOW, noise });
      if (z === undefined) return fallBack(problem, step, pb, valueOf(R, 0), phi);
      problem.assign(phi, combine([1, z], [pb, q]));
      return { ...step.previous, eta: 1 + z, residual: 0 };
    },
    warnings: ({ scalars, steps }) => fallbackWarning(scalars.fallbacks, scalars.rescues, steps),
  };
}

/** Et of Theorem 2.2. */
function twoLevelEnergy(problem: Problem, [now, before]: readonly Level[]): number {
  const { phi } = now.arrays;
  if (!before) return energy(problem, phi);
  const psi = minus(combine([2], [phi]), before.arrays.phi);
  const E1 = (3 * problem.nonlinearEnergy(phi) - problem.nonlinearEnergy(before.arrays.phi)) / 2;
  return (problem.quadraticEnergy(phi) + problem.quadraticEnergy(psi)) / 2 + E1;
}

const general = multistepScheme<'lagrange', LagrangeOptions, Scalars>({
  name: 'lagrange',
  title: 'Lagrange multiplier',
  about: {
    law: "With 'cn' and 'bdf1' the original energy never rises; with 'cn' it falls by exactly the dissipation on every step whose equation for eta has a root. With 'bdf2', an average over two levels falls on those steps. The others are counted in `fallbacks`.",
    cost: '4 transforms, 2 diagonal solves, 1 scalar equation.',
    advice:
      'For the exact law of the original energy, which needs no lower bound. It allows no longer steps than the semi-implicit scheme.',
  },
  steppers: ['bdf1', 'bdf2', 'cn'],
  checks: { estimate: oneOf(['line', 'euler']), extrapolate: oneOf(['state', 'force']), modified: boolean },
  decreasing: 'energy',
  keepsMass: true,
  extraVectors: { perLevel: 1, work: 4 },
  factor: { name: 'eta', remedy: 'Shorten dt, or raise stabilizer.' },
  paperStartup: laggedStart,
  defaults: () => ({ estimate: 'line', extrapolate: 'state', modified: false }),
  method(problem, options) {
    const forceOf = options.extrapolate === 'force' ? extrapolatedForce : forceAt;
    const method = (options.modified ? modifiedMethod : plainMethod)(problem, forceOf);
    if (options.stepper === 'bdf2') method.modifiedEnergy = (levels) => twoLevelEnergy(problem, levels);
    return withErrorEstimate(problem, method, options.estimate) as unknown as Method;
  },
});

function withStepper(options: LagrangeOptions): LagrangeOptions {
  if (!options.modified) return options;
  if ((options.stepper ?? 'cn') === 'cn') return { ...options, stepper: 'cn' };
  throw new PhasefieldError(
    'argument',
    `scheme('lagrange'): modified is a form of stepper 'cn', but stepper is '${options.stepper}'.`,
  );
}

export const lagrange: Scheme<'lagrange', LagrangeOptions> = {
  ...general,
  withDefaults: (options) => general.withDefaults(withStepper(options)),
  begin: (setup, ...start) => general.begin({ ...setup, options: withStepper(setup.options) }, ...start),
  traits(options) {
    const { stepper = 'bdf2', modified } = withStepper(options);
    const traits = general.traits({ ...options, stepper });
    // A fallback keeps the original energy from rising, which is not the energy of these two laws.
    return stepper === 'bdf2' || modified ? { ...traits, decreasing: undefined } : traits;
  },
};
