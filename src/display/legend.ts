/** Legends stand outside the plots, in columns, so that they hide no data. */
import type { Size } from './arrange';
import { LEGEND, type LegendColumn } from './scene';
import { SIZE, textWidth, wrapToWidth } from './typography';
import type { LegendEntry } from './view';

export interface LegendBlock extends Size {
  /** Its columns, when its top left corner is at the given place. */
  at(left: number, top: number, panels: number[]): LegendColumn[];
}

function block(entries: LegendColumn['entries'], rows: number): LegendBlock {
  const columns = Array.from({ length: Math.ceil(entries.length / rows) }, (_, index) =>
    entries.slice(index * rows, (index + 1) * rows),
  );
  const starts = [0];
  for (const column of columns) {
    const longest = Math.max(...column.map(({ shown }) => textWidth(shown, SIZE.label)));
    starts.push(starts[starts.length - 1] + Math.ceil(LEGEND.indent + longest + 10));
  }
  return {
    width: starts[columns.length],
    height: Math.min(rows, entries.length) * LEGEND.row,
    at: (left, top, panels) =>
      columns.map((column, index) => ({ left: left + starts[index], top, entries: column, panels })),
  };
}

/** The legend with the fewest rows that fits `width`. A name that is too long even alone is cut short. */
export function legendWithin(entries: LegendEntry[], width: number, fewestRows = 1): LegendBlock {
  const room = Math.max(60, width - LEGEND.indent - 10);
  const fitted = entries.map((entry) => ({
    ...entry,
    shown: wrapToWidth(entry.name, SIZE.label, room, 1)[0] ?? ' ',
  }));
  let rows = Math.max(1, fewestRows);
  while (rows < entries.length && block(fitted, rows).width > width) rows++;
  return block(fitted, rows);
}
