/** The log of a run. */

/** One array for each quantity, with an entry for each logged state. */
export interface History {
  time: number[];
  /** The step that led to the state; at the start, the first step. */
  dt: number[];
  /** The original energy. */
  energy: number[];
  /** The energy that the scheme keeps from rising; the original one if it has none of its own. */
  modifiedEnergy: number[];
  /** The integral of the first field. A later field `v` has `mass_v`, `min_v` and `max_v`. For curves, their area and the extremes of y. */
  mass: number[];
  min: number[];
  max: number[];
  /** The scheme's own scalars, such as `xi`. */
  [column: string]: number[];
}

/** The number of rows that a thinned log aims at. */
export const USUAL_ROWS = 2000;

export class Log {
  private names: string[] = [];
  /** Rows one after the other. An interrupt may come at any point, so `count` changes last, or the whole is replaced. */
  private rows = { values: new Float64Array(0), count: 0 };

  static from(history: Readonly<Record<string, ArrayLike<number>>>): Log {
    const log = new Log();
    const columns = Object.entries(history);
    for (let i = 0; i < history.time.length; i++) {
      log.append(Object.fromEntries(columns.map(([name, values]) => [name, values[i]])));
    }
    return log;
  }

  get length(): number {
    return this.rows.count;
  }

  append(row: Readonly<Record<string, number>>): void {
    if (this.rows.count === 0) this.names = Object.keys(row);
    const { names } = this;
    const start = this.rows.count * names.length;
    if (start === this.rows.values.length) {
      const values = new Float64Array(2 * start + 16 * names.length);
      values.set(this.rows.values);
      this.rows = { values, count: this.rows.count };
    }
    for (let i = 0; i < names.length; i++) this.rows.values[start + i] = row[names[i]];
    this.rows.count++;
  }

  /** The entry of a column in a row; negative rows count from the end. */
  at(name: string, row: number): number {
    return this.rows.values[
      (row < 0 ? this.rows.count + row : row) * this.names.length + this.names.indexOf(name)
    ];
  }

  column(name: string): number[] {
    return Array.from({ length: this.rows.count }, (_, row) => this.at(name, row));
  }

  /** A log with the rows that pass `keep`. */
  filter(keep: (row: number) => boolean): Log {
    const width = this.names.length;
    const kept = Array.from({ length: this.rows.count }, (_, row) => row).filter(keep);
    const values = new Float64Array(kept.length * width);
    kept.forEach((row, i) =>
      values.set(this.rows.values.subarray(row * width, (row + 1) * width), i * width),
    );
    return Object.assign(new Log(), { names: this.names, rows: { values, count: kept.length } });
  }

  toHistory(): History {
    return Object.fromEntries(this.names.map((name) => [name, this.column(name)])) as History;
  }
}
