/** Verdicts, as they are stored in a notebook's outputs. */

export const VERDICT_MIME = 'application/vnd.phasefield.verdict+json';

/** How well a column agrees with print, best first. */
export const GRADES = ['digits', 'close', 'order', 'differs', 'unjudged'] as const;

export type Grade = (typeof GRADES)[number];

export const MEANINGS: Readonly<Record<Grade, string>> = {
  digits: 'within 1% of print, or its rounding',
  close: 'within a factor of 2',
  order: 'the fitted order is within 0.3 of the printed one',
  differs: 'neither the values nor their order agree',
  unjudged: 'too few rows can be compared',
};

/** How an experiment departs from the paper's. */
export interface Labels {
  /** How it was made smaller than in the paper. */
  readonly reduced?: string;
  /** Which settings the paper leaves open, and what was chosen. */
  readonly guessed?: string;
  /** Why it cannot run as printed, and what ran in its place. */
  readonly infeasible?: string;
}

export interface ColumnVerdict {
  readonly name: string;
  readonly grade: Grade;
  /** The largest `|computed / printed - 1|`. Absent for timings, and where it is not finite. */
  readonly deviation?: number;
  /** The orders fitted to the judged rows, or for timings the exponents of growth. */
  readonly order?: { readonly printed: number; readonly computed: number };
}

export interface TableVerdict extends Labels {
  readonly kind: 'table';
  /** The paper's slug. */
  readonly paper: string;
  /** The number in the paper. */
  readonly id: string;
  /** The name of a further showing; absent for the main one. */
  readonly variant?: string;
  readonly columns: readonly ColumnVerdict[];
}

export interface FigureVerdict extends Labels {
  readonly kind: 'figure';
  /** The paper's slug. */
  readonly paper: string;
  /** The number in the paper. */
  readonly id: string;
  readonly claims: readonly { readonly claim: string; readonly holds: boolean }[];
}

export type Verdict = TableVerdict | FigureVerdict;
