/** The steps of steps.ts as methods, for any split flow. */
import { formatNumber } from '../../display/text';
import type { SplitFlow } from '../../problems/mobility/split-flow';
import type { OneStepMethod } from '../one-step';
import type { About, Warning } from '../scheme';
import type { Level } from '../step';
import { MobilitySteps } from './steps';

export interface MobilitySavOptions {
  /** `'bdf1'` is the first-order form. `'cn'`, of second order, is only for `quadraticFlow`. Default: `'bdf1'`. */
  stepper?: 'bdf1' | 'cn';
  /**
   * Whether r starts each step at its exact value: the paper's forms 1+ and 2+, which are more accurate. Only
   * `quadraticFlow` can do without. Default: true.
   */
  reset?: boolean;
}

export const MOBILITY_SAV: { name: 'mobility-sav'; title: string } = {
  name: 'mobility-sav',
  title: 'Mobility-SAV',
};
export const CONVEX_SPLITTING: { name: 'convex-splitting'; title: string } = {
  name: 'convex-splitting',
  title: 'Convex splitting of the mobility',
};

export const BASELINE: Omit<About, 'cost'> = {
  law: 'None: the energy can rise at long steps.',
  advice: "The baseline that 'mobility-sav' improves on: the same step with the factor xi held at 1.",
};

/** `fallbacks` counts the steps since the start in which xi had to be lowered. */
type Scalars = { r: number; xi: number; fallbacks: number };

function fallbackWarning({ time, steps, scalars: { fallbacks } }: Level<Scalars>): Warning[] {
  const message =
    `In ${fallbacks} of ${steps} steps up to t = ${formatNumber(time)} the scheme would have raised the energy, ` +
    'and xi was lowered to prevent it. Shorten dt.';
  return fallbacks > 0 ? [{ code: 'fallback', message }] : [];
}

export function mobilitySavMethod(flow: SplitFlow, options: MobilitySavOptions): OneStepMethod<Scalars> {
  const steps = new MobilitySteps(flow);
  const form = options.stepper === 'cn' ? 'secondOrder' : 'firstOrder';
  return {
    ...{ states: flow, options, auxiliary: ['mu'] },
    factor: { name: 'xi', remedy: 'Shorten dt.' },
    start(arrays) {
      steps.start(arrays);
      return { r: Math.sqrt(Math.max(0, steps.J2(arrays.mu))), xi: 1, fallbacks: 0 };
    },
    step({ arrays, scalars }, dt, next) {
      const { r, xi, isLowered } = steps[form](arrays, dt, next, options.reset ? undefined : scalars.r);
      return { r, xi, fallbacks: scalars.fallbacks + Number(isLowered) };
    },
    warnings: fallbackWarning,
  };
}

export function convexSplittingMethod(flow: SplitFlow, options: object): OneStepMethod {
  const steps = new MobilitySteps(flow);
  return {
    ...{ states: flow, options, auxiliary: ['mu'] },
    start(arrays) {
      steps.start(arrays);
      return {};
    },
    step({ arrays }, dt, next) {
      steps.convexSplitting(arrays, dt, next);
      return {};
    },
  };
}
