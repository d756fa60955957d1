import { reject, text } from '../support/check';
import { writeAtomically } from '../support/node';
import { tableCsv, tableLatex, tableMarkdown } from './table-export';
import type { Column, TableData } from './table-layout';
import { tableHtml, tableText } from './table-screen';

export type { Cell, Column, TableData } from './table-layout';
export { tableHtml };

/** Columns of numbers or words. A table displays itself in a notebook or terminal, and can be exported. */
export class Table {
  /** Shown above the table. */
  readonly title: string | undefined;
  /** The headings and entries, at full precision. */
  readonly columns: readonly Column[];
  /** Sentences shown under the table. */
  readonly notes: readonly string[];

  constructor({ title, columns, notes = [] }: TableData) {
    if (columns.length === 0) reject('The columns of a table', columns, 'an array of at least 1 item');
    const rows = columns[0].values.length;
    for (const { name, values } of columns)
      if (values.length !== rows) reject(`The column '${name}'`, values, `an array of ${rows} entries`);
    this.title = title;
    this.columns = columns.map((column) => ({ ...column, values: Array.from(column.values) }));
    this.notes = [...notes];
  }

  /** One row of headings, then the entries at full precision. Title and notes are left out. */
  toCSV(): string {
    return tableCsv(this);
  }

  /** The table in GitHub's Markdown. */
  toMarkdown(): string {
    return tableMarkdown(this);
  }

  /** A LaTeX `table` environment, which needs the package booktabs. */
  toLaTeX(): string {
    return tableLatex(this);
  }

  /** The table as aligned text. */
  toString(): string {
    return tableText(this);
  }

  /** Writes the table to a file, in the format that its name ends in: `.csv`, `.md` or `.tex`. */
  save(path: string): void {
    const name = text(path, 'save: path').toLowerCase();
    if (name.endsWith('.csv')) writeAtomically(path, this.toCSV());
    else if (name.endsWith('.md')) writeAtomically(path, this.toMarkdown());
    else if (name.endsWith('.tex')) writeAtomically(path, this.toLaTeX());
    else reject('save: path', path, 'a file name that ends in .csv, .md or .tex');
  }

  [Symbol.for('Jupyter.display')](): Record<string, unknown> {
    return { 'text/html': tableHtml(this), 'text/plain': this.toString() };
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}
