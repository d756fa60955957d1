/** Makes a scheme for `model.dewetting` of a discretisation and the formulas for one step of BDF1 or BDF2. */
import { isFilmModel, type FilmModel } from '../../models/dewetting';
import type { FilmFlow, FilmProblem } from '../../problems/dewetting/film-problem';
import type { Problem } from '../../problems/problem';
import type { Field } from '../../spaces/field';
import { Grid, type GridSettings, type Placement } from '../../spaces/grid';
import { numberThat } from '../../support/check';
import { PhasefieldError } from '../../support/errors';
import type { Method, MultistepDefinition, MultistepOptions } from '../method';
import { multistepScheme } from '../multistep';
import type { Scheme, Setup } from '../scheme';
import type { Scalars } from '../step';

export type FilmOptions = MultistepOptions<'bdf1' | 'bdf2'>;

export interface SolverOption {
  /** The residual at which the linear solver stops, relative to the right-hand side. The energy law holds to about this. Default: 1e-8. */
  solverTolerance?: number;
}

export const solverTolerance = numberThat('a number from 1e-14 to 0.01', (x) => x >= 1e-14 && x <= 0.01);

/** A floor up to this only keeps the mobility from being exactly 0. */
const NO_MOBILITY = 1e-6;

interface FilmDefinition<Name extends string, Options extends FilmOptions, S extends Scalars, P> extends Pick<
  MultistepDefinition<Name, Options, S>,
  'name' | 'title' | 'about' | 'steppers' | 'checks' | 'decreasing' | 'factor'
> {
  /** A series along the substrate, in 2D or 3D; or vertices everywhere, in 2D between walls. */
  readonly points: 'spectral' | 'vertices';
  /** Whether it can solve a model with a `contactLineMobility`. */
  readonly hasDynamicContact: boolean;
  /** Whether it takes the mobility at the points alone. */
  readonly hasNodalMobility: boolean;
  /** The doubles of WebAssembly memory for each point, at most. */
  readonly perPoint: number;
  readonly discretisation: new (flow: FilmFlow, grid: Grid, stabilizer: number) => P;
  readonly defaults: Options;
  /** Further defaults, which depend on the model or the grid. */
  laterDefaults?(flow: FilmFlow, grid: Grid): Options;
  method(problem: P, options: Required<Options>): Method<S>;
}

function placementOn(settings: GridSettings, name: string, points: 'spectral' | 'vertices'): Placement[] {
  const grid = new Grid(settings);
  const { dimension, boundary } = grid;
  const refuse = (need: string): never => {
    throw new PhasefieldError('unsupported', `${need}, but got ${grid}.`);
  };
  if (dimension === 1) refuse('model.dewetting needs a 2D or 3D grid');
  if (boundary.at(-1) !== 'no-flux')
    refuse("model.dewetting needs 'no-flux' on the last axis, for the substrate");
  if (grid.dealias || grid.nyquist !== 'keep')
    throw new PhasefieldError('unsupported', 'model.dewetting has no use for dealias or nyquist.');
  if (points === 'spectral') return [...grid.placement.slice(0, -1), 'vertices'];
  if (dimension === 3 || boundary[0] === 'periodic')
    refuse(`Use 'semi-implicit': for a film, '${name}' needs a 2D grid with walls`);
  return ['vertices', 'vertices'];
}

function checkMobile({ power, mobilityFloor }: FilmFlow, { values }: Field, name: string): void {
  const isJump = values.every((value) => Math.abs(value) === 1) && values.includes(-values[0]);
  if (!isJump || power === 0 || mobilityFloor > NO_MOBILITY) return;
  throw new PhasefieldError(
    'argument',
    `The start is 1 or -1 at every point, where the mobility is 0, so '${name}' would never move it. ` +
      "Use a smooth one, such as field.film(), or the scheme 'sav'.",
  );
}

export function filmScheme<
  Name extends string,
  Options extends FilmOptions,
  S extends Scalars,
  P extends FilmProblem,
>(definition: FilmDefinition<Name, Options, S, P>): Scheme<Name, Options> {
  const { name, title, about, steppers, checks, decreasing, factor, hasDynamicContact } = definition;
  // Backward differences ask no more of a problem than a `FilmProblem` has, and the step itself is the scheme's.
  const multistep = multistepScheme<Name, Options, S>({
    ...{ name, title, about, steppers, checks, decreasing, factor },
    ...{ keepsMass: true, ownsStabilizer: true },
    method: (problem, options) => definition.method(problem as unknown as P, options),
  });

  const withDefaults = (given: Options): Options =>
    multistep.withDefaults({ ...definition.defaults, ...given });

  function discretised(setup: Setup<Options>): Setup<Options> {
    const { model, grid } = setup;
    const { film } = model as FilmModel;
    const options = withDefaults(setup.options);
    const problem = (): Problem =>
      new definition.discretisation(film, grid, options.stabilizer as number) as unknown as Problem;
    return {
      ...setup,
      model: { ...model, problem },
      options: { ...definition.laterDefaults?.(film, grid), ...options },
    };
  }

  return {
    ...multistep,
    needs: `a film on a substrate${hasDynamicContact ? '' : ', with no contactLineMobility'}`,
    accepts: (model) =>
      isFilmModel(model) && (hasDynamicContact || model.film.contactLineMobility === undefined),
    withDefaults,
    // At long steps the extrapolation of BDF2 makes the film coast past its equilibrium. That is a straight line in
    // time, so an estimate of the error by the distance from one does not see it.
    traits: (options) => ({ ...multistep.traits(options), adaptive: false }),
    placement: (_, grid) => placementOn(grid, name, definition.points),
    footprint: ({ grid }) => definition.perPoint * grid.points + 200 * Math.max(...grid.shape),
    begin(setup, initial, dt) {
      if (definition.hasNodalMobility) checkMobile((setup.model as FilmModel).film, initial.phi, name);
      return multistep.begin(discretised(setup), initial, dt);
    },
    resume: (setup, checkpoint) => multistep.resume(discretised(setup), checkpoint),
  };
}
