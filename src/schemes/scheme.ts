/** What the time loop and the builder know of a scheme, whatever its equation and its space. */
import type { Expression } from '../compute/expression';
import type { Model } from '../models/model';
import type { Curve } from '../spaces/curves/curve';
import type { Polygon } from '../spaces/curves/polygon';
import type { Fields } from '../spaces/field';
import type { Grid, GridSettings, Placement } from '../spaces/grid';
import type { Checks } from '../support/check';
import type { OwnScheme } from './own/definition';

/** When a state is: its time, the number of steps that led to it, and the length of the last. */
export interface Moment {
  readonly time: number;
  readonly steps: number;
  readonly dt: number;
}

/** Something that casts doubt on a run's result. */
export interface Warning {
  /** `'factor-drift'`, `'energy-rise'`, `'mass-drift'`, `'fallback'`, `'unresolved'`, `'boundary'` or `'crossing'`. A run has at most one of each. */
  readonly code: string;
  readonly message: string;
}

/** All that is needed to go on exactly as if there had been no stop. It is saved as it stands. */
export interface Checkpoint {
  /** JSON */
  readonly data: unknown;
  readonly arrays: Readonly<Record<string, Float64Array>>;
}

/** A scheme at work on one model and grid. */
export interface Integrator {
  /** The scheme's options with every default filled in, those that depend on the starting data too. */
  readonly options: object;
  readonly now: Moment;
  /**
   * Steps to `next`, or throws `NonFinite`. With a `tolerance` it returns the estimated relative error, and stays
   * where it is if that is larger. An interrupt may end it anywhere, and `now` and `checkpoint` must then still
   * work: so the new state is built aside and takes over in one assignment.
   */
  step(next: Moment, tolerance?: number): number | undefined;
  /** Goes back one step, if it can. */
  undo(): boolean;
  /** A row of the history: `energy`, `modifiedEnergy`, `mass`, `min`, `max` and the scheme's own scalars. */
  measure(): Record<string, number>;
  /** The name and value of the factor that should be 1, if the scheme has one. Called at every step. */
  factor(): { name: string; value: number; remedy: string } | undefined;
  /** The root mean square of the last step's change, divided by its length. */
  rate(): number;
  /** What is doubtful about the present state. Called at the end of a run. */
  warnings(): Warning[];
  fields(): Fields;
  /** The curves of a sharp-interface model, which has no fields. */
  curves?(): Curve[];
  checkpoint(): Checkpoint;
}

export interface Setup<Options> {
  readonly model: Model;
  readonly grid: Grid;
  /** A solution for each field, in `x`, `y`, `z` and `t`, that the source is to make exact. */
  readonly exact?: Readonly<Record<string, Expression>>;
  /** The start of a sharp-interface model, whose grid is their arc length. A run that was loaded lacks it. */
  readonly curves?: readonly Polygon[];
  readonly options: Options;
}

/** What a scheme promises with given options. The test suite holds it to these. */
export interface Traits {
  readonly order: number;
  /** The column of the history that never rises, for any step. */
  readonly decreasing?: string;
  /** Whether a mass that the equation conserves is kept to rounding. */
  readonly keepsMass: boolean;
  /** Whether its steps can be chosen by a tolerance. */
  readonly adaptive: boolean;
  /** The share of the model's default step at which it is stable. */
  readonly stepShare: number;
}

/** A scheme's entry in the manual, in plain words. */
export interface About {
  /** What it guarantees, and for which steps. */
  readonly law: string;
  /** The work of a step. */
  readonly cost: string;
  /** When to choose it. */
  readonly advice: string;
}

export interface Scheme<Name extends string = string, Options extends object = object> {
  readonly name: Name;
  readonly title: string;
  readonly about: About;
  /** What the user wrote, if the scheme is their own. */
  readonly own?: OwnScheme;
  readonly checks: Checks<Options>;
  /** One set of options for each stepper or form that it has. */
  readonly variants: readonly Options[];
  /** What it asks of a model, to follow the words "it needs". */
  readonly needs: string;
  accepts(model: Model): boolean;
  /** The options with those defaults filled in that do not depend on the starting data. */
  withDefaults(options: Options): Options;
  traits(options: Options): Traits;
  /** Where it wants the points, if not where the spectral schemes have them. */
  placement?(model: Model, grid: GridSettings): Placement[] | undefined;
  /** The doubles of WebAssembly memory that a run needs, at most. */
  footprint(setup: Setup<Options>): number;
  /** The default step and end time, if they depend on more than the model. */
  plan?(setup: Setup<Options>): { dt: number; until: number };
  /** Starts at time 0. `dt` is the first step, on which defaults may depend. */
  begin(setup: Setup<Options>, initial: Fields, dt: number): Integrator;
  resume(setup: Setup<Options>, checkpoint: Checkpoint): Integrator;
  /** The fields that it keeps beside the model's, at the latest level of a checkpoint. */
  auxiliary?(setup: Setup<Options>, checkpoint: Checkpoint): Fields;
}
