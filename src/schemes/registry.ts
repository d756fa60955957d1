/** Every scheme. An entry here becomes a name for `.scheme()`, with typed options, and joins the test suite.
 * Entries may share a name if they solve different models: the first that accepts the model is used. */
import type { Model } from '../models/model';
import { checkOptions, isRecord, oneOf, show } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { constrainedSav } from './constrained/constrained-sav';
import { penaltySav } from './constrained/penalty';
import { csav } from './csav';
import { filmIeq } from './dewetting/ieq';
import { filmSav } from './dewetting/sav';
import { filmSemiImplicit } from './dewetting/semi-implicit';
import { esiSav } from './esi-sav';
import { etdrk4 } from './etdrk4';
import { gsav, relaxedGsav } from './gsav/gsav';
import { nsav } from './gsav/nsav';
import { dendriteIeq } from './ieq/dendrite';
import { eopIeq } from './ieq/eop-ieq';
import { ieq } from './ieq/ieq';
import { relaxedIeq } from './ieq/r-ieq';
import { combinedDissipative, combinedLagrange } from './lagrange/combined';
import { lagrange } from './lagrange/lagrange';
import { quadraticConvexSplitting, quadraticMobilitySav } from './mobility/quadratic';
import { surfaceConvexSplitting, surfaceMobilitySav } from './mobility/surface-diffusion';
import { chooseOwnScheme } from './own/scheme';
import { pfem } from './pfem/pfem';
import { relaxedSav } from './r-sav';
import { sav } from './sav';
import type { Scheme } from './scheme';
import { semiImplicit } from './semi-implicit';
import { sesav } from './sesav/sesav';
import { thetaSav } from './theta-sav';
import { upwindSav } from './upwind/upwind-sav';

const REGISTRY = [
  semiImplicit,
  sav,
  thetaSav,
  esiSav,
  relaxedSav,
  gsav,
  relaxedGsav,
  nsav,
  csav,
  ieq,
  dendriteIeq,
  relaxedIeq,
  eopIeq,
  sesav,
  lagrange,
  combinedLagrange,
  combinedDissipative,
  constrainedSav,
  penaltySav,
  upwindSav,
  surfaceMobilitySav,
  quadraticMobilitySav,
  surfaceConvexSplitting,
  quadraticConvexSplitting,
  filmSemiImplicit,
  filmIeq,
  filmSav,
  pfem,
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
  if (isRecord(name)) return chooseOwnScheme(model, name, options);
  const namesOf = (schemes: readonly Scheme[]): string[] => [
    ...new Set(schemes.map((scheme) => scheme.name)),
  ];
  const known = oneOf(namesOf(SCHEMES))(name, 'The scheme');
  const able = SCHEMES.filter((scheme) => scheme.accepts(model));
  const scheme = able.find((candidate) => candidate.name === known);
  if (!scheme) {
    const needs = SCHEMES.filter((candidate) => candidate.name === known).map((candidate) => candidate.needs);
    const message = `'${known}' cannot solve model.${model.name}: it needs ${needs.join(', or ')}.`;
    throw new PhasefieldError('unsupported', `${message} Use ${namesOf(able).map(show).join(', ')}.`);
  }
  return { scheme, options: checkOptions(options, `scheme('${scheme.name}')`, scheme.checks) };
}
