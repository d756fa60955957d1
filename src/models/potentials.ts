/** Potentials of one field that have names. */
import { reject } from '../support/check';

export const DOUBLE_WELL = '(phi^2 - 1)^2/4';

const FLORY_HUGGINS = 'theta/2*((1 + phi)*log(1 + phi) + (1 - phi)*log(1 - phi)) - thetaC*phi^2/2';

/** A potential's name, or a formula in `phi`. */
export type Potential = 'double-well' | 'flory-huggins' | (string & {});

/** The formula of a potential, and the defaults of the parameters that it brings along. */
export function potentialFormula(potential: Potential): {
  formula: string;
  parameters: Record<string, number>;
} {
  if (potential === 'flory-huggins')
    return { formula: FLORY_HUGGINS, parameters: { theta: 0.8, thetaC: 1.6 } };
  return { formula: potential === 'double-well' ? DOUBLE_WELL : potential, parameters: {} };
}

/** Refuses a user's parameter that is named like the field, or like something else that the model has `taken`. */
export function checkParameterNames(
  where: string,
  parameters: object | undefined,
  taken: readonly string[],
): void {
  const clash = Object.keys(parameters ?? {}).find((key) => taken.includes(key) || /^phi(_|$)/.test(key));
  if (clash) reject(`${where}: parameters: a key`, clash, 'a name that the model does not already use');
}
