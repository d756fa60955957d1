/** Makes time levels: at a start, by one step, or by a run of short steps. */
import { combine, times } from '../compute/combination';
import { NonFinite, type Problem, type Vector } from '../problems/problem';
import type { Fields } from '../spaces/field';
import type { Method } from './method';
import type { Moment } from './scheme';
import { Step, type Arrays, type Level } from './step';
import { bdf, orderOf, weightsFor, type Stepper, type Weights } from './steppers';

export class Levels {
  private last?: { stepper: Stepper; steps: number[]; weights: Weights };

  constructor(
    private readonly problem: Problem,
    private readonly method: Method,
  ) {}

  allocate(): Arrays {
    const arrays: Record<string, Vector> = { phi: this.problem.vector() };
    for (const name in this.method.auxiliary) arrays[name] = this.method.auxiliary[name]();
    return arrays as Arrays;
  }

  release({ arrays }: Pick<Level, 'arrays'>): void {
    for (const name in arrays) this.problem.release(arrays[name]);
  }

  /** Frees what was derived from a level that no step will read again. */
  shelve({ arrays }: Level): void {
    for (const name in arrays) this.problem.shelve(arrays[name]);
  }

  /** A level with the given fields, and its auxiliary variables at their exact values. */
  fromFields(fields: Fields, moment: Moment): Level {
    const arrays = this.allocate();
    this.problem.fromFields(fields, arrays.phi);
    return { ...moment, arrays, scalars: this.method.start(arrays) };
  }

  /** The level at `next`, by one step. A backward difference that lacks levels lowers its order. */
  advance(known: readonly Level[], next: Moment, wanted: Stepper, lagged = false): Level {
    const past = known.slice(0, orderOf(wanted));
    const stepper = wanted === 'cn' || past.length === orderOf(wanted) ? wanted : bdf(past.length);
    const { time, steps, dt } = next;
    const predicted =
      stepper === 'cn' && past.length === 1 && !lagged ? this.halfStep(past[0], dt) : undefined;
    const step = new Step(this.problem, stepper, dt, this.weights(stepper, dt, past), past, predicted);
    const arrays = this.allocate();
    try {
      const scalars = this.method.step(step, arrays);
      for (const name in scalars) if (!Number.isFinite(scalars[name])) throw new NonFinite();
      return { time, steps, dt, arrays, scalars };
    } catch (error) {
      this.release({ arrays });
      throw error;
    } finally {
      if (predicted) this.problem.release(predicted);
    }
  }

  /** The level at `next`, by a run of its own from `start` with `count` steps of the lengths `length(i)`. */
  substep(start: Level, next: Moment, stepper: Stepper, count: number, length: (i: number) => number): Level {
    let past = [start];
    for (let i = 0; i < count; i++) {
      const dt = length(i);
      past = [this.advance(past, { time: past[0].time + dt, steps: next.steps, dt }, stepper), ...past];
      for (const level of past.splice(i < count - 1 ? orderOf(stepper) : 1))
        if (level !== start) this.release(level);
    }
    return { ...past[0], ...next };
  }

  /** phi at the first midpoint, where there is nothing to extrapolate from: half a semi-implicit Euler step. */
  private halfStep({ arrays: { phi }, time }: Level, dt: number): Vector {
    const { problem } = this;
    const out = problem.vector();
    const source = problem.source(time + dt / 2);
    problem.nonlinear(phi, out);
    const rhs = source ? combine([1, dt / 2], [phi, source]) : phi;
    problem.solve(out, { tau: dt / 2, rhs, force: times(dt / 2, out) });
    return out;
  }

  private weights(stepper: Stepper, dt: number, past: readonly Level[]): Weights {
    const steps = past.map((_, j) => (j === 0 ? dt : past[j - 1].dt));
    const { last } = this;
    const isSame =
      last?.stepper === stepper &&
      last.steps.length === steps.length &&
      last.steps.every((step, j) => step === steps[j]);
    if (isSame) return last.weights;
    this.last = { stepper, steps, weights: weightsFor(stepper, dt, steps.slice(1)) };
    return this.last.weights;
  }
}
