/** What the catalog records of a paper: what it prints, and the verdicts that its notebook should reach. */
import type { Grade } from './verdict';

export interface PrintedColumn {
  /**
   * The entries from top to bottom, separated by spaces, with the digits that the paper prints, trailing
   * zeros included. `-` stands for a missing or illegible entry, and `<1e-7` for an upper bound.
   */
  readonly printed: string;
  /**
   * An `error` (the default) has rates and an order. A `value`, such as an angle, has neither. A `timing`
   * depends on the machine, so only its growth is compared.
   */
  readonly kind?: 'error' | 'value' | 'timing';
  /** Evident misprints, each with the entry that is judged in its place. Both are shown. */
  readonly misprints?: Readonly<Record<string, string>>;
  /** The worst verdict that passes. */
  readonly expected: Grade;
  /** The same for a showing that is not reduced, where that differs. */
  readonly expectedInFull?: Grade;
}

export interface PrintedRows {
  /** The heading, such as `dt`, `n` or `epsilon`. Rows named `dt` are matched with a study's time steps. */
  readonly name: string;
  readonly values: readonly number[];
  /** What to show in place of the values, such as `3π/4`. */
  readonly labels?: readonly string[];
  /** The values count cells or steps, so that larger is finer. */
  readonly counts?: boolean;
  /** The time step of each row, where the rows have another name than `dt`. */
  readonly dts?: readonly number[];
}

export interface PrintedTable {
  /** What the table shows, in a few words. */
  readonly shows: string;
  readonly rows: PrintedRows;
  readonly columns: Readonly<Record<string, PrintedColumn>>;
  /** Computed errors below this are rounding noise. Default: 1e-13. */
  readonly floor?: number;
  /** Further showings at other settings, by name: the worst verdict that passes for each column shown. */
  readonly variants?: Readonly<Record<string, Readonly<Record<string, Grade>>>>;
}

export interface PrintedFigure {
  /** What the figure shows, in a few words. */
  readonly shows: string;
  /** The claims known not to hold, in the words of the notebook's checks. Every other claim must hold. */
  readonly failing?: readonly string[];
}

export interface PaperData<Slug extends string = string> {
  /** The name that `paper(...)` takes, and the name of the notebook. */
  readonly slug: Slug;
  readonly authors: readonly string[];
  readonly title: string;
  /** Journal or archive, with the year. */
  readonly source: string;
  /** By their numbers in the paper. */
  readonly tables: Readonly<Record<string, PrintedTable>>;
  readonly figures: Readonly<Record<string, PrintedFigure>>;
  /** What is wrong in the paper or missing from it, a sentence or two each. */
  readonly errata: readonly string[];
}

export function citationOf({ authors, title, source }: PaperData): string {
  return `${authors.join(', ')}, “${title}”, ${source}.`;
}
