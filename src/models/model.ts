/** What the library knows of an equation. A model has no grid and no notion of a time step. */
import type { Problem, ProblemSetup } from '../problems/problem';
import type { Outline } from '../spaces/curves/outline';
import type { Material } from '../spaces/curves/surface-energy';
import type { Fields } from '../spaces/field';
import type { GridOptions, GridSettings, Placement } from '../spaces/grid';
import type { Start } from '../spaces/initial';

/** What a bare `.run()` uses: settings that give a good picture in about a second. */
export interface ModelDefaults {
  /** The box, and whatever else is not as usual. `n` follows from `spacing` unless it is given here. */
  readonly grid: GridOptions;
  /** The coarsest spacing that resolves the solution. */
  readonly spacing: number;
  /** The start of each field. */
  readonly initial: Readonly<Record<string, Start>>;
  /** A step at which second-order schemes are stable and accurate without a stabiliser. */
  readonly dt: number;
  readonly until: number;
  /** The scheme used when none is chosen. */
  readonly scheme: { readonly name: string; readonly options: object };
}

/**
 * A way in which a problem goes beyond a plain gradient flow: a second derivative in time; integrals to be kept;
 * a temperature that the phase change heats; or an energy that falls by `Problem.energetics` although N is not its gradient.
 */
export type Demand = 'inertia' | 'constraints' | 'latent-heat' | 'non-gradient';

/** The equation of a sharp-interface model. */
export interface CurveFlow extends Material {
  readonly contactLineMobility: number;
  /** The default start. */
  readonly start: Outline;
}

export interface Model {
  /** Its key in the registry, such as `allenCahn`. */
  readonly name: string;
  /** Its name for people. */
  readonly title: string;
  /** All its options, as JSON. Passed to its function again, they give the same model. */
  readonly options: object;
  /** The numbers that formulas may use by name. */
  readonly parameters: Readonly<Record<string, number>>;
  readonly fields: readonly string[];
  /** What moves its curves, if it has those in place of fields. */
  readonly curves?: CurveFlow;
  /** The fields whose integral the equation conserves. */
  readonly conserved: readonly string[];
  /** The column of the history that the equation never lets rise, if there is one. */
  readonly dissipated?: string;
  /** Whether it has a source term. */
  readonly forced: boolean;
  /** Whether `problem` gives a `SpectralProblem`, in which G and L are diagonal. */
  readonly diagonal: boolean;
  /** Whether `problem` gives a `PenalisedProblem`. */
  readonly penalised?: boolean;
  /** What a scheme must be able to handle to solve its `problem`. */
  readonly demands: readonly Demand[];
  /** The `w` of a flat interface `tanh(distance / w)`. */
  readonly interfaceWidth?: number;
  /** The values within and outside a body, if they are not 1 and -1. */
  readonly phases?: readonly [number, number];
  readonly defaults: ModelDefaults;
  /** The equations and the energy, each a line of LaTeX. */
  latex(): string[];
  /** Where its `problem` has the points, if not where a spectral one has them. */
  placement?(grid: GridSettings): Placement[];
  /** The starting data made to meet what the equation asks of every state, such as a unit norm. */
  admit?(initial: Fields): Fields;
  /** The model with those options filled in that default to a property of the starting data. A run uses that one. */
  settle?(initial: Fields): Model;
  /** Its discretisation as a gradient flow with constant coefficients, if it is one. */
  problem?(setup: ProblemSetup): Problem;
}
