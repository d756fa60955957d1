/** What a file that defines a linear multistep scheme has to say. `multistepScheme` supplies the rest. */
import type { Doubles } from '../compute/workspace';
import type { Demand, Model } from '../models/model';
import type { Problem, Vector } from '../problems/problem';
import type { Checks } from '../support/check';
import type { About, Warning } from './scheme';
import type { Arrays, Level, Scalars, Step } from './step';
import type { Stepper } from './steppers';

export type Startup = 'ramp' | 'accurate' | 'paper' | 'exact';

export interface StabilizerOption {
  /**
   * S: moves `S phi^2/2` (for a potential in the gradient alone, `S |grad phi|^2/2`) from the explicit to the implicit
   * part, which allows longer steps. The energy is unchanged. Default: 0.
   */
  stabilizer?: number;
}

export interface MultistepOptions<Steppers extends Stepper = Stepper> extends StabilizerOption {
  /** `'bdf1'` is backward Euler, `'bdf2'` and up are backward differences, `'cn'` is Crank-Nicolson. Default: `'bdf2'` where the scheme has it. */
  stepper?: Steppers;
  /**
   * How the first levels are found. `'ramp'` raises the order step by step; `'accurate'` takes about 100 short steps
   * for each; `'paper'` does as the scheme's paper did; `'exact'` reads them from `.exact()`.
   * Default: `'ramp'` up to second order, else `'accurate'`.
   */
  startup?: Startup;
}

/** A start-up step: `substeps` equal steps of `stepper` from the latest level, or from the very first. */
export interface StartupStep {
  readonly stepper: Stepper;
  readonly substeps?: number;
  readonly from?: 'first';
  /** For a single first step of Crank-Nicolson: whether its explicit value is phi^0, and not a predicted midpoint. */
  readonly lagged?: boolean;
}

/** The formulas of a scheme, bound to one problem. */
export interface Method<S extends Scalars = Scalars> {
  /** Allocates the arrays that each level has besides `phi`. */
  readonly auxiliary?: Readonly<Record<string, () => Doubles>>;
  /** The scalars that go with `phi` at a start. It also fills the auxiliary arrays. */
  start(arrays: Arrays): S;
  /** Fills `next` and returns its scalars. */
  step(step: Step<S>, next: Arrays): S;
  /** The energy that the scheme keeps from rising, from the latest levels. Default: the original energy. */
  modifiedEnergy?(levels: readonly Level<S>[]): number;
  /** For `tolerance`: the relative error of a new level, where the scheme has an estimate of its own. Infinity rejects it. */
  error?(level: Level<S>, past: readonly Level<S>[]): number | undefined;
  /** Further doubts about the latest level. */
  warnings?(level: Level<S>): Warning[];
}

export interface MultistepDefinition<
  Name extends string,
  Options extends StabilizerOption,
  S extends Scalars,
> {
  readonly name: Name;
  readonly title: string;
  readonly about: About;
  /** Its steppers. A one-step method of its own kind has none, and states its `order`. */
  readonly steppers: readonly Stepper[];
  readonly order?: number;
  /** The checks of the options that it adds to those of `MultistepOptions`. */
  readonly checks: Checks<Omit<Options, keyof MultistepOptions>>;
  /** The column of the history that never rises. */
  readonly decreasing?: 'modifiedEnergy' | 'energy';
  readonly keepsMass: boolean;
  /** The vectors that it needs beyond those of the plainest scheme: with each level, and as work space. */
  readonly extraVectors?: { readonly perLevel: number; readonly work: number };
  /** The scalar that should stay near 1, and what to do if it does not. */
  readonly factor?: { readonly name: keyof S & string; readonly remedy: string };
  /** Whether `stabilizer` is the constant of a term of its own, so that the problem is to be split without it. */
  readonly ownsStabilizer?: boolean;
  /** What it can handle beyond a plain gradient flow. */
  readonly handles?: readonly Demand[];
  /** What it asks of a model beyond being a gradient flow with constant coefficients. */
  readonly needs?: { readonly description: string; test(model: Model): boolean };
  /** How its paper finds level number `level` (from 1) for `stepper`, where that is not the default. */
  paperStartup?(stepper: Stepper, level: number, dt: number): StartupStep | undefined;
  /** Defaults for the options that it adds, from the starting state and the first step. */
  defaults?(problem: Problem, phi: Vector, dt: number): Partial<Options>;
  method(problem: Problem, options: Required<Options>): Method<S>;
}
