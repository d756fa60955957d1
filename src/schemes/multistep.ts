/** Makes a whole scheme of the formulas for one step: options, start-up, history, checkpoints. */
import { energy, type Problem, type Vector } from '../problems/problem';
import { nonNegative, oneOf, type Checks } from '../support/check';
import { PhasefieldError } from '../support/errors';
import type { MultistepDefinition, MultistepOptions, StabilizerOption } from './method';
import { MultistepIntegrator, type AnyDefinition } from './multistep-integrator';
import type { Scheme, Setup } from './scheme';
import type { Scalars } from './step';
import { orderOf, type Stepper } from './steppers';

/** Extrapolation over more levels amplifies more, so higher orders are stable only at shorter steps. */
const STEP_SHARE: Record<Stepper, number> = { bdf1: 1, bdf2: 1, cn: 0.5, bdf3: 0.25, bdf4: 0.1, bdf5: 0.025 };

/**
 * The default for a constant that is added to an energy or divides it. It is so large that the scheme's factor
 * stays near 1 on rough data too, where a small constant lets it collapse and ruins the solution.
 */
export function largeConstant(problem: Problem, phi: Vector, ...others: number[]): number {
  return 1000 * Math.max(problem.grid.volume, Math.abs(energy(problem, phi)), ...others);
}

export function multistepScheme<Name extends string, Options extends StabilizerOption, S extends Scalars>(
  typed: MultistepDefinition<Name, Options, S>,
): Scheme<Name, Options> {
  const definition = typed as unknown as AnyDefinition;
  const { steppers, needs, ownsStabilizer, handles = [] } = definition;
  const startup = oneOf(['ramp', 'accurate', 'paper', 'exact']);
  const stepperOf = (options: MultistepOptions): Stepper | undefined =>
    options.stepper ?? (steppers.includes('bdf2') ? 'bdf2' : steppers[0]);

  function withDefaults(options: MultistepOptions): MultistepOptions {
    const stepper = stepperOf(options);
    const multistep = stepper && ({ stepper, startup: orderOf(stepper) > 2 ? 'accurate' : 'ramp' } as const);
    return { ...multistep, ...(!ownsStabilizer && { stabilizer: 0 }), ...options };
  }

  function problemOf({ model, grid, exact, options }: Setup<MultistepOptions>): Problem {
    if (options.startup === 'exact' && !exact) {
      throw new PhasefieldError(
        'argument',
        "startup: 'exact' needs a known solution. Give one with .exact(formula).",
      );
    }
    const stabilizer = ownsStabilizer ? 0 : (options.stabilizer ?? 0);
    return model.problem?.({ grid, exact, stabilizer }) as Problem;
  }

  return {
    name: typed.name,
    title: definition.title,
    about: definition.about,
    checks: {
      ...(steppers.length > 0 && { stepper: oneOf(steppers), startup }),
      stabilizer: nonNegative,
      ...definition.checks,
    } as Checks<Options>,
    variants: (steppers.length > 0 ? steppers.map((stepper) => ({ stepper })) : [{}]) as Options[],
    needs: needs?.description ?? 'a plain gradient flow with constant coefficients',
    accepts: (model) =>
      model.problem !== undefined &&
      model.demands.every((demand) => handles.includes(demand)) &&
      (needs?.test(model) ?? true),
    withDefaults: (options) => withDefaults(options) as Options,
    traits(options) {
      const stepper = stepperOf(options);
      return {
        order: stepper ? orderOf(stepper) : (definition.order as number),
        decreasing: definition.decreasing,
        keepsMass: definition.keepsMass,
        adaptive: stepper !== undefined && orderOf(stepper) === 2,
        stepShare: stepper ? STEP_SHARE[stepper] : 1,
      };
    },
    placement: (model, grid) => model.placement?.(grid),
    footprint({ model, grid, options }) {
      // Each level has coefficients and values; symbols and work arrays come on top, and FFTW's room for a line.
      const { perLevel = 0, work = 0 } = definition.extraVectors ?? {};
      const order = orderOf(stepperOf(options) ?? 'bdf2');
      const perPoint = 3 * order + 12 + perLevel * (order + 2) + work;
      return perPoint * model.fields.length * grid.points + 40 * Math.max(...grid.shape);
    },
    begin(setup, initial, dt) {
      const problem = problemOf(setup);
      const phi = problem.vector();
      problem.fromFields(initial, phi);
      const options = withDefaults({ ...definition.defaults?.(problem, phi, dt), ...setup.options });
      problem.release(phi);
      return new MultistepIntegrator(definition, problem, { ...setup, options }).begin(initial);
    },
    resume: (setup, checkpoint) =>
      new MultistepIntegrator(definition, problemOf(setup), setup).restore(checkpoint),
  };
}
