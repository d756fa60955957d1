/** Keeps the levels of a linear multistep scheme, and chooses between a start-up step and a regular one. */
import { combine, minus, type Linear } from '../compute/combination';
import { energy, type Problem } from '../problems/problem';
import type { Fields } from '../spaces/field';
import { PhasefieldError } from '../support/errors';
import { Levels } from './levels';
import type { Method, MultistepDefinition, MultistepOptions } from './method';
import { exactFields, fieldColumns, unresolvedWarning } from './observations';
import type { Checkpoint, Integrator, Moment, Setup, Warning } from './scheme';
import { accurateStep, prescribedStep } from './startup';
import type { Level, Scalars } from './step';
import { orderOf, type Stepper } from './steppers';

export type AnyDefinition = MultistepDefinition<string, MultistepOptions, Scalars>;

/** After a step this many times longer than the last, the levels behind are too close together to extrapolate from. */
const LONGEST_RATIO = 2;

/** A solution smaller than this, in root mean square, has its error measured against this instead. */
const SMALLEST_SCALE = 1e-3;

export class MultistepIntegrator implements Integrator {
  private readonly method: Method;
  private readonly levels: Levels;
  private readonly stepper: Stepper;
  /** Latest first: those that the stepper reads, and one more for `undo`. */
  private past: readonly Level[] = [];

  constructor(
    private readonly definition: AnyDefinition,
    private readonly problem: Problem,
    private readonly setup: Setup<MultistepOptions>,
  ) {
    this.method = definition.method(problem, setup.options as Required<MultistepOptions>);
    this.levels = new Levels(problem, this.method);
    this.stepper = setup.options.stepper ?? 'bdf1';
  }

  get options(): MultistepOptions {
    return this.setup.options;
  }

  get now(): Level {
    return this.past[0];
  }

  begin(initial: Fields): this {
    this.past = [this.levels.fromFields(initial, { time: 0, steps: 0, dt: 0 })];
    return this;
  }

  step(next: Moment, tolerance?: number): number | undefined {
    const { past, levels, stepper } = this;
    const depth = orderOf(stepper);
    const usable = next.dt > LONGEST_RATIO * past[0].dt ? past.slice(0, 1) : past;
    const level = usable.length < depth ? this.startUp(usable, next) : levels.advance(usable, next, stepper);
    const error = tolerance === undefined ? undefined : this.errorOf(level, usable);
    if (error !== undefined && !(error <= (tolerance as number))) {
      levels.release(level);
      return error;
    }
    const kept = [level, ...usable.slice(0, depth)];
    this.past = kept;
    for (let j = kept.length - 1; j < past.length; j++) levels.release(past[j]);
    if (kept.length > depth) levels.shelve(kept[depth]);
    return error;
  }

  undo(): boolean {
    if (this.past.length < 2) return false;
    this.past = this.past.slice(1);
    return true;
  }

  measure(): Record<string, number> {
    const { problem, method, past, setup } = this;
    const { arrays, scalars } = past[0];
    const total = energy(problem, arrays.phi);
    const kinetic = problem.kineticEnergy?.(arrays.phi);
    return {
      ...(kinetic === undefined ? { energy: total } : { energy: total - kinetic, pseudoEnergy: total }),
      modifiedEnergy: method.modifiedEnergy?.(past.slice(0, Math.max(2, orderOf(this.stepper)))) ?? total,
      ...fieldColumns(setup.model.fields, problem.statistics(arrays.phi)),
      ...scalars,
    };
  }

  factor(): ReturnType<Integrator['factor']> {
    const { factor } = this.definition;
    return factor && { name: factor.name, remedy: factor.remedy, value: this.now.scalars[factor.name] };
  }

  rate(): number {
    const [latest, before] = this.past;
    return this.rootMeanSquare(minus(latest.arrays.phi, before.arrays.phi)) / latest.dt;
  }

  warnings(): Warning[] {
    return [
      ...unresolvedWarning(this.problem.roughness(this.now.arrays.phi)),
      ...(this.method.warnings?.(this.now) ?? []),
    ];
  }

  fields(): Fields {
    return this.problem.toFields(this.now.arrays.phi);
  }

  checkpoint(): Checkpoint {
    const past = this.past.slice(0, orderOf(this.stepper));
    const arrays = past.flatMap((level, j) =>
      Object.entries(level.arrays).map(([name, array]) => [`${name}.${j}`, array.read()]),
    );
    return {
      data: { levels: past.map(({ time, steps, dt, scalars }) => ({ time, steps, dt, scalars })) },
      arrays: Object.fromEntries(arrays),
    };
  }

  restore({ data, arrays: saved }: Checkpoint): this {
    this.past = (data as { levels: Omit<Level, 'arrays'>[] }).levels.map((level, j) => {
      const arrays = this.levels.allocate();
      for (const [name, array] of Object.entries(arrays)) {
        const values = saved[`${name}.${j}`];
        if (values?.length !== array.length)
          throw new PhasefieldError('file', `The saved state lacks a whole ${name}.${j}.`);
        array.write(values);
      }
      return { ...level, arrays };
    });
    return this;
  }

  private startUp(past: readonly Level[], next: Moment): Level {
    const { levels, stepper, setup } = this;
    const isRestart = past[past.length - 1].steps > 0;
    const startup = isRestart ? undefined : setup.options.startup;
    if (startup === 'exact') return levels.fromFields(exactFields(setup, next.time), next);
    if (startup === 'ramp') return levels.advance(past, next, stepper);
    const recipe =
      startup === 'paper' ? this.definition.paperStartup?.(stepper, past.length, next.dt) : undefined;
    if (recipe) return prescribedStep(levels, past, next, recipe);
    if (startup !== 'accurate' && orderOf(stepper) <= 2) return levels.advance(past, next, stepper);
    for (const level of past) levels.shelve(level);
    return accurateStep(levels, past[0], next, stepper);
  }

  /**
   * The distance of a new level from the straight line through the last two, relative to its size. It shrinks as
   * dt^2, like the global error, which therefore follows the tolerance. It is also what the explicit terms get wrong.
   */
  private errorOf(level: Level, past: readonly Level[]): number {
    const own = this.method.error?.(level, past);
    if (own !== undefined) return own;
    const ratio = past.length > 1 ? level.dt / past[0].dt : 0;
    const phis = [level, ...past].map(({ arrays }) => arrays.phi);
    const deviation = combine([1, -1 - ratio, ratio].slice(0, phis.length), phis);
    return this.rootMeanSquare(deviation) / Math.max(this.rootMeanSquare(level.arrays.phi), SMALLEST_SCALE);
  }

  private rootMeanSquare(u: Linear): number {
    return Math.sqrt(this.problem.dot(u, u) / this.problem.grid.volume);
  }
}
