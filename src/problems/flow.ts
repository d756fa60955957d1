/** A gradient flow with constant coefficients, as formulas. */
import { add, namesIn, square, substitute, type Expression } from '../compute/expression';
import type { Doubles } from '../compute/workspace';
import { AXIS_NAMES } from '../spaces/grid';
import type { SpectralSpace } from '../spaces/spectral';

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
  /** The density of E1 as a sum of terms, each in the names of `featureNames` and in `x`, `y`, `z`. */
  readonly potentials: readonly Expression[];
  /** Densities, in the same names, whose integrals the flow keeps at their first values. */
  readonly constraints: readonly Expression[];
  /** What `k2` stands for in G and L, if not for minus the Laplacian: a new array with the symbol of a nonlocal operator. */
  readonly k2?: (space: SpectralSpace) => Doubles;
}

/** A linear function of one field on which a density depends pointwise. */
export interface Feature {
  readonly name: string;
  /** The index of the field. */
  readonly field: number;
  /** The field itself, its Laplacian, or its slope along the axis with this index. */
  readonly kind: 'value' | 'laplacian' | number;
}

/** All that a density may use of the field `name`. */
export function featureNames(name: string): string[] {
  return [name, ...[...AXIS_NAMES, 'grad2', 'lap'].map((suffix) => `${name}_${suffix}`)];
}

export const namesOf = ({ fields }: Flow): string[] => fields.map(({ name }) => name);

function slopes(name: string, dimension: number): string[] {
  return AXIS_NAMES.slice(0, dimension).map((axis) => `${name}_${axis}`);
}

/** The density with each `_grad2` written out in slopes. */
export function writeOut(density: Expression, fields: readonly string[], dimension: number): Expression {
  const written = fields.map((name) => [`${name}_grad2`, add(...slopes(name, dimension).map(square))]);
  return substitute(density, Object.fromEntries(written));
}

/** The whole density of E1, written out. */
export function potentialIn(flow: Flow, dimension: number): Expression {
  return writeOut(add(...flow.potentials), namesOf(flow), dimension);
}

/** The features that a written-out density uses. */
export function featuresOf(density: Expression, fields: readonly string[], dimension: number): Feature[] {
  const used = namesIn(density);
  const possible = fields.flatMap((name, field): Feature[] => [
    { name, field, kind: 'value' },
    ...slopes(name, dimension).map((slope, axis) => ({ name: slope, field, kind: axis })),
    { name: `${name}_lap`, field, kind: 'laplacian' },
  ]);
  return possible.filter(({ name }) => used.includes(name));
}
