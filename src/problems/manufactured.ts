/** The source that makes a chosen function an exact solution: h = u_t + G mu(u). */
import { derivative } from '../compute/derivative';
import { add, call, divide, fold, multiply, share, substitute, subtract } from '../compute/expression';
import type { Expression } from '../compute/expression';
import { AXIS_NAMES } from '../spaces/grid';
import { featuresOf, namesOf, potentialIn, type Feature, type Flow } from './flow';

/** The highest power of the Laplacian that is worked out symbolically. */
const HIGHEST_DEGREE = 4;

/** The degree of a polynomial in `k2`, or Infinity for anything else. */
const degree = (symbol: Expression): number =>
  fold<number>(
    (leaf) => Number(leaf === 'k2'),
    ({ operation }, [a, b]) => {
      if (operation === 'add' || operation === 'subtract') return Math.max(a, b);
      if (operation === 'multiply') return a + b;
      return operation === 'negate' || (operation === 'divide' && b === 0) ? a : Infinity;
    },
  )(symbol);

/** Whether G and L are differential operators, which `manufacturedSources` can apply. */
export function isDifferential({ fields, k2 }: Flow): boolean {
  return !k2 && fields.every(({ linear, flow }) => Math.max(degree(linear), degree(flow)) <= HIGHEST_DEGREE);
}

/**
 * The source of each field, for a differential flow. It is that of the continuous equation, so the error
 * against the solution includes that of the grid.
 */
export function manufacturedSources(
  flow: Flow,
  exact: readonly Expression[],
  dimension: number,
): Expression[] {
  const axes = AXIS_NAMES.slice(0, dimension);
  const laplacian = (u: Expression): Expression =>
    add(...axes.map((axis) => derivative(derivative(u, axis), axis)));
  const differentiate = ({ kind }: Feature, u: Expression): Expression =>
    kind === 'value' ? u : kind === 'laplacian' ? laplacian(u) : derivative(u, axes[kind]);

  /** p(-Laplacian) u, by Horner's rule on the Taylor coefficients of p. */
  function apply(symbol: Expression, u: Expression, power = 0, top = degree(symbol)): Expression {
    const term = multiply(substitute(symbol, { k2: 0 }), u);
    if (power === top) return term;
    return subtract(term, laplacian(apply(divide(derivative(symbol, 'k2'), power + 1), u, power + 1, top)));
  }

  const potential = potentialIn(flow, dimension);
  const features = featuresOf(potential, namesOf(flow), dimension);
  const values = Object.fromEntries(
    features.map((feature) => [feature.name, differentiate(feature, exact[feature.field])]),
  );
  const variation = (feature: Feature): Expression => {
    const term = differentiate(feature, substitute(derivative(potential, feature.name), values));
    return typeof feature.kind === 'number' ? call('negate', term) : term;
  };
  return share(
    flow.fields.map((field, i) => {
      const mu = add(
        apply(field.linear, exact[i]),
        ...features.filter((feature) => feature.field === i).map(variation),
      );
      return add(derivative(exact[i], 't'), apply(field.flow, mu));
    }),
  );
}
