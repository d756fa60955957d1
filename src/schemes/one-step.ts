/** Makes a whole scheme of a step that reads only the latest level, for flows that are not a `Problem`. */
import { minus } from '../compute/combination';
import { NonFinite } from '../problems/problem';
import type { States } from '../problems/states';
import type { Fields } from '../spaces/field';
import { PhasefieldError } from '../support/errors';
import { fieldColumns, unresolvedWarning } from './observations';
import type { Checkpoint, Integrator, Moment, Scheme, Setup, Warning } from './scheme';
import type { Arrays, Level, Scalars } from './step';

/** The formulas of a scheme, bound to one model and grid. */
export interface OneStepMethod<S extends Scalars = Scalars> {
  readonly states: States;
  /** The options with every default filled in. */
  readonly options: object;
  /** The names of the vectors that each level has besides `phi`. */
  readonly auxiliary?: readonly string[];
  /** The scalar that should stay near 1, from time `after` on, and what to do if it does not. */
  readonly factor?: { readonly name: string; readonly remedy: string; readonly after?: number };
  /** The scalars that go with `phi` at the start. It also fills the auxiliary vectors. */
  start(arrays: Arrays): S;
  /** Fills `next` and returns its scalars. */
  step(level: Level<S>, dt: number, next: Arrays): S;
  /** Further columns of the history. */
  observe?(level: Level<S>): Scalars;
  /** Further doubts about the latest level. `first` is what `observe` gave at the start. */
  warnings?(level: Level<S>, first: Scalars): Warning[];
}

class OneStepIntegrator implements Integrator {
  /** Room for the latest level, the one before it and the next. */
  private readonly slots: Arrays[];
  private past: readonly Level[] = [];
  private first: Scalars = {};

  constructor(
    private readonly method: OneStepMethod,
    private readonly fieldNames: readonly string[],
  ) {
    const names = ['phi', ...(method.auxiliary ?? [])];
    const slot = (): Arrays =>
      Object.fromEntries(names.map((name) => [name, method.states.vector()])) as Arrays;
    this.slots = [slot(), slot(), slot()];
  }

  get options(): object {
    return this.method.options;
  }

  get now(): Level {
    return this.past[0];
  }

  begin(initial: Fields): this {
    const [arrays] = this.slots;
    this.method.states.fromFields(initial, arrays.phi);
    this.past = [{ time: 0, steps: 0, dt: 0, arrays, scalars: this.method.start(arrays) }];
    this.first = this.method.observe?.(this.now) ?? {};
    return this;
  }

  step({ time, steps, dt }: Moment): undefined {
    const arrays = this.slots.find((slot) => this.past.every((level) => level.arrays !== slot)) as Arrays;
    const scalars = this.method.step(this.now, dt, arrays);
    if (!Object.values(scalars).every(Number.isFinite)) throw new NonFinite();
    this.past = [{ time, steps, dt, arrays, scalars }, this.now];
  }

  undo(): boolean {
    if (this.past.length < 2) return false;
    this.past = this.past.slice(1);
    return true;
  }

  measure(): Record<string, number> {
    const { method, now } = this;
    const energy = method.states.energy(now.arrays.phi);
    const columns = fieldColumns(this.fieldNames, method.states.statistics(now.arrays.phi));
    return { energy, modifiedEnergy: energy, ...columns, ...now.scalars, ...method.observe?.(now) };
  }

  factor(): ReturnType<Integrator['factor']> {
    const { factor } = this.method;
    if (!factor || this.now.time < (factor.after ?? 0)) return undefined;
    return { ...factor, value: this.now.scalars[factor.name] };
  }

  rate(): number {
    const { states } = this.method;
    const change = minus(this.now.arrays.phi, this.past[1].arrays.phi);
    return Math.sqrt(states.dot(change, change) / states.grid.volume) / this.now.dt;
  }

  warnings(): Warning[] {
    const { method, now } = this;
    return [
      ...unresolvedWarning(method.states.roughness(now.arrays.phi)),
      ...(method.warnings?.(now, this.first) ?? []),
    ];
  }

  fields(): Fields {
    return this.method.states.toFields(this.now.arrays.phi);
  }

  checkpoint(): Checkpoint {
    const { arrays, ...level } = this.now;
    return {
      data: { level, first: this.first },
      arrays: Object.fromEntries(Object.entries(arrays).map(([name, u]) => [name, u.read()])),
    };
  }

  restore({ data, arrays: saved }: Checkpoint): this {
    const [arrays] = this.slots;
    for (const [name, array] of Object.entries(arrays)) {
      if (saved[name]?.length !== array.length)
        throw new PhasefieldError('file', `The saved state lacks a whole ${name}.`);
      array.write(saved[name]);
    }
    const { level, first } = data as { level: Omit<Level, 'arrays'>; first: Scalars };
    this.past = [{ ...level, arrays }];
    this.first = first;
    return this;
  }
}

export function oneStepScheme<Name extends string, Options extends object>({
  method,
  ...entry
}: Omit<Scheme<Name, Options>, 'begin' | 'resume'> & {
  method(setup: Setup<Options>): OneStepMethod;
}): Scheme<Name, Options> {
  const integrator = (setup: Setup<Options>): OneStepIntegrator =>
    new OneStepIntegrator(
      method({ ...setup, options: entry.withDefaults(setup.options) }),
      setup.model.fields,
    );
  return {
    ...entry,
    begin: (setup, initial) => integrator(setup).begin(initial),
    resume: (setup, checkpoint) => integrator(setup).restore(checkpoint),
  };
}
