/** The user's own equation: phi_t = -G (L phi + dF/dphi) + source. */
import { featureNames } from '../problems/flow';
import {
  checkOptions,
  isRecord,
  keyedBy,
  listOf,
  positive,
  reject,
  text,
  type Check,
} from '../support/check';
import { flowModel, type FieldFormulas } from './flow-model';
import type { Model } from './model';
import { identifier, namedNumbers } from './options';

/** One value for all fields, or an object with a value for each field by name. */
export type PerField<T> = T | Readonly<Record<string, T>>;

export interface GradientFlowOptions {
  /** The names of the unknowns, at most 16. Default: `['phi']`. */
  fields?: readonly string[];
  /** The symbol of the linear operator L, a formula in `k2` (minus the Laplacian). Its energy is `(phi, L phi)/2`. Default: 0. */
  linear?: PerField<string>;
  /**
   * The density F of the rest of the energy: a formula in the fields, their slopes (`phi_x`, `phi_y`, `phi_z`),
   * `phi_grad2`, the Laplacian `phi_lap`, and `x`, `y`, `z`. The library differentiates it. An array is a sum of
   * terms, which a scheme with `multiple: true` gives an auxiliary variable each. Default: 0.
   */
  potential?: string | readonly string[];
  /** `'l2'` (G = M, as in Allen-Cahn), `'conserved'` (G = M k2, as in Cahn-Hilliard) or a formula in `k2`. Default: `'l2'`. */
  flow?: PerField<'l2' | 'conserved' | (string & {})>;
  /** M: a number, or a formula in the parameters. It cannot depend on the fields. Default: 1. */
  mobility?: PerField<number | string>;
  /** A formula in `x`, `y`, `z` and `t` that is added to the right-hand side. Default: none. */
  source?: PerField<string>;
  /**
   * One density or up to 16, in the same names as `potential`, whose integrals stay at their first values: `'phi^2'`
   * keeps the norm. The scheme `'constrained-sav'` finds a Lagrange multiplier for each. Default: none.
   */
  constraints?: string | readonly string[];
  /** Numbers that every formula of this simulation may use by name. Default: none. */
  parameters?: Readonly<Record<string, number>>;
}

const WHERE = 'model.gradientFlow';
const MOST_FIELDS = 16;
const MOST_CONSTRAINTS = 16;

/** What stands in when no term of the energy is given: a double well of sixth degree. */
const EXAMPLE = { linear: '0.005*k2', potential: 'phi^6/6 - phi^2/2' };

function fieldNames(value: unknown): string[] {
  const label = `${WHERE}: fields`;
  const names = value === undefined ? ['phi'] : listOf(identifier, 1)(value, label);
  const all = names.flatMap(featureNames);
  if (new Set(all).size < all.length) reject(label, value, 'different names, none the derivative of another');
  return names.length <= MOST_FIELDS ? names : reject(label, value, `at most ${MOST_FIELDS} names`);
}

const densities: Check<string | string[]> = (value, label) => {
  if (typeof value === 'string') return value;
  if (!Array.isArray(value) || value.length > MOST_CONSTRAINTS)
    reject(label, value, `a formula, or an array of at most ${MOST_CONSTRAINTS}`);
  return listOf(text)(value, label);
};

export function gradientFlow(options?: GradientFlowOptions): Model {
  const names = fieldNames(isRecord(options) ? options.fields : undefined);
  const perField =
    <T>(item: Check<T>): Check<PerField<T>> =>
    (value, label) =>
      (isRecord(value) ? keyedBy(names, item) : item)(value, label);
  const formula: Check<string> = (value, label) =>
    Number.isFinite(value) ? String(value) : text(value, label);
  const given = checkOptions<GradientFlowOptions>(options, WHERE, {
    fields: () => names,
    linear: perField(formula),
    potential: (value, label) => (Array.isArray(value) ? listOf(formula, 1) : formula)(value, label),
    flow: perField(formula),
    mobility: perField<number | string>((value, label) =>
      typeof value === 'string' ? value : positive(value, label),
    ),
    source: perField(formula),
    constraints: densities,
    parameters: namedNumbers,
  });
  const isBare = !given.fields && given.linear === undefined && given.potential === undefined;
  const terms = isBare ? EXAMPLE : { linear: '0', potential: '0' };
  const resolved = { fields: names, ...terms, flow: 'l2', mobility: 1, parameters: {}, ...given };
  const clash = names.flatMap(featureNames).find((name) => Object.hasOwn(resolved.parameters, name));
  if (clash)
    reject(`${WHERE}: parameters: a key`, clash, 'a name that is not that of a field or its derivative');

  const fields = names.map((name): FieldFormulas => {
    const own = <T>(value: PerField<T> | undefined): T | undefined =>
      (isRecord(value) ? value[name] : value) as T;
    return {
      name,
      linear: own(resolved.linear) ?? '0',
      flow: own(resolved.flow) ?? 'l2',
      mobility: own(resolved.mobility) ?? 1,
      source: own(resolved.source),
    };
  });
  const { potential, parameters } = resolved;
  return flowModel({
    name: 'gradientFlow',
    title: 'Gradient flow',
    options: resolved,
    parameters,
    fields,
    potential,
    constraints: [resolved.constraints ?? []].flat(),
  });
}
