/** Options that several models share. */
import { CONSTANTS, FUNCTIONS } from '../compute/functions';
import { finite, positive, recordOf, reject, text, type Check, type Checks } from '../support/check';

export interface FlowOptions {
  /** M, a constant factor of the speed. Default: 1. */
  mobility?: number;
  /** A formula in `x`, `y`, `z` and `t` that is added to the right-hand side. Default: none. */
  source?: string;
}

/** Words of mathjs, and the variables that every formula may meet. */
const RESERVED = new Set([
  ...['x', 'y', 'z', 't', 'k2', 'l2', 'conserved', 'mod', 'to', 'in', 'and', 'xor', 'or', 'not', 'end'],
  ...[
    'true',
    'false',
    'null',
    'undefined',
    'NaN',
    'Infinity',
    ...Object.keys(CONSTANTS),
    ...FUNCTIONS.keys(),
  ],
]);

/** A name that a formula can use. */
export const identifier: Check<string> = (value, label) => {
  const name = text(value, label);
  if (!/^[A-Za-zͰ-Ͽ][\wͰ-Ͽ]{0,39}$/.test(name)) {
    reject(label, name, 'a name of up to 40 letters, digits and underscores that starts with a letter');
  }
  const isTaken = RESERVED.has(name) || name in Object.prototype;
  return isTaken ? reject(label, name, 'a name that formulas do not already use') : name;
};

/** Numbers by name, for use in formulas. */
export const namedNumbers: Check<Record<string, number>> = (value, label) => {
  const numbers = recordOf(finite)(value, label);
  for (const name of Object.keys(numbers)) identifier(name, `${label}: a key`);
  return numbers;
};

export const constantMobility: Check<number> = (value, label) =>
  typeof value === 'string'
    ? reject(label, value, "a positive number (this model's schemes solve with constant coefficients)")
    : positive(value, label);

export const flowChecks: Checks<FlowOptions> = { mobility: constantMobility, source: text };
