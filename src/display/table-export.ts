/** Tables for other programs: CSV, Markdown and LaTeX. */
import { unparse } from 'papaparse';
import {
  type Cell,
  cellText,
  type Column,
  fullName,
  hasGroups,
  isNumeral,
  isWords,
  rowsOf,
  spansOf,
  type TableData,
} from './table-layout';
import { escapeLatex, escapeMarkdown } from './text';

/** Text that a spreadsheet would evaluate gets a leading apostrophe. */
function csvCell(value: Cell): Cell {
  const isFormula = typeof value === 'string' && /^(\s*[=+\-@]|[\t\r])/.test(value) && !isNumeral(value);
  return isFormula ? `'${value}` : value;
}

export function tableCsv({ columns }: TableData): string {
  const rows = [columns.map(fullName).map(csvCell), ...rowsOf(columns, csvCell)];
  return `${unparse(rows, { newline: '\n' })}\n`;
}

export function tableMarkdown({ title, columns, notes = [] }: TableData): string {
  const rows = [
    columns.map((column) => escapeMarkdown(fullName(column))),
    columns.map((column) => (isWords(column) ? ':--' : '--:')),
    ...rowsOf(columns, (value, column) => escapeMarkdown(cellText(value, column))),
  ];
  const paragraphs = [
    ...(title ? [`**${escapeMarkdown(title).trim()}**`] : []),
    rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n'),
    ...notes.map(escapeMarkdown),
  ];
  return `${paragraphs.join('\n\n')}\n`;
}

function latexCell(value: Cell, column: Column): string {
  const text = cellText(value, column);
  const isNumber = typeof value === 'number' ? !Number.isNaN(value) : !isWords(column) && isNumeral(text);
  if (!isNumber) return escapeLatex(text);
  const mathematics = text
    .replace(/e\+?(-?\d+)/, ' \\times 10^{$1}')
    .replace('Infinity', '\\infty')
    .replace('%', '\\%');
  return `$${mathematics}$`;
}

function latexRow(cells: string[]): string {
  return `${cells.join(' & ')} \\\\`;
}

function latexGroups(columns: readonly Column[]): string[] {
  const spans = spansOf(columns);
  return [
    latexRow(
      spans.map(({ heading, count }) => heading && `\\multicolumn{${count}}{c}{${escapeLatex(heading)}}`),
    ),
    spans
      .filter(({ heading }) => heading)
      .map(({ start, count }) => `\\cmidrule(lr){${start + 1}-${start + count}}`)
      .join(' '),
  ];
}

export function tableLatex({ title, columns, notes = [] }: TableData): string {
  const rows = [
    '\\toprule',
    ...(hasGroups(columns) ? latexGroups(columns) : []),
    latexRow(columns.map(({ name }) => escapeLatex(name))),
    '\\midrule',
    ...rowsOf(columns, latexCell).map(latexRow),
    '\\bottomrule',
  ];
  const body = [
    '\\centering',
    ...(title ? [`\\caption{${escapeLatex(title)}}`] : []),
    `\\begin{tabular}{${columns.map((column) => (isWords(column) ? 'l' : 'r')).join('')}}`,
    ...rows.map((row) => `  ${row}`),
    '\\end{tabular}',
    ...notes.map((note) => `\\par\\smallskip{\\footnotesize ${escapeLatex(note)}\\par}`),
  ];
  const indented = body.map((line) => `  ${line}`).join('\n');
  return `% Needs \\usepackage{booktabs}\n\\begin{table}\n${indented}\n\\end{table}\n`;
}
