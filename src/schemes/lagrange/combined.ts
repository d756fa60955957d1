/**
 * The combined scheme of Liu, Zheng and Li, "An enhanced and highly efficient semi-implicit combined Lagrange multiplier
 * approach with preserving original energy law for dissipative systems", Schemes 2 to 7. It takes the semi-implicit step
 *
 *     (pb - phi_a)/tau = -G (L (theta pb + (1 - theta) phi^n) + N(phi*))
 *
 * and keeps it if E(pb) <= E^n. Only otherwise is it corrected by a multiplier eta: see corrections.ts.
 *
 * Law, for every dt: E^{n+1} <= E^n, for the original energy.
 *
 * Departures: eta is 1 on a step that is kept; the eta of the paper's Schemes 2, 3, 5, 6 and 7 is ours less 1. Its
 * theorems assume that a correction exists. Often none does, and the step is then rescued (safeguards.ts), or under
 * a tolerance rejected. A source may raise the energy, so with one every step is kept.
 */
import { energy, type Problem } from '../../problems/problem';
import { oneOf } from '../../support/check';
import { PhasefieldError } from '../../support/errors';
import type { Method, MultistepOptions } from '../method';
import { multistepScheme } from '../multistep';
import type { Scheme, Warning } from '../scheme';
import { laggedStart } from '../startup';
import type { Level } from '../step';
import { byDissipation, byForce, byScaling, type Correction } from './corrections';
import { forceAt } from './multiplier';
import { fallbackWarning, isAtMost, measureEnergy, rescue, shareOfSteps } from './safeguards';

type Steppers = 'bdf1' | 'bdf2' | 'bdf3' | 'bdf4' | 'cn';

export interface CombinedLagrangeOptions extends MultistepOptions<Steppers> {
  /**
   * How a step that raises the energy is corrected. `'force'` multiplies the nonlinear term by `eta`. `'scaling'`, the
   * paper's form for BDF1 to BDF4, multiplies the solution by `1 - (1 - eta)^(order + 1)`: it changes the mass, and
   * seldom finds a root. Default: `'force'`.
   */
  correction?: 'force' | 'scaling';
}

/** `corrections` and `fallbacks` count the steps so far that a multiplier has mended, and that none could. */
type Tested = { energy: number; eta: number; corrections: number; fallbacks: number };

/** Corrections on more than this share of the steps mean that the semi-implicit step is unstable. */
const FREQUENT = 0.1;

function warningsOf({ scalars: { corrections, fallbacks }, steps }: Level<Tested>): Warning[] {
  const rescued = fallbackWarning(fallbacks, fallbacks, steps);
  if (corrections <= Math.max(2, FREQUENT * steps)) return rescued;
  const frequent =
    `The energy had to be corrected on ${shareOfSteps(corrections, steps)}, so the result is stable but may be wrong. ` +
    "Shorten dt, add a stabilizer, or take stepper 'bdf2', which allows longer steps than 'cn', 'bdf3' and 'bdf4'.";
  return [{ code: 'fallback', message: [frequent, ...rescued.map(({ message }) => message)].join(' ') }];
}

function combinedMethod(problem: Problem, correct: Correction): Method<Tested> {
  const b = problem.vector();
  return {
    start: ({ phi }) => ({ energy: energy(problem, phi), eta: 1, corrections: 0, fallbacks: 0 }),
    step(step, { phi }) {
      const { previous } = step;
      const force = forceAt(problem, step.explicit, b);
      step.solve(phi, b);
      const predicted = measureEnergy(problem, phi);
      if (step.source || isAtMost(predicted, previous.energy))
        return { ...previous, energy: predicted.energy, eta: 1 };

      const excess = predicted.energy - previous.energy;
      for (const { eta, state } of correct({ step, pb: phi, force, excess, noise: predicted.rounding })) {
        if (!isAtMost(measureEnergy(problem, state), previous.energy)) continue;
        problem.assign(phi, state);
        return { ...previous, energy: energy(problem, phi), eta, corrections: previous.corrections + 1 };
      }
      const rescued = rescue(problem, step.phi, step.dt, previous.energy, phi);
      return { ...previous, energy: rescued, eta: 1, fallbacks: previous.fallbacks + 1 };
    },
    error: ({ scalars }, [before]) => (scalars.fallbacks > before.scalars.fallbacks ? Infinity : undefined),
    warnings: warningsOf,
  };
}

const FAMILY = {
  name: 'combined-lagrange',
  steppers: ['bdf1', 'bdf2', 'bdf3', 'bdf4', 'cn'],
  decreasing: 'energy',
  keepsMass: true,
  extraVectors: { perLevel: 0, work: 4 },
  factor: { name: 'eta', remedy: 'Shorten dt, or raise stabilizer.' },
  paperStartup: laggedStart,
} as const;

const general = multistepScheme<'combined-lagrange', CombinedLagrangeOptions, Tested>({
  ...FAMILY,
  title: 'Combined Lagrange multiplier',
  about: {
    law: 'The original energy never rises. Steps that a multiplier mends are counted in `corrections`, and those that give way to a damped step of first order in `fallbacks`.',
    cost: '2 transforms, 1 diagonal solve and the energy; more only on a step that would raise it.',
    advice:
      'The semi-implicit scheme with a guarantee for the original energy, at little more than its cost. Frequent corrections mean that dt is too long.',
  },
  checks: { correction: oneOf(['force', 'scaling']) },
  defaults: () => ({ correction: 'force' }),
  method: (problem, options) =>
    combinedMethod(problem, (options.correction === 'scaling' ? byScaling : byForce)(problem)),
});

function checked(options: CombinedLagrangeOptions): CombinedLagrangeOptions {
  if (options.correction !== 'scaling' || options.stepper !== 'cn') return options;
  throw new PhasefieldError(
    'argument',
    "scheme('combined-lagrange'): correction 'scaling' is for the steppers 'bdf1' to 'bdf4', but stepper is 'cn'.",
  );
}

export const combinedLagrange: Scheme<'combined-lagrange', CombinedLagrangeOptions> = {
  ...general,
  variants: [...general.variants, { stepper: 'bdf2', correction: 'scaling' }],
  withDefaults: (options) => general.withDefaults(checked(options)),
  begin: (setup, ...start) => general.begin({ ...setup, options: checked(setup.options) }, ...start),
  traits: (options) => ({ ...general.traits(options), keepsMass: options.correction !== 'scaling' }),
};

export const combinedDissipative = multistepScheme<'combined-lagrange', MultistepOptions<Steppers>, Tested>({
  ...FAMILY,
  title: 'Combined Lagrange multiplier, for dissipative systems',
  about: {
    law: "The original energy never rises. With 'bdf1' and 'cn' a correction always exists.",
    cost: 'That of the semi-implicit scheme and the energy; more only on a step that would raise it.',
    advice: 'For a flow that loses energy without being a gradient flow, such as Navier-Stokes.',
  },
  checks: {},
  handles: ['non-gradient'],
  needs: {
    description: 'a dissipative system that is no gradient flow',
    test: (model) => model.demands.includes('non-gradient'),
  },
  method: (problem) => combinedMethod(problem, byDissipation(problem)),
});
