import { bundleOf, type MimeBundle } from '../display/bundle';
import type { Figure } from '../display/figure';
import { Table, tableHtml, type TableData } from '../display/table';

/** The result of a study: a table, which can be exported, with a plot. */
export class Report extends Table {
  readonly #figure: Figure;

  constructor(table: TableData, figure: Figure) {
    super(table);
    this.#figure = figure;
  }

  /** The plot alone. */
  plot(): Figure {
    return this.#figure;
  }

  /** Our kernel shows these one after the other, which keeps the plot live. */
  [Symbol.for('phasefield.parts')](): object[] {
    return [
      new Table({ title: this.title, columns: [...this.columns], notes: [...this.notes] }),
      this.#figure,
    ];
  }

  [Symbol.for('Jupyter.display')](): MimeBundle {
    const picture = `<img alt="" src="data:image/png;base64,${bundleOf(this.#figure)['image/png']}">`;
    return { 'text/html': tableHtml(this) + picture, 'text/plain': this.toString() };
  }
}
