/** Every combination of a sweep's parameters, schemes, steps and seeds, as a simulation. */
import { formatNumber } from '../../display/text';
import { choicesOf, Simulation, withModelOptions } from '../../simulation/simulation';
import { shapesOf } from '../../simulation/system';
import { noise } from '../../spaces/noise';
import { reject } from '../../support/check';
import { PhasefieldError } from '../../support/errors';
import { checkSimulation, labelOf, schemeList, type SchemeList } from '../trial';

export type ParameterValue = number | string | boolean;
export type Parameters = Readonly<Record<string, ParameterValue>>;

/** Where a run stands in a sweep. */
export interface SweepPoint<P = Parameters> {
  /** The value of each swept parameter. */
  readonly parameters: P;
  /** The scheme's label. */
  readonly scheme: string;
  /** The step that was asked for, if steps are swept. */
  readonly dt?: number;
  /** The seed, if seeds are swept. */
  readonly seed?: number;
}

export interface Case {
  readonly point: SweepPoint;
  readonly simulation: Simulation;
}

export interface Axes {
  readonly parameters?: Readonly<Record<string, readonly ParameterValue[]>>;
  readonly schemes?: SchemeList;
  readonly dts?: readonly number[];
  readonly seeds?: readonly number[];
}

const MOST_CASES = 10_000;

/** Such as `epsilon = 0.1`. */
export function assignment(name: string, value: ParameterValue | undefined): string {
  return `${name} = ${typeof value === 'number' ? formatNumber(value) : value}`;
}

/** Runs `job`, and adds to any error of ours where in the sweep it arose. */
export function at<T>({ parameters, ...rest }: Partial<SweepPoint>, job: () => T): T {
  try {
    return job();
  } catch (cause) {
    const known = Object.entries({ ...parameters, ...rest }).filter(([, value]) => value !== undefined);
    if (!(cause instanceof PhasefieldError) || known.length === 0) throw cause;
    const where = known.map(([name, value]) => assignment(name, value)).join(', ');
    throw new PhasefieldError(cause.code, `In the sweep, at ${where}: ${cause.message}`, { cause });
  }
}

function withSeed(simulation: Simulation, seed: number): Simulation {
  const choices = choicesOf(simulation);
  const shapes = shapesOf(choices);
  const noisy = Object.entries(shapes).flatMap(([name, { settings }]) => {
    const { shape, ...options } = settings;
    return shape === 'noise' && !choices.exact ? [[name, noise({ ...options, seed })]] : [];
  });
  if (noisy.length > 0) return simulation.initial({ ...shapes, ...Object.fromEntries(noisy) });
  const message = 'seeds needs a start from field.noise(). For any other, pass a function of the parameters.';
  throw new PhasefieldError('argument', message);
}

/** The last axis varies fastest. `base` is a simulation, or a function from the parameters to one. */
export function casesOf(
  base: unknown,
  { parameters = {}, schemes, dts, seeds }: Axes,
  where: string,
): Case[] {
  const lists = [...Object.values(parameters), schemes && Object.keys(schemes), dts, seeds];
  const count = lists.reduce((product, list) => product * (list?.length ?? 1), 1);
  if (count > MOST_CASES)
    throw new PhasefieldError(
      'limit',
      `The sweep has ${count} runs, and the limit is ${MOST_CASES}. Split it.`,
    );
  if (typeof base !== 'function') checkSimulation(base, where);

  const combinations = Object.entries(parameters).reduce<Parameters[]>(
    (known, [name, values]) =>
      known.flatMap((others) => values.map((value) => ({ ...others, [name]: value }))),
    [{}],
  );
  const build = (values: Parameters): Record<string, Simulation> => {
    const made: unknown =
      typeof base === 'function' ? base(values) : withModelOptions(base as Simulation, values);
    if (!(made instanceof Simulation))
      reject('The result of the function', made, 'a simulation that has not been run');
    return schemes ? schemeList(made)(schemes, `${where}: schemes`) : { [labelOf(made)]: made };
  };
  return combinations.flatMap((values) =>
    Object.entries(at({ parameters: values }, () => build(values))).flatMap(([scheme, simulation]) =>
      (dts ?? [undefined]).flatMap((dt) =>
        (seeds ?? [undefined]).map((seed) => ({
          point: { parameters: values, scheme, dt, seed },
          simulation: seed === undefined ? simulation : withSeed(simulation, seed),
        })),
      ),
    ),
  );
}
