/** Runs an own scheme: calls its functions, checks what they return, and keeps its state. */
import { energy, NonFinite } from '../../problems/problem';
import type { SpectralProblem } from '../../problems/spectral-problem';
import { Field, type Fields } from '../../spaces/field';
import { isRecord, reject } from '../../support/check';
import { PhasefieldError } from '../../support/errors';
import { columnName, fieldColumns, unresolvedWarning } from '../observations';
import type { Checkpoint, Integrator, Moment, Warning } from '../scheme';
import type { OwnScheme } from './definition';
import { HeldFunction, type Basis } from './grid-function';
import { Operators } from './operators';

type State = { readonly phi: HeldFunction } & Readonly<Record<string, HeldFunction | number>>;

interface Level extends Moment {
  readonly state: State;
}

/** In a checkpoint, each entry of the state is its number, or the basis of its array. */
type Saved = Moment & { readonly entries: Readonly<Record<string, number | Basis>> };

/** The columns that the history has already. */
const TAKEN = /^(time|dt|energy|modifiedEnergy|(mass|min|max)(_.*)?)$/;

export class OwnIntegrator implements Integrator {
  private readonly operators: Operators;
  /** The latest level, and the one before it if that is known. */
  private past: readonly Level[] = [];

  constructor(
    private readonly scheme: OwnScheme,
    private readonly problem: SpectralProblem,
    readonly options: object,
    isForced: boolean,
  ) {
    this.operators = new Operators(problem, isForced);
  }

  get now(): Moment {
    const { time, steps, dt } = this.past[0];
    return { time, steps, dt };
  }

  begin(initial: Fields, dt: number): this {
    const { scheme, operators, problem } = this;
    const phi = operators.capture((out) => problem.fromFields(initial, out));
    const extras: unknown = scheme.start ? scheme.start({ phi }, operators.equation(0, dt)) : {};
    if (!isRecord(extras)) reject(this.resultOf('start'), extras, 'an object, such as { r: 1 }');
    for (const name of Object.keys(extras)) {
      const isFree = /^\p{L}[\p{L}\d_]*$/u.test(name) && !TAKEN.test(name);
      if (!isFree || (name === 'phi' && extras.phi !== phi))
        reject(
          `${this.resultOf('start')}: a key`,
          name,
          'a plain name other than phi and the columns of the history',
        );
    }
    this.past = [{ time: 0, steps: 0, dt, state: this.checked({ phi, ...extras }, 'start') }];
    return this;
  }

  step(next: Moment): undefined {
    const { scheme, operators, problem } = this;
    const [latest] = this.past;
    const result: unknown = scheme.step({ ...latest.state }, operators.equation(latest.time, next.dt));
    const names = Object.keys(latest.state);
    if (!isRecord(result) || Object.keys(result).length !== names.length || !names.every((n) => n in result))
      reject(
        this.resultOf('step'),
        result,
        `{ ${names.join(', ')} }, which is phi and all that start returned`,
      );
    if (operators.ignoresSource) {
      const message = `The equation has a source, which the step of '${scheme.name}' ignores. Add dt times source(t + dt), or the like.`;
      throw new PhasefieldError('unsupported', message);
    }
    const state = this.checked(result, 'step', latest.state);
    const phi = problem.grid.dealias
      ? operators.capture((out) => problem.truncate(out.write(state.phi.in('modes'))))
      : state.phi;
    this.past = [{ ...next, state: { ...state, phi } }, latest];
  }

  undo(): boolean {
    if (this.past.length < 2) return false;
    this.past = this.past.slice(1);
    return true;
  }

  measure(): Record<string, number> {
    const { scheme, operators, problem } = this;
    const [{ state, time, dt }] = this.past;
    const phi = operators.load(state.phi);
    const [original, statistics] = [energy(problem, phi), problem.statistics(phi)];
    const isOwn = scheme.modifiedEnergy && Number.isFinite(original);
    const modified = isOwn ? scheme.modifiedEnergy?.({ ...state }, operators.equation(time, dt)) : original;
    if (typeof modified !== 'number') reject(this.resultOf('modifiedEnergy'), modified, 'a number');
    return {
      energy: original,
      modifiedEnergy: modified,
      ...fieldColumns(problem.names, statistics),
      ...Object.fromEntries(Object.entries(state).filter(([, value]) => typeof value === 'number')),
    };
  }

  factor(): undefined {}

  rate(): number {
    const [latest, before] = this.past;
    const change = latest.state.phi.minus(before.state.phi);
    return Math.sqrt(change.dot(change) / this.problem.grid.volume) / latest.dt;
  }

  warnings(): Warning[] {
    return unresolvedWarning(this.problem.roughness(this.operators.load(this.past[0].state.phi)));
  }

  fields(): Fields {
    return this.problem.toFields(this.operators.load(this.past[0].state.phi));
  }

  /** The grid functions of the state beside `phi`, named like the columns of the history. */
  auxiliary(): Fields {
    const { grid, names } = this.problem;
    const fields: Fields = {};
    for (const [name, value] of Object.entries(this.past[0].state)) {
      if (name === 'phi' || typeof value === 'number') continue;
      names.forEach((field, i) => {
        const values = value.in('points').slice(i * grid.points, (i + 1) * grid.points);
        fields[columnName(name, field, names)] = new Field(grid, values);
      });
    }
    return fields;
  }

  checkpoint(): Checkpoint {
    const entries: Record<string, number | Basis> = {};
    const arrays: Record<string, Float64Array> = {};
    for (const [name, value] of Object.entries(this.past[0].state)) {
      entries[name] = typeof value === 'number' ? value : value.basis;
      if (typeof value !== 'number') arrays[`${name}.0`] = value.data;
    }
    return { data: { ...this.now, entries } satisfies Saved, arrays };
  }

  restore({ data, arrays }: Checkpoint): this {
    const { problem } = this;
    const { entries, ...moment } = data as Saved;
    const state = Object.entries(entries).map(([name, entry]) => {
      if (typeof entry === 'number') return [name, entry];
      const values = arrays[`${name}.0`];
      if (values?.length !== problem.L.length)
        throw new PhasefieldError('file', `The saved state lacks a whole ${name}.0.`);
      return [name, new HeldFunction(problem, entry, values)];
    });
    this.past = [{ ...moment, state: Object.fromEntries(state) }];
    return this;
  }

  private resultOf(method: string): string {
    return `What ${method} of '${this.scheme.name}' returns`;
  }

  /** Checks that each entry is finite, and of the kind that it was `before`. */
  private checked(state: Record<string, unknown>, method: string, before = state): State {
    for (const [name, value] of Object.entries(state)) {
      const label = `${this.resultOf(method)}: ${name}`;
      const isNumber = typeof before[name] === 'number';
      if (isNumber && typeof value !== 'number') reject(label, value, 'a number, as at the start');
      const held = isNumber ? undefined : HeldFunction.check(this.problem, value, label);
      if (Number.isFinite(held ? held.dot(held) : value)) continue;
      const advice = method === 'step' ? ' Shorten dt, or check the formulas.' : '';
      throw new NonFinite(
        `The ${name} that ${method} of '${this.scheme.name}' returned is not finite.${advice}`,
      );
    }
    return state as State;
  }
}
