/** Makes a whole scheme of a step that the user has written, and finds it again for a saved run. */
import type { Model } from '../../models/model';
import type { SpectralProblem } from '../../problems/spectral-problem';
import { callable, checkOptions, nonNegative, positive, reject, show, text } from '../../support/check';
import { PhasefieldError } from '../../support/errors';
import type { StabilizerOption } from '../method';
import type { SchemeChoice } from '../registry';
import type { Scheme, Setup } from '../scheme';
import type { OwnScheme } from './definition';
import { OwnIntegrator } from './integrator';

const NEEDS = 'a plain gradient flow whose G and L are diagonal in a spectral basis';

function checkOwnScheme(value: unknown, where: string): OwnScheme {
  const given = checkOptions<OwnScheme>(value, where, {
    ...{ name: text, order: positive },
    ...{ start: callable(), step: callable(), modifiedEnergy: callable() },
  });
  if (!given.name?.trim()) reject(`${where}: name`, given.name, "a label, such as 'my scheme'");
  callable()(given.step, `${where}: step`);
  return given as OwnScheme;
}

function ownScheme(own: OwnScheme): Scheme<string, StabilizerOption> {
  const { name, order = 1 } = own;
  // `own` tells `load` that the name is not one of the library's.
  const withDefaults = (options: StabilizerOption): StabilizerOption & { own: true } => ({
    own: true,
    stabilizer: 0,
    ...options,
  });
  function integrator({ model, grid, exact, options }: Setup<StabilizerOption>): OwnIntegrator {
    const problem = model.problem?.({ grid, exact, stabilizer: options.stabilizer ?? 0 }) as SpectralProblem;
    return new OwnIntegrator(own, problem, withDefaults(options), model.forced || exact !== undefined);
  }
  return {
    ...{ name, own, title: name, needs: NEEDS, withDefaults },
    about: { law: 'None is known.', cost: 'Unknown.', advice: 'A scheme of your own.' },
    checks: { stabilizer: nonNegative },
    variants: [{}],
    accepts: (model) => model.diagonal && model.demands.length === 0,
    traits: () => ({ order, keepsMass: false, adaptive: false, stepShare: 1 }),
    footprint: ({ model, grid }) => 18 * model.fields.length * grid.points + 40 * Math.max(...grid.shape),
    begin: (setup, initial, dt) => integrator(setup).begin(initial, dt),
    resume: (setup, checkpoint) => integrator(setup).restore(checkpoint),
    auxiliary: (setup, checkpoint) => integrator(setup).restore(checkpoint).auxiliary(),
  };
}

/** Checks an own scheme, its options, and that it can be given the model. */
export function chooseOwnScheme(model: Model, own: unknown, options: unknown): SchemeChoice {
  const scheme = ownScheme(checkOwnScheme(own, 'An own scheme'));
  if (!scheme.accepts(model))
    throw new PhasefieldError(
      'unsupported',
      `An own scheme cannot solve model.${model.name}: it needs ${NEEDS}.`,
    );
  return {
    scheme: scheme as Scheme,
    options: checkOptions(options, `scheme('${scheme.name}')`, scheme.checks),
  };
}

/**
 * Checks the scheme `given` to `load` against the `saved` settings. For a run of an own scheme it returns the way to
 * choose it. A file holds no code, so without `given` the run can be looked at but not continued.
 */
export function savedOwnScheme(
  saved: Readonly<Record<string, unknown>> | undefined,
  given: unknown,
  path: string,
): ((model: Model) => SchemeChoice) | undefined {
  const { own, name, stabilizer } = saved ?? {};
  if (!own) {
    if (given === undefined) return undefined;
    throw new PhasefieldError(
      'argument',
      `'${path}' was run with the built-in scheme ${show(name)}. Leave scheme out.`,
    );
  }
  if (given !== undefined) {
    const supplied = checkOwnScheme(given, 'load: scheme');
    if (supplied.name !== name) reject('load: scheme: name', supplied.name, `${show(name)}, as in '${path}'`);
    return (model) => chooseOwnScheme(model, supplied, { stabilizer });
  }
  const refuse = (): never => {
    const message =
      `This run used your own scheme ${show(name)}, whose functions a file cannot hold. ` +
      `To continue, supply it again: load('${path}', { scheme }).`;
    throw new PhasefieldError('argument', message);
  };
  return (model) => {
    const { scheme, options } = chooseOwnScheme(model, { name, step: refuse }, { stabilizer });
    return { scheme: { ...scheme, resume: refuse }, options };
  };
}
