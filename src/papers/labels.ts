/** The labels that say how an experiment departs from the paper's. */
import { type Check, type Checks, reject } from '../support/check';
import type { Labels } from './verdict';

/** Each may also be `false`, so that `reduced: !full && '64 x 64 points'` reads naturally. */
export interface LabelOptions {
  /** How the experiment was made smaller than in the paper. Default: it has the paper's size. */
  reduced?: string | false;
  /** Which settings the paper leaves open, and what was chosen. Default: none. */
  guessed?: string | false;
  /** Why the experiment cannot run as printed, and what ran in its place. Default: it can. */
  infeasible?: string | false;
  /** A remark to show underneath, such as what is known of a difference. Default: none. */
  note?: string | false;
}

const words: Check<string | false> = (value, name) =>
  value === false || (typeof value === 'string' && value.trim() !== '')
    ? value
    : reject(name, value, 'a few words of explanation, or false');

export const LABEL_CHECKS: Checks<LabelOptions> = {
  reduced: words,
  guessed: words,
  infeasible: words,
  note: words,
};

export function labelsOf({ reduced, guessed, infeasible }: LabelOptions): Labels {
  return { ...(reduced && { reduced }), ...(guessed && { guessed }), ...(infeasible && { infeasible }) };
}

/** The labels and the note, as lines to show under a table or figure. */
export function labelLines({ reduced, guessed, infeasible, note }: LabelOptions): string[] {
  return [
    reduced && `Reduced: ${reduced}`,
    infeasible && `Infeasible as printed: ${infeasible}`,
    guessed && `Guessed: ${guessed}`,
    note,
  ].flatMap((line) => (line ? [/[.!?]$/.test(line) ? line : `${line}.`] : []));
}
