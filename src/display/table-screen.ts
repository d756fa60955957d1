/** Tables for the screen: HTML for notebooks and aligned text for terminals. */
import { cellText, type Column, hasGroups, isWords, rowsOf, spansOf, type TableData } from './table-layout';
import { escapeHtml, oneLine, wrap } from './text';

/** The columns of a terminal that text should fit. */
export const TEXT_WIDTH = 120;

const GAP = '  ';

/** A grey that shows on light and dark pages alike. Every other colour is left to the page's theme. */
const RULE = '1px solid #999';

/** The table as HTML. Styles are inline, since Jupyter's sanitiser removes style sheets. */
export function tableHtml({ title, columns, notes = [] }: TableData): string {
  const spans = spansOf(columns);
  const groupStarts = spans.filter(({ heading }) => heading).map(({ start }) => columns[start]);
  const cell = (tag: string, text: string, column: Column): string => {
    const divider = groupStarts.includes(column) ? `;border-left:${RULE}` : '';
    const style = `text-align:${isWords(column) ? 'left' : 'right'};white-space:nowrap${divider}`;
    return `<${tag} style="${style}">${escapeHtml(text)}</${tag}>`;
  };
  const groups = spans.map(({ heading, count }) =>
    heading === ''
      ? '<th></th>'
      : `<th colspan="${count}" style="text-align:center;border-bottom:${RULE}">${escapeHtml(heading)}</th>`,
  );
  const names = columns.map((column) => cell('th', column.name, column));
  const body = rowsOf(columns, (value, column) => cell('td', cellText(value, column), column));
  const row = (cells: string[]): string => `<tr>${cells.join('')}</tr>`;
  const paragraph = (html: string): string => `<p style="margin:0.4em 0;text-align:left">${html}</p>`;
  return [
    // The classes keep MathJax 2 and 3 from typesetting what stands between two dollar signs.
    '<div class="tex2jax_ignore mathjax_ignore" style="overflow-x:auto">',
    ...(title ? [paragraph(`<strong>${escapeHtml(title)}</strong>`)] : []),
    '<table style="margin:0.4em 0;border-collapse:collapse;table-layout:auto">',
    `<thead>${hasGroups(columns) ? row(groups) : ''}${row(names)}</thead>`,
    `<tbody>${body.map(row).join('\n')}</tbody>`,
    '</table>',
    ...notes.map((note) => paragraph(escapeHtml(note))),
    '</div>',
  ].join('\n');
}

/** The lines of one span of columns, all of the same width. */
function spanLines(heading: string | undefined, columns: readonly Column[]): string[] {
  const lines = [
    columns.map(({ name }) => oneLine(name)),
    ...rowsOf(columns, (value, column) => oneLine(cellText(value, column))),
  ];
  const widths = columns.map((_, k) => lines.reduce((most, line) => Math.max(most, line[k].length), 0));
  const total = widths.reduce((sum, width) => sum + GAP.length + width, -GAP.length);
  const width = Math.max(total, heading?.length ?? 0);
  widths[0] += width - total;
  const toLeft = columns.map(isWords);
  const [names, ...body] = lines.map((line) =>
    line.map((text, k) => (toLeft[k] ? text.padEnd(widths[k]) : text.padStart(widths[k]))).join(GAP),
  );
  const centred = heading?.padStart(Math.floor((width + heading.length) / 2)).padEnd(width);
  return [...(centred === undefined ? [] : [centred]), names, '-'.repeat(width), ...body];
}

/** The table as aligned text. Groups that pass `TEXT_WIDTH` continue below, beside the first column again. */
export function tableText({ title, columns, notes = [] }: TableData): string {
  const grouped = hasGroups(columns);
  const [first, ...others] = spansOf(columns).map(({ heading, start, count }) =>
    spanLines(grouped ? oneLine(heading) : undefined, columns.slice(start, start + count)),
  );
  const blocks = [first];
  for (const span of others) {
    const block = blocks[blocks.length - 1];
    const beside = (left: string[]): string[] => left.map((line, k) => line + GAP + span[k]);
    if (grouped && block !== first && beside(block)[0].length > TEXT_WIDTH) blocks.push(beside(first));
    else blocks[blocks.length - 1] = beside(block);
  }
  return [
    ...(title ? wrap(title, TEXT_WIDTH) : []),
    blocks.map((block) => block.map((line) => line.trimEnd()).join('\n')).join('\n\n'),
    ...notes.flatMap((note) => wrap(note, TEXT_WIDTH)),
  ].join('\n');
}
