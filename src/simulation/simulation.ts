import type { MimeBundle } from '../display/bundle';
import type { Model } from '../models/model';
import { MODELS } from '../models/registry';
import type { OwnScheme } from '../schemes/own/definition';
import { chooseScheme, type SchemeName, type SchemeOptions } from '../schemes/registry';
import { toOutline, type CurveStart } from '../spaces/curves/outline';
import { checkGridOptions, type GridOptions } from '../spaces/grid';
import { toShape, type Start } from '../spaces/initial';
import { isRecord, keyedBy, text, type Check } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { simulationBundle, simulationText } from './describe';
import { journaled } from './journal';
import { begin, outcomeAtStart } from './launch';
import { finish, type Run } from './run';
import { checkRunOptions, type RunOptions } from './run-options';
import { checkCurveGrid, parseExact, type Choices } from './system';

const choicesBySimulation = new WeakMap<Simulation, Choices>();

/** What a simulation has been told. For the studies; it is not part of the public interface. */
export function choicesOf(simulation: Simulation): Choices {
  return choicesBySimulation.get(simulation) as Choices;
}

/** An object by field name; anything else is for the first field. */
function byField<T>({ fields }: Model, value: unknown, where: string, check: Check<T>): Record<string, T> {
  return isRecord(value) ? keyedBy(fields, check)(value, where) : { [fields[0]]: check(value, where) };
}

/** A model with a grid, a start and a scheme. It never changes: each call returns a new one, and the order is free. */
export class Simulation {
  constructor(choices: Choices) {
    choicesBySimulation.set(this, choices);
  }

  /**
   * Sets the box and its points: `.grid({ n: [256, 128], size: [2, 1] })`. A second call merges into the first.
   * A sharp-interface model takes only `n`, its number of segments.
   */
  grid(options: GridOptions): Simulation {
    const { model, grid } = choicesOf(this);
    return this.#with({ grid: { ...grid, ...(model.curves ? checkCurveGrid : checkGridOptions)(options) } });
  }

  /**
   * Sets the state at time 0: a formula in `x`, `y`, `z`; a function of them; a number; a field (whose grid is then the
   * default); or a shape such as `field.noise()`. For several fields, give an object by name; the rest keep their default.
   *
   * A sharp-interface model takes the corners `[[x, y], ...]` of a polygon, a function `s => [x, y]` for `s` from 0 to 1,
   * `field.film()`, `field.cap()` or the curves of a run. A curve with both ends on y = 0 is an island; any other is closed.
   */
  initial(start: Start | Readonly<Record<string, Start>> | CurveStart): Simulation {
    const { model } = choicesOf(this);
    if (model.curves) return this.#with({ outline: toOutline(start) });
    return this.#with({
      initial: byField(model, start, 'initial', (value, label) => toShape(value, label, model.parameters)),
    });
  }

  /**
   * Makes a formula in `x`, `y`, `z` and `t` the exact solution, by adding the source that this takes. It replaces
   * `.initial()`, and `run.error()` and the studies measure against it. For several fields, give an object by name.
   */
  exact(solution: string | Readonly<Record<string, string>>): Simulation {
    const { model } = choicesOf(this);
    if (!model.diagonal)
      throw new PhasefieldError(
        'unsupported',
        `exact needs a spectral gradient flow, which model.${model.name} is not.`,
      );
    if (model.forced)
      throw new PhasefieldError(
        'argument',
        'exact derives the source itself, so the model must not have one.',
      );
    const formulas = byField(model, solution, 'exact', text);
    for (const name of model.fields) text(formulas[name], `exact: ${name}`);
    return this.#with({ exact: parseExact(model, formulas) });
  }

  /**
   * Chooses the time-stepping scheme: `.scheme('esi-sav', { stepper: 'bdf2' })`, or one of your own, `{ name, step }`,
   * whose only option is `stabilizer`. A second call replaces the first.
   */
  scheme<Name extends SchemeName>(name: Name | OwnScheme, options?: SchemeOptions<Name>): Simulation {
    return this.#with({ scheme: chooseScheme(choicesOf(this).model, name, options) });
  }

  /** Runs from time 0: `.run({ dt: 0.01, until: 10, snapshots: [0, 5, 10] })`. */
  run(options?: RunOptions): Run {
    const choices = choicesOf(this);
    const checked = checkRunOptions(options, 'run');
    return finish(
      journaled(
        () => outcomeAtStart(choices, checked),
        checked,
        (all) => begin(choices, all),
      ),
    );
  }

  /** The settings that a run would use. */
  toString(): string {
    return simulationText(choicesOf(this));
  }

  [Symbol.for('Jupyter.display')](): MimeBundle {
    return simulationBundle(choicesOf(this));
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  #with(changes: Partial<Choices>): Simulation {
    return new Simulation({ ...choicesOf(this), ...changes });
  }
}

/** The same simulation with other values for options of its model, or for `parameters` of its formulas. */
export function withModelOptions(
  simulation: Simulation,
  values: Readonly<Record<string, unknown>>,
): Simulation {
  const choices = choicesOf(simulation);
  const options = { ...choices.modelOptions } as { parameters?: object };
  for (const [name, value] of Object.entries(values)) {
    if (Object.hasOwn(options.parameters ?? {}, name))
      options.parameters = { ...options.parameters, [name]: value };
    else Object.assign(options, { [name]: value });
  }
  const changed = MODELS[choices.model.name as keyof Registry](options as never);
  // Formulas hold the values of the parameters, so they are read again.
  const initial = Object.entries(choices.initial).map(([name, shape]) => {
    const { formula } = shape.settings;
    return [
      name,
      shape.settings.shape === 'formula' ? toShape(formula, 'initial', changed.parameters) : shape,
    ];
  });
  return new Simulation({
    ...{ ...choices, model: changed, modelOptions: options, initial: Object.fromEntries(initial) },
    exact: choices.exact && parseExact(changed, choices.exact.formulas),
    scheme:
      choices.scheme &&
      chooseScheme(changed, choices.scheme.scheme.own ?? choices.scheme.scheme.name, choices.scheme.options),
  });
}

type Registry = typeof MODELS;

/** The equations. Each function takes the model's parameters and returns a simulation that is ready to `.run()`. */
export const model = Object.fromEntries(
  Object.entries(MODELS).map(([name, create]) => [
    name,
    (options?: never) =>
      new Simulation({
        model: create(options),
        modelOptions: { ...(options as object | undefined) },
        grid: {},
        initial: {},
      }),
  ]),
) as { readonly [Name in keyof Registry]: (options?: Parameters<Registry[Name]>[0]) => Simulation };
