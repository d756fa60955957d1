/** Every scheme. An entry here becomes a name for `.scheme()`, with typed options, and joins the test suite. */
import type { Model } from '../models/model';
import { checkOptions, oneOf } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { esiSav } from './esi-sav';
import { etdrk4 } from './etdrk4';
import { sav } from './sav';
import type { Scheme } from './scheme';
import { semiImplicit } from './semi-implicit';
import { thetaSav } from './theta-sav';

// prettier-ignore
const REGISTRY = [
  semiImplicit,
  sav,
  thetaSav,
  esiSav,
  etdrk4,
] as const;

type Registered = (typeof REGISTRY)[number];

export type SchemeName = Registered['name'];

/** The options of the scheme with this name. */
export type SchemeOptions<Name extends SchemeName> = Extract<Registered, { name: Name }>['variants'][number];

export const SCHEMES = REGISTRY as readonly unknown[] as readonly Scheme[];

/** A scheme with the options that were given for it. */
export interface SchemeChoice {
  readonly scheme: Scheme;
  readonly options: object;
}

/** Looks a scheme up, and checks its options and that it can solve the model. */
export function chooseScheme(model: Model, name: unknown, options: unknown): SchemeChoice {
  const names = SCHEMES.map((scheme) => scheme.name);
  const scheme = SCHEMES[names.indexOf(oneOf(names)(name, 'The scheme'))];
  if (!scheme.accepts(model)) {
    const able = SCHEMES.filter((other) => other.accepts(model)).map((other) => `'${other.name}'`);
    const message = `'${scheme.name}' cannot solve model.${model.name}: it needs ${scheme.needs}. Use ${able.join(', ')}.`;
    throw new PhasefieldError('unsupported', message);
  }
  return { scheme, options: checkOptions(options, `scheme('${scheme.name}')`, scheme.checks) };
}
