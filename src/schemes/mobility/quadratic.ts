/** The schemes of steps.ts on the quadratic model, where all four forms exist. The history also has J1 and J2 at mu. */
import { isQuadratic, type QuadraticModel } from '../../models/quadratic';
import { QuadraticFlow } from '../../problems/mobility/quadratic';
import type { SplitFlow } from '../../problems/mobility/split-flow';
import { boolean, oneOf } from '../../support/check';
import { oneStepScheme, type OneStepMethod } from '../one-step';
import type { Setup } from '../scheme';
import {
  BASELINE,
  CONVEX_SPLITTING,
  convexSplittingMethod,
  MOBILITY_SAV,
  mobilitySavMethod,
  type MobilitySavOptions,
} from './methods';

const ON_QUADRATIC = {
  needs: 'a quadratic energy with a split mobility',
  accepts: isQuadratic,
  footprint: ({ grid }: Setup<object>): number => 16 * grid.points,
};

function observed<Options>(
  { model, grid, options }: Setup<Options>,
  methodFor: (flow: SplitFlow, options: Options) => OneStepMethod,
): OneStepMethod {
  const flow = new QuadraticFlow((model as QuadraticModel).quadratic, grid);
  const G = flow.vector();
  return {
    ...methodFor(flow, options),
    observe({ arrays: { mu } }) {
      flow.applyK2(mu, G);
      return { J1: flow.J1(mu), J2: flow.dot(G, mu) / 2 };
    },
  };
}

export const quadraticMobilitySav = oneStepScheme<'mobility-sav', MobilitySavOptions>({
  ...MOBILITY_SAV,
  title: 'Mobility-SAV, for a quadratic flow',
  ...ON_QUADRATIC,
  about: {
    law: 'The original energy never rises, for any step.',
    cost: '2 dense solves, or 4 at second order.',
    advice:
      'To study the four forms where the exact flow is known. At long steps first order is the more accurate.',
  },
  checks: { stepper: oneOf(['bdf1', 'cn']), reset: boolean },
  variants: (['bdf1', 'cn'] as const).flatMap((stepper) =>
    [false, true].map((reset) => ({ stepper, reset })),
  ),
  withDefaults: (options) => ({ stepper: 'bdf1', reset: true, ...options }),
  traits: ({ stepper }) => ({
    order: stepper === 'cn' ? 2 : 1,
    ...{ decreasing: 'energy', keepsMass: false, adaptive: false, stepShare: 1 },
  }),
  method: (setup) => observed(setup, mobilitySavMethod),
});

export const quadraticConvexSplitting = oneStepScheme<'convex-splitting', Record<never, never>>({
  ...CONVEX_SPLITTING,
  title: 'Convex splitting, for a quadratic flow',
  ...ON_QUADRATIC,
  about: { ...BASELINE, cost: '1 dense solve.' },
  checks: {},
  variants: [{}],
  withDefaults: (options) => options,
  traits: () => ({ order: 1, keepsMass: false, adaptive: false, stepShare: 1 }),
  method: (setup) => observed(setup, convexSplittingMethod),
});
