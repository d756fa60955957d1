/** How every integrator reports on its fields. */
import type { Expression } from '../compute/expression';
import { formatNumber } from '../display/text';
import { Field, type Fields } from '../spaces/field';
import { checkFinite, sampleFormula } from '../spaces/sample';
import type { Setup, Warning } from './scheme';

/** Above this share of the variation in the highest modes, a field counts as unresolved. */
const ROUGH = 0.01;

/** The name of a history column: `mass` for the first field, `mass_v` for a later field `v`. */
export function columnName(quantity: string, field: string, fields: readonly string[]): string {
  return field === fields[0] ? quantity : `${quantity}_${field}`;
}

export function fieldColumns(
  fields: readonly string[],
  statistics: readonly Record<string, number>[],
): Record<string, number> {
  const columns: Record<string, number> = {};
  statistics.forEach((values, i) => {
    for (const quantity in values) columns[columnName(quantity, fields[i], fields)] = values[quantity];
  });
  return columns;
}

export function unresolvedWarning(roughness: number): Warning[] {
  if (!(roughness > ROUGH)) return [];
  const message =
    `The grid does not resolve the final field: ${formatNumber(roughness, 'percent')} of its variation is in the ` +
    'finest modes. Raise n; or, if the fine structure is spurious, shorten dt.';
  return [{ code: 'unresolved', message }];
}

/** The manufactured solution at a time. */
export function exactFields({ grid, exact = {} }: Setup<object>, time: number): Fields {
  const sample = (u: Expression): Field =>
    new Field(grid, checkFinite(grid, sampleFormula(grid, u, time), 'exact'));
  return Object.fromEntries(Object.entries(exact).map(([name, u]) => [name, sample(u)]));
}
