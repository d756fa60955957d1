/** What a run has at one time: fields on a grid or, for a sharp-interface model, curves. */
import type { Integrator } from '../schemes/scheme';
import type { Curve } from '../spaces/curves/curve';
import type { Field, Fields } from '../spaces/field';
import { PhasefieldError } from '../support/errors';

export interface Solution {
  /** Each field, by name. A sharp-interface run has none. */
  readonly fields: Fields;
  /** The pieces of a sharp-interface run. Any other run has none. */
  readonly curves: readonly Curve[];
}

export function solutionOf(integrator: Integrator): Solution {
  return { fields: integrator.fields(), curves: integrator.curves?.() ?? [] };
}

export function firstField(fields: Fields): Field {
  const [field] = Object.values(fields);
  if (field) return field;
  throw new PhasefieldError('unsupported', 'A sharp-interface run has no field. Read its .curves instead.');
}
