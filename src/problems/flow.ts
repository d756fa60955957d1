/** A gradient flow with constant coefficients, as formulas. */
import { add, namesIn, square, substitute, type Expression } from '../compute/expression';
import { AXIS_NAMES } from '../spaces/grid';

export interface FlowField {
  readonly name: string;
  /** The symbol of L, in `k2`. */
  readonly linear: Expression;
  /** The symbol of G, in `k2`, mobility included. */
  readonly flow: Expression;
  /** h, in `x`, `y`, `z` and `t`. */
  readonly source?: Expression;
}

export interface Flow {
  readonly fields: readonly FlowField[];
  /** The density of E1, in the names of `featureNames` and in `x`, `y`, `z`. */
  readonly potential: Expression;
}

/** A linear function of one field on which the potential depends pointwise. */
export interface Feature {
  readonly name: string;
  /** The index of the field. */
  readonly field: number;
  /** The field itself, its Laplacian, or its slope along the axis with this index. */
  readonly kind: 'value' | 'laplacian' | number;
}

/** All that a potential may use of the field `name`. */
export function featureNames(name: string): string[] {
  return [name, ...[...AXIS_NAMES, 'grad2', 'lap'].map((suffix) => `${name}_${suffix}`)];
}

function slopes(name: string, dimension: number): string[] {
  return AXIS_NAMES.slice(0, dimension).map((axis) => `${name}_${axis}`);
}

export function squaredGradient(name: string, dimension: number): Expression {
  return add(...slopes(name, dimension).map(square));
}

/** The potential with each `_grad2` written out in slopes. */
export function potentialIn({ fields, potential }: Flow, dimension: number): Expression {
  const written = fields.map(({ name }) => [`${name}_grad2`, squaredGradient(name, dimension)]);
  return substitute(potential, Object.fromEntries(written));
}

/** The features that `potential` uses. A field that it does not use at all still has its value. */
export function featuresOf(
  potential: Expression,
  fields: readonly FlowField[],
  dimension: number,
): Feature[] {
  const used = namesIn(potential);
  return fields.flatMap(({ name }, field) => {
    const possible: Feature[] = [
      { name, field, kind: 'value' },
      ...slopes(name, dimension).map((slope, axis) => ({ name: slope, field, kind: axis })),
      { name: `${name}_lap`, field, kind: 'laplacian' },
    ];
    const features = possible.filter((feature) => used.includes(feature.name));
    return features.length > 0 ? features : [possible[0]];
  });
}
