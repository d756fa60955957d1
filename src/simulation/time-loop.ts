/** The one time loop: it steps, lets the observers look, and decides how the run ends. */
import { bundleOf } from '../display/bundle';
import { formatNumber } from '../display/text';
import { NonFinite } from '../problems/problem';
import type { Integrator, Moment } from '../schemes/scheme';
import type { Curve } from '../spaces/curves/curve';
import type { Field, Fields } from '../spaces/field';
import { PhasefieldError } from '../support/errors';
import type { Progress } from '../support/host';
import type { Clock } from './clock';
import type { Ending, Outcome, Settings } from './outcome';
import { supervised, type Meter } from './progress';
import type { Recorder } from './recorder';
import { solutionFigure } from './run-figures';
import type { LoopOptions, State } from './run-options';
import { saveOutcome } from './save';
import { firstField, solutionOf, type Solution } from './solution';
import type { System } from './system';

const REMEDY = 'Shorten dt, add a stabilizer, or let a tolerance choose the steps.';

/** What `onStep` and `stopWhen` see. Whatever costs work is found when it is asked for. */
class PresentState implements State {
  readonly time: number;
  readonly steps: number;
  readonly dt: number;
  #integrator?: Integrator;
  #energy?: number;
  #solution?: Solution;

  constructor(integrator: Integrator, time: number) {
    this.time = time;
    this.steps = integrator.now.steps;
    this.dt = integrator.now.dt;
    this.#integrator = integrator;
  }

  get energy(): number {
    return (this.#energy ??= this.#present().measure().energy);
  }

  get fields(): Fields {
    return (this.#solution ??= solutionOf(this.#present())).fields;
  }

  get curves(): readonly Curve[] {
    return (this.#solution ??= solutionOf(this.#present())).curves;
  }

  get field(): Field {
    return firstField(this.fields);
  }

  /** The call that was given this state is over. */
  static expire(state: PresentState): void {
    state.#integrator = undefined;
  }

  #present(): Integrator {
    if (this.#integrator) return this.#integrator;
    throw new PhasefieldError(
      'argument',
      'The run has moved on from this state. Read its energy or fields within onStep.',
    );
  }
}

export class TimeLoop {
  private readonly start: Moment;
  private readonly startedAt = performance.now();

  constructor(
    private readonly system: System,
    private readonly settings: Settings,
    private readonly options: LoopOptions,
    private readonly clock: Clock,
    private readonly recorder: Recorder,
    private integrator: Integrator,
  ) {
    this.start = { ...integrator.now };
  }

  /** Runs to the end. If that is not a proper one, `failure` says why, and the outcome is the last good state. */
  run(): { outcome: Outcome; failure?: string } {
    let ending = 'interrupted' as Ending;
    let failure: string | undefined;
    try {
      supervised((meter) => void (ending = this.march(meter)));
      if (ending === 'interrupted') {
        // The interrupt may have caught a transform half-way, so the workspace is not used again.
        this.integrator = this.system.scheme.resume(this.system, this.integrator.checkpoint());
        failure = `Interrupted at ${this.describe(this.integrator.now)}.`;
      }
      return { outcome: this.conclude(ending), failure };
    } catch (error) {
      if (!(error instanceof NonFinite)) throw error;
      failure = this.retreat(error);
      return { outcome: this.conclude('diverged'), failure };
    }
  }

  private march(meter: Meter): Ending {
    const { integrator, clock, recorder } = this;
    const { onStep, stopWhen, steady, checkpoint, progress = true } = this.options;
    const describeProgress = (): Progress => this.progress();
    // Saving at once shows a bad path before any work is done.
    let saveAt = checkpoint?.onlyIfLong ? this.startedAt + this.interval() : 0;
    while (!clock.isFinished(integrator.now)) {
      const now = performance.now();
      if (progress) meter.report(now, describeProgress);
      if (checkpoint && now >= saveAt) {
        saveOutcome(this.outcome('running'), checkpoint.path);
        saveAt = performance.now() + this.interval();
      }
      clock.tick(integrator, recorder.schedule.next);
      recorder.afterStep(integrator);
      if (onStep || stopWhen) {
        const state = new PresentState(integrator, clock.timeOf(integrator.now));
        onStep?.(state);
        const isMet = stopWhen?.(state);
        PresentState.expire(state);
        if (isMet) return 'condition';
      }
      if (steady !== undefined && integrator.rate() < steady) return 'steady';
    }
    return 'until';
  }

  /** Goes back to the last state with a finite energy, and says what happened. */
  private retreat({ message }: NonFinite): string {
    const { integrator } = this;
    const { time, steps } = integrator.now;
    let failed = { time: time + this.clock.state.dt, steps: steps + 1 };
    while (!Object.values(integrator.measure()).every(Number.isFinite)) {
      failed = integrator.now;
      if (!integrator.undo())
        throw new PhasefieldError('diverged', `The solution blew up by ${this.describe(failed)}. ${REMEDY}`);
    }
    return `The run failed at ${this.describe(failed)}. ${message || `The solution or its energy is no longer finite. ${REMEDY}`}`;
  }

  private conclude(ending: Ending): Outcome {
    const outcome = this.outcome(ending);
    const { checkpoint } = this.options;
    const isSpared = checkpoint?.onlyIfLong && performance.now() < this.startedAt + this.interval();
    if (checkpoint && !isSpared) saveOutcome(outcome, checkpoint.path);
    return outcome;
  }

  /** The milliseconds between checkpoints. */
  private interval(): number {
    return 1000 * (this.options.checkpoint?.seconds ?? 60);
  }

  outcome(ending: Ending): Outcome {
    const { system, settings, integrator } = this;
    return {
      ...{ system, settings, ending },
      ...this.recorder.summary(integrator, ending !== 'running'),
      steps: integrator.now.steps,
      ...solutionOf(integrator),
      clock: this.clock.state,
      checkpoint: integrator.checkpoint(),
    };
  }

  private describe({ time, steps }: Pick<Moment, 'time' | 'steps'>): string {
    return `step ${steps} (t = ${formatNumber(time)})`;
  }

  private progress(): Progress {
    const { integrator, start } = this;
    const { until } = this.settings;
    const { time, steps } = integrator.now;
    const speed = (1000 * (steps - start.steps)) / (performance.now() - this.startedAt);
    const picture = (): Record<string, unknown> => bundleOf(solutionFigure(solutionOf(integrator), time));
    return {
      fraction: (time - start.time) / (until - start.time),
      detail: `t = ${formatNumber(time, 'general', 4)} of ${formatNumber(until)}, ${Number(speed.toPrecision(3))} steps/s`,
      picture: this.options.progress === 'live' ? picture : undefined,
    };
  }
}
