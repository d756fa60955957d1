/**
 * The schemes of steps.ts on M-CH and NMN-CH: the paper's (M-CH-SAV1) and (NMN-CH-SAV1), which are Mb-SAV 1+ with the
 * mobility frozen at u^n. The energy law needs alpha >= W''/2 at all values that u takes.
 *
 * Departures: the printed alpha = 2/epsilon^2 counts the factor twice, and the printed m = 1 is too small for M-CH.
 */
import { formatNumber } from '../../display/text';
import { isSurfaceDiffusion, type SurfaceDiffusionModel } from '../../models/surface-diffusion';
import type { SplitFlow } from '../../problems/mobility/split-flow';
import { SurfaceDiffusionFlow } from '../../problems/mobility/surface-diffusion';
import { nonNegative, positive, reject, type Check } from '../../support/check';
import { oneStepScheme, type OneStepMethod } from '../one-step';
import type { Setup, Warning } from '../scheme';
import type { Level } from '../step';
import {
  BASELINE,
  CONVEX_SPLITTING,
  convexSplittingMethod,
  MOBILITY_SAV,
  mobilitySavMethod,
  type MobilitySavOptions,
} from './methods';

export interface SplittingOptions {
  /** alpha: moves `alpha phi^2/2` from W to the implicit part. From 1/2 on it covers `phi` between 0 and 1. Default: 2. */
  stabilizer?: number;
  /** m in the implicit mobility `-m Lap + beta`, which must not be below the true one. Default: 2.25 for M-CH, 1 for NMN-CH. */
  mobilityBound?: number;
  /** beta in the implicit mobility. Only NMN-CH has one. Default: `2/epsilon^2`. */
  mobilityShift?: number;
}

/** The change of volume that is worth a warning, as a share of the smaller phase. */
const VOLUME_DRIFT = 0.05;

/** For this many times epsilon^4 the start settles into the model's own profile, and xi is far from 1 at any step. */
const SETTLING = 10;

const CHECKS = { stabilizer: nonNegative, mobilityBound: positive, mobilityShift: nonNegative };

const ON_SURFACE_DIFFUSION = {
  needs: 'the M-CH or NMN-CH model of surface diffusion',
  accepts: isSurfaceDiffusion,
  footprint: ({ grid }: Setup<object>): number => 25 * grid.points + 40 * Math.max(...grid.shape),
};

const only =
  <T>(allowed: T, shown: string): Check<T> =>
  (value, name) =>
    value === allowed
      ? allowed
      : reject(name, value, `${shown} on this model (the other forms need a quadratic energy)`);

/** Adds the column `volume`, which NMN-CH keeps. Its schemes lose some, the more the longer the step. */
function watchingVolume(flow: SurfaceDiffusionFlow, method: OneStepMethod): OneStepMethod {
  const box = flow.grid.volume;
  function drift({ time, arrays }: Level, first: number): Warning[] {
    const now = flow.volume(arrays.phi);
    const smaller = Math.min(Math.abs(first), Math.abs(box - first));
    if (Math.abs(now - first) <= VOLUME_DRIFT * smaller + 1e-12 * box) return [];
    const message =
      `The volume, which the equation conserves, went from ${formatNumber(first)} to ${formatNumber(now)} ` +
      `by t = ${formatNumber(time)}. Shorten dt.`;
    return [{ code: 'mass-drift', message }];
  }
  return {
    ...method,
    observe: ({ arrays }) => ({ volume: flow.volume(arrays.phi) }),
    warnings: (level, first) => [...(method.warnings?.(level, first) ?? []), ...drift(level, first.volume)],
  };
}

function split<Options extends SplittingOptions>(
  { model, grid, options }: Setup<Options>,
  methodFor: (flow: SplitFlow, options: Options) => OneStepMethod,
): OneStepMethod {
  const data = (model as SurfaceDiffusionModel).surfaceDiffusion;
  const isM = data.form === 'm';
  const {
    stabilizer = 2,
    mobilityBound = isM ? 2.25 : 1,
    mobilityShift = isM ? 0 : 2 / data.epsilon ** 2,
  } = options;
  if (isM && mobilityShift > 0)
    reject('mobilityShift', mobilityShift, '0 for M-CH, which would otherwise lose mass');
  const flow = new SurfaceDiffusionFlow(data, grid, {
    alpha: stabilizer,
    m: mobilityBound,
    beta: mobilityShift,
  });
  const method = methodFor(flow, { ...options, stabilizer, mobilityBound, mobilityShift });
  const factor = method.factor && { ...method.factor, after: SETTLING * data.epsilon ** 4 };
  return { ...(isM ? method : watchingVolume(flow, method)), factor };
}

export const surfaceMobilitySav = oneStepScheme<'mobility-sav', MobilitySavOptions & SplittingOptions>({
  ...MOBILITY_SAV,
  ...ON_SURFACE_DIFFUSION,
  about: {
    law: 'The original energy never rises, for any step, while phi stays between -0.2 and 1.2. M-CH keeps the mass.',
    cost: '2 + 2d transforms for M-CH in d dimensions, 6 for NMN-CH; 2 diagonal solves.',
    advice: 'For surface diffusion with linear solves only. Accuracy needs steps of about epsilon^4 or less.',
  },
  checks: { stepper: only('bdf1' as const, "'bdf1'"), reset: only(true, 'true'), ...CHECKS },
  variants: [{}],
  withDefaults: (options) => ({ stepper: 'bdf1', reset: true, stabilizer: 2, ...options }),
  traits: () => ({ order: 1, decreasing: 'energy', keepsMass: true, adaptive: false, stepShare: 1 }),
  method: (setup) => split(setup, mobilitySavMethod),
});

export const surfaceConvexSplitting = oneStepScheme<'convex-splitting', SplittingOptions>({
  ...CONVEX_SPLITTING,
  ...ON_SURFACE_DIFFUSION,
  about: { ...BASELINE, cost: "The transforms of 'mobility-sav', and 1 diagonal solve." },
  checks: CHECKS,
  variants: [{}],
  withDefaults: (options) => ({ stabilizer: 2, ...options }),
  traits: () => ({ order: 1, keepsMass: true, adaptive: false, stepShare: 1 }),
  method: (setup) => split(setup, convexSplittingMethod),
});
