/** The scheme for flows with integral constraints: options, history and energies. Its equations are in approaches.ts. */
import { combine } from '../../compute/combination';
import type { Problem } from '../../problems/problem';
import type { SpectralProblem } from '../../problems/spectral-problem';
import { finite, reject } from '../../support/check';
import { PhasefieldError } from '../../support/errors';
import { checkDamping, type DampingOption } from '../damping';
import type { MultistepOptions } from '../method';
import { largeConstant, multistepScheme } from '../multistep';
import { root, savEnergy } from '../sav';
import type { Scheme, Warning } from '../scheme';
import type { Level, Scalars } from '../step';
import type { Stepper } from '../steppers';
import { multiplierSearch, type Approach } from './approaches';
import { EXTRA_VECTORS, numbered, Stage } from './stage';

export interface ConstrainedSavOptions extends MultistepOptions<'bdf1' | 'bdf2' | 'cn'>, DampingOption {
  /**
   * `1` holds the constraints exactly and has no energy law. `2` holds them and has a law for the original energy.
   * `3` has that law too and holds them nearly, but in some regimes its `eta` strays from 1 at any step, and the
   * order falls to 1. `'linear'` has the law of SAV and lets them drift at the order of the scheme. Default: 1.
   */
  approach?: Approach;
  /** C0, under the root of approaches 1 and `'linear'`. Default: 1000 times the volume or the first energy, whichever is larger. */
  offset?: number;
}

const APPROACHES: readonly Approach[] = [1, 2, 3, 'linear'];

/** The energy of approaches 2 and 3: the original one, or for BDF2 that of (3.25). */
function balancedEnergy(problem: Problem, stepper: Stepper, [now, before]: readonly Level[]): number {
  const quadratic = problem.quadraticEnergy(now.arrays.phi);
  if (stepper !== 'bdf2' || !before) return quadratic + now.scalars.E1;
  const ahead = problem.quadraticEnergy(combine([2, -1], [now.arrays.phi, before.arrays.phi]));
  return (quadratic + ahead + 3 * now.scalars.E1 - before.scalars.E1) / 2;
}

function fallbackWarnings({ scalars: { fallbacks, linearised } }: Level): Warning[] {
  const steps = (count: number): string => `${count} step${count > 1 ? 's' : ''}`;
  const sentences = [
    linearised > 0 &&
      `On ${steps(linearised)} no multipliers met the constraints, which were kept to first order only. ` +
        'Shorten dt, or add damping.',
    fallbacks > linearised &&
      `On ${steps(fallbacks - linearised)} the energy balance had no root near 1. These took eta = 1, so they hold ` +
        'the constraints but not the energy law. A shorter dt seldom helps; approach 1 needs no such root.',
  ];
  return fallbacks > 0 ? [{ code: 'fallback', message: sentences.filter(Boolean).join(' ') }] : [];
}

const scheme = multistepScheme<'constrained-sav', ConstrainedSavOptions, Scalars>({
  name: 'constrained-sav',
  title: 'SAV with constraints',
  about: {
    law:
      'Approaches 1 and 2 hold the constraints to rounding. Approaches 2 and 3 lower the original energy (BDF2: a ' +
      "two-level form of it) on steps with a root; 'linear' lowers that of SAV on every step.",
    cost: '3 diagonal solves and a few sums; 8 transforms for a vesicle, 2 a field for a partition, more for approaches 2 and 3.',
    advice:
      'The scheme for models with constraints. Approach 1 is the cheapest exact one, and the most robust; approach 3 can fall to first order.',
  },
  steppers: ['bdf1', 'bdf2', 'cn'],
  checks: {
    approach: (value, name) =>
      APPROACHES.find((approach) => approach === value) ?? reject(name, value, "1, 2, 3 or 'linear'"),
    offset: finite,
    damping: checkDamping,
  },
  keepsMass: true,
  extraVectors: EXTRA_VECTORS,
  factor: {
    name: 'eta',
    remedy: 'Shorten dt, or add damping. In approach 1, raise offset; from approach 2 or 3, turn to 1.',
  },
  handles: ['constraints'],
  needs: {
    description: 'a gradient flow with constraints',
    test: (model) => model.diagonal && model.demands.includes('constraints'),
  },
  defaults: (problem, phi) => ({ approach: 1, damping: 0, offset: largeConstant(problem, phi) }),
  method(problem, options) {
    const { approach, stepper, offset } = options;
    const spectral = problem as SpectralProblem;
    const stage = new Stage(spectral, options.damping);
    const { constraints, candidates, damped } = stage;
    const findMultipliers = multiplierSearch(stage, approach, offset);
    const hasR = approach === 1 || approach === 'linear';
    return {
      auxiliary: {
        ...stage.auxiliary,
        targets: () => spectral.space.workspace.allocate(constraints.list.length),
      },
      start(arrays) {
        const { E1, H } = stage.evaluate(arrays);
        constraints.checkIndependent(stage.gradients(arrays));
        arrays.targets.write(H);
        return {
          ...{ E1, eta: 1, ...(hasR && { r: root(E1, offset) }), fallbacks: 0, linearised: 0 },
          ...{
            ...numbered(
              'lambda',
              H.map(() => 0),
            ),
            ...numbered('constraint', H),
          },
        };
      },
      step(step, next) {
        const targets = [...step.past[0].arrays.targets.view()];
        const { x, r, failed } = findMultipliers(step, targets);
        candidates.write(x, next.phi);
        next.targets.write(targets);
        const { E1, H } = stage.evaluate(next);
        constraints.checkIndependent(stage.gradients(next));
        const fallbacks = step.previous.fallbacks + Number(failed !== undefined);
        const linearised = step.previous.linearised + Number(failed === 'constraints');
        return {
          ...{ E1, eta: x[0], ...(r !== undefined && { r }), fallbacks, linearised },
          ...{ ...numbered('lambda', x.slice(1)), ...numbered('constraint', H) },
        };
      },
      modifiedEnergy: (levels) =>
        (hasR ? savEnergy(problem, stepper, offset, levels) : balancedEnergy(problem, stepper, levels)) +
        (damped?.energy(stepper, levels) ?? 0),
      error: ({ scalars }, [before]) =>
        scalars.linearised > before.scalars.linearised ? Infinity : undefined,
      warnings: fallbackWarnings,
    };
  },
});

export const constrainedSav: Scheme<'constrained-sav', ConstrainedSavOptions> = {
  ...scheme,
  variants: APPROACHES.flatMap((approach) => scheme.variants.map((variant) => ({ approach, ...variant }))),
  withDefaults: (options) => ({ approach: 1, ...scheme.withDefaults(options) }),
  // Only the linear scheme has its law on every step.
  traits: (options) => ({
    ...scheme.traits(options),
    decreasing: options.approach === 'linear' ? 'modifiedEnergy' : undefined,
  }),
  begin(setup, initial, dt) {
    if (!setup.exact) return scheme.begin(setup, initial, dt);
    const message =
      'exact cannot be used with constraints, since no source makes a solution exact that breaks them. ' +
      'Measure against a reference run instead.';
    throw new PhasefieldError('unsupported', message);
  },
};
