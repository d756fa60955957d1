/** The first levels of a multistep scheme, which has too few behind it to take its own step. */
import type { Levels } from './levels';
import type { StartupStep } from './method';
import type { Moment } from './scheme';
import type { Level } from './step';
import type { Stepper } from './steppers';

/** Each short step is this much longer than the last. BDF5 is stable up to a constant ratio of 1.127. */
const GROWTH = 1.12;

/** The first of them is then 1.4e-6 of the whole, so its first-order error is 2e-12 of a whole Euler step's. */
const SHORT_STEPS = 100;

/** One step at the stepper's full order, from a single level and at a cost that does not depend on dt. */
export function accurateStep(levels: Levels, start: Level, next: Moment, stepper: Stepper): Level {
  const first = (next.dt * (GROWTH - 1)) / (GROWTH ** SHORT_STEPS - 1);
  return levels.substep(start, next, stepper, SHORT_STEPS, (i) => first * GROWTH ** i);
}

/** The start of several papers: Crank-Nicolson as if phi^{-1} were phi^0. */
export const laggedStart = (stepper: Stepper): StartupStep | undefined =>
  stepper === 'cn' ? { stepper, lagged: true } : undefined;

/** A step as a paper prescribes it. */
export function prescribedStep(
  levels: Levels,
  past: readonly Level[],
  next: Moment,
  recipe: StartupStep,
): Level {
  const { stepper, substeps, from, lagged } = recipe;
  if (substeps === undefined) return levels.advance(past, next, stepper, lagged);
  const start = from === 'first' ? past[past.length - 1] : past[0];
  return levels.substep(start, next, stepper, substeps, () => (next.time - start.time) / substeps);
}
