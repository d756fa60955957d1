import type { Figure } from '../display/figure';
import { TEXT_WIDTH } from '../display/table-screen';
import { escapeHtml, wrap } from '../display/text';
import { oneOf } from '../support/check';
import { PhasefieldError } from '../support/errors';
import * as catalog from './catalog';
import { isConstant, neverRises } from './claims';
import type { ComputedColumn } from './computed';
import { citationOf, type PaperData } from './data';
import { type FigureOptions, PaperFigure } from './paper-figure';
import { PaperTable, type TableOptions } from './paper-table';

/** Every paper of the catalog, in the order of their slugs. */
export const PAPERS: readonly PaperData[] = Object.values(catalog).sort((a, b) => (a.slug < b.slug ? -1 : 1));

/** The paper with this slug. Errors call it `name`. */
export function findPaper(slug: unknown, name: string): PaperData {
  const slugs = PAPERS.map((data) => data.slug);
  return PAPERS[slugs.indexOf(oneOf(slugs)(slug, name))];
}

/** A published paper, to compare results with. It displays as its citation and errata. */
export class Paper {
  /** Authors, title and source. */
  readonly citation: string;
  /** What is wrong in the paper or missing from it, as far as we found. */
  readonly errata: readonly string[];
  private readonly data: PaperData;

  constructor(data: PaperData) {
    this.data = data;
    this.citation = citationOf(data);
    this.errata = [...data.errata];
  }

  /**
   * Shows one of the paper's tables beside computed columns, and gives each column a verdict.
   * @example paper('esi-sav').table('4.2', { CN: study.convergence(...), BDF2: [0.1286, 0.03913] })
   */
  table(id: string, columns: Record<string, ComputedColumn>, options?: TableOptions): PaperTable {
    const ids = Object.keys(this.data.tables);
    if (ids.length === 0)
      throw new PhasefieldError('argument', `The paper '${this.data.slug}' has no tables.`);
    return new PaperTable(this.data, oneOf(ids)(id, 'table: id'), columns, options);
  }

  /**
   * Shows a plot as one of the paper's figures, and says which of its claims hold.
   * @example esi.figure('4.4', run.plotEnergy(), { checks: { 'the energy never rises': esi.neverRises(energy) } })
   */
  figure(id: string, figure: Figure, options: FigureOptions): PaperFigure {
    return new PaperFigure(
      this.data,
      oneOf(Object.keys(this.data.figures))(id, 'figure: id'),
      figure,
      options,
    );
  }

  /**
   * Whether no value exceeds an earlier one by more than `tolerance`. False for fewer than two values, or any
   * that is not finite. The default tolerance is 1e-10 times the largest magnitude, and at least 1e-10.
   */
  neverRises(values: ArrayLike<number>, tolerance?: number): boolean {
    return neverRises(values, tolerance);
  }

  /** Whether no two values differ by more than `tolerance`. Otherwise like `neverRises`. */
  isConstant(values: ArrayLike<number>, tolerance?: number): boolean {
    return isConstant(values, tolerance);
  }

  /** The citation and the errata. */
  toString(): string {
    const errata = this.errata.map((erratum) => `- ${wrap(erratum, TEXT_WIDTH - 2).join('\n  ')}`);
    return [...wrap(this.citation, TEXT_WIDTH), ...(errata.length > 0 ? ['Errata:', ...errata] : [])].join(
      '\n',
    );
  }

  [Symbol.for('Jupyter.display')](): Record<string, unknown> {
    const items = this.errata.map((erratum) => `<li>${escapeHtml(erratum)}</li>`).join('\n');
    const errata =
      items && `<details><summary>Errata (${this.errata.length})</summary><ul>${items}</ul></details>`;
    const html = `<div style="text-align:left"><p>${escapeHtml(this.citation)}</p>${errata}</div>`;
    return { 'text/html': html, 'text/plain': this.toString() };
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}

// The type of the slug has no name of its own, so that the compiler's message for a wrong one lists them.
/** One of the reproduced papers: its citation, its printed numbers, and verdicts on computed ones. */
export function paper(slug: (typeof catalog)[keyof typeof catalog]['slug']): Paper {
  return new Paper(findPaper(slug, 'paper: slug'));
}
