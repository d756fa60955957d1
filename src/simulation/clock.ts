/** Chooses the steps: equal ones, or ones that meet a tolerance. */
import { formatNumber } from '../display/text';
import { NonFinite } from '../problems/problem';
import type { Integrator, Moment } from '../schemes/scheme';
import { PhasefieldError } from '../support/errors';

/** What a continued run needs to choose the same steps as an unbroken one. */
export interface ClockState {
  /** The next step. */
  readonly dt: number;
  /** With equal steps, the moment from which they are counted, so that times gather no rounding error. */
  readonly origin?: { readonly time: number; readonly steps: number };
}

export interface Clock {
  /** The number of steps to the end, if that is known. */
  readonly count?: number;
  /** How far past a step a wanted time may lie and still count as that step's. */
  readonly slack: number;
  readonly state: ClockState;
  isFinished(now: Moment): boolean;
  /** Takes one step; not past `landmark`, if the steps are free. */
  tick(integrator: Integrator, landmark: number): void;
  /** The time to report: exactly `until` at the end, and 0.3 rather than 0.30000000000000004. */
  timeOf(now: Moment): number;
}

const MOST_STEPS = 1e12;

export const tidy = (time: number): number => Number(time.toPrecision(15));

export class FixedClock implements Clock {
  readonly count: number;
  readonly slack: number;
  readonly state: Required<ClockState>;
  private readonly last: number;

  constructor(
    start: { time: number; steps: number },
    private readonly until: number,
    wanted: number,
    before?: ClockState,
  ) {
    const span = until - start.time;
    const nearest = Math.round(span / wanted);
    const fits =
      span === 0 || (nearest > 0 && Math.abs(nearest * wanted - span) <= 1e-9 * wanted + 1e-14 * until);
    this.count = fits ? nearest : Math.ceil(span / wanted);
    if (this.count > MOST_STEPS) {
      const steps = formatNumber(this.count);
      throw new PhasefieldError(
        'limit',
        `dt = ${wanted} and until = ${until} make ${steps} steps; the limit is 1e12.`,
      );
    }
    const dt = fits ? wanted : span / this.count;
    const origin = (dt === before?.dt && before.origin) || { time: start.time, steps: start.steps };
    this.state = { dt, origin };
    this.slack = dt / 2;
    this.last = start.steps + this.count;
  }

  isFinished(now: Moment): boolean {
    return now.steps >= this.last;
  }

  tick(integrator: Integrator): void {
    const { dt, origin } = this.state;
    const steps = integrator.now.steps + 1;
    integrator.step({ time: origin.time + (steps - origin.steps) * dt, steps, dt });
  }

  timeOf(now: Moment): number {
    return this.isFinished(now) ? this.until : tidy(now.time);
  }
}

/** Limits on the ratio of one step to the last. Variable-step BDF2 is stable up to 1 + sqrt(2). */
const [MOST_SHRINKING, MOST_GROWTH] = [0.1, 1.5];
const SAFETY = 0.9;

export class AdaptiveClock implements Clock {
  readonly slack = 0;
  state: ClockState;

  constructor(
    private readonly until: number,
    dt: number,
    private readonly tolerance: number,
    private readonly maxDt = Infinity,
  ) {
    this.state = { dt };
  }

  isFinished(now: Moment): boolean {
    return now.time >= this.until;
  }

  tick(integrator: Integrator, landmark: number): void {
    const { time, steps } = integrator.now;
    const target = Math.min(landmark, this.until);
    const left = target - time;
    for (let proposed = Math.min(this.state.dt, this.maxDt); ;) {
      const lands = left <= proposed * (1 + 1e-9);
      // Two even steps up to a landmark are better than a full one and a sliver.
      const dt = lands ? left : Math.min(proposed, left / 2);
      const { error, cause } = this.attempt(integrator, {
        time: lands ? target : time + dt,
        steps: steps + 1,
        dt,
      });
      proposed =
        dt * Math.min(MOST_GROWTH, Math.max(MOST_SHRINKING, SAFETY * Math.sqrt(this.tolerance / error)));
      if (error <= this.tolerance) {
        this.state = { dt: proposed };
        return;
      }
      if (proposed < 1e-14 * time || proposed < 1e-30 * this.until) {
        throw new NonFinite(
          cause || 'No step is short enough for the tolerance: the solution seems to become singular.',
        );
      }
    }
  }

  timeOf(now: Moment): number {
    return now.time;
  }

  private attempt(integrator: Integrator, next: Moment): { error: number; cause?: string } {
    try {
      const error = integrator.step(next, this.tolerance) as number;
      return { error: Number.isNaN(error) ? Infinity : error };
    } catch (error) {
      if (error instanceof NonFinite) return { error: Infinity, cause: error.message };
      throw error;
    }
  }
}
