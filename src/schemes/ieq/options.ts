/** What the IEQ schemes share besides their step: options, defaults and the way to q. */
import type { Model } from '../../models/model';
import type { Problem, Vector } from '../../problems/problem';
import type { SpectralProblem } from '../../problems/spectral-problem';
import { Field, type Fields } from '../../spaces/field';
import { finite, oneOf, type Checks } from '../../support/check';
import { checkDamping, type DampingOption } from '../damping';
import type { MultistepOptions } from '../method';
import type { Scheme } from '../scheme';
import type { Stepper } from '../steppers';
import { largeOffset, QUADRATIZATIONS, type QuadratizationName } from './quadratization';
import { SOLVER_DEFAULTS, solverChecks, type SolverOptions } from './solver';

export interface RootOptions extends DampingOption, SolverOptions {
  /** C0, added to the density under the root. Default: 1000 times the largest density at the start, and at least 1000. */
  offset?: number;
}

export interface IeqOptions<Steppers extends Stepper = Stepper>
  extends MultistepOptions<Steppers>, RootOptions {
  /**
   * What the field q stands for. `'root'` is `sqrt(F + offset)`. `'negative-root'` is `sqrt(offset - F)`, for a
   * potential that is bounded above, as a thin film's without slope selection is. `'square'` is `phi^2`, for an even
   * quartic potential, whose quadratic term is then implicit; `offset` and `stabilizer` have no effect on it. With the
   * last two, a long step may have no solution, and only `'cn'` is sure of its energy law. Default: `'root'`.
   */
  quadratization?: QuadratizationName;
}

export type IeqSettings = Required<IeqOptions>;

export const rootChecks: Checks<RootOptions> = { offset: finite, damping: checkDamping, ...solverChecks };

export function rootDefaults(problem: Problem, phi: Vector): Required<RootOptions> {
  return { offset: largeOffset(problem as SpectralProblem, phi), damping: 0, ...SOLVER_DEFAULTS };
}

/** The part of a definition that is the same for every IEQ scheme on a plain gradient flow. */
export const IEQ_FAMILY = {
  checks: { ...rootChecks, quadratization: oneOf(QUADRATIZATIONS) },
  decreasing: 'modifiedEnergy',
  keepsMass: true,
  factor: { name: 'xi', remedy: 'Shorten dt, or raise offset, stabilizer or damping.' },
  needs: {
    description: 'a spectral gradient flow whose potential is a pointwise density',
    test: (model: Model) => model.diagonal,
  },
  defaults: (problem: Problem, phi: Vector) => ({
    ...rootDefaults(problem, phi),
    quadratization: 'root' as const,
  }),
} as const;

/** The doubles a point and field that q, its derivatives and the iteration take on top of a plain multistep scheme. */
const EXTRA_MEMORY = 24;

/** Shows the levels' q as `run.auxiliary`, and counts its memory. */
export function withField<Name extends string, Options extends object>(
  scheme: Scheme<Name, Options>,
): Scheme<Name, Options> {
  return {
    ...scheme,
    footprint: (setup) =>
      scheme.footprint(setup) + EXTRA_MEMORY * setup.model.fields.length * setup.grid.points,
    auxiliary({ grid }, { arrays: { 'q.0': q } }): Fields {
      const fields = Array.from({ length: q.length / grid.points }, (_, j) => [
        j === 0 ? 'q' : `q${j + 1}`,
        new Field(grid, q.slice(j * grid.points, (j + 1) * grid.points)),
      ]);
      return Object.fromEntries(fields);
    },
  };
}
