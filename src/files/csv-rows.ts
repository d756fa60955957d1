/** From the bytes of a CSV file to rows of cells, whatever the encoding and the separator. */
import { parse } from 'papaparse';
import { unreadable } from './array';
import { startsWith } from './bytes';

export interface Row {
  /** Counted from 1, as in an editor. */
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Sheet {
  /** The rows that are not empty. */
  readonly rows: readonly Row[];
  /** The lines that read `""`, which is how pandas writes a missing value in a single column. */
  readonly quotedBlanks: readonly number[];
  /** A space stands for any run of blanks, as `numpy.savetxt` writes them. */
  readonly separator: string;
  /** The file names its separator in a first line such as `sep=;`. */
  readonly isDeclared: boolean;
}

function encodingOf(bytes: Uint8Array): string {
  // Without a byte-order mark, UTF-16 shows by the zero byte in each digit.
  const zero = bytes.indexOf(0);
  if (startsWith(bytes, '\xff\xfe')) return 'utf-16le';
  if (startsWith(bytes, '\xfe\xff')) return 'utf-16be';
  if (zero >= 0 && bytes.length % 2 === 0) return zero % 2 === 1 ? 'utf-16le' : 'utf-16be';
  return 'utf-8';
}

function decodeText(bytes: Uint8Array, name: string): string {
  if (startsWith(bytes, 'PK\x03\x04') || startsWith(bytes, '\xd0\xcf\x11\xe0'))
    unreadable(name, 'it is a workbook or an archive. Save the sheet as CSV.');
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    // Old code pages agree on digits, and the words of a heading are not used.
    text = new TextDecoder('latin1').decode(bytes);
  }
  if (text.includes('\0')) unreadable(name, 'it is not a text file in UTF-8 or UTF-16, or it is damaged.');
  return text.replace(/\r\n?/g, '\n');
}

/** Judges by the last line of numbers, since titles and headings may hold any punctuation. */
function separatorOf(lines: string[]): string {
  const numbers = lines.filter((line) => /\d/.test(line) && !/\p{L}{2}/u.test(line));
  const unquoted = (numbers.at(-1) ?? lines.filter(Boolean).at(-1) ?? '').replace(/"[^"]*"/g, '0');
  // A comma comes last because it may be a decimal mark, as it is in `0,5 1,5`.
  const mark = [';', '|'].find((candidate) => unquoted.includes(candidate));
  if (mark) return mark;
  if (unquoted.includes('\t') && !/,\s*\t/.test(unquoted)) return '\t';
  return unquoted.includes(',') && !/\d +[-+]?\d/.test(unquoted) ? ',' : ' ';
}

/** Splits a file into rows. `separator` overrides the one that the file seems to use. */
export function readSheet(bytes: Uint8Array, name: string, separator?: string): Sheet {
  const lines = decodeText(bytes, name).split('\n');
  const declared = /^"?sep=(.)"?[\s,;]*$/i.exec(lines[0])?.[1];
  if (declared) lines[0] = '';
  const delimiter = separator ?? declared ?? separatorOf(lines);
  const tidy = delimiter === ' ' ? lines.map((line) => line.trim().replace(/[ \t]+/g, ' ')) : lines;
  const { data, errors } = parse<string[]>(tidy.join('\n'), { delimiter, newline: '\n' });
  let next = 1;
  const rows = data.map((cells): Row => {
    const line = next;
    next += cells.join('').split('\n').length;
    return { line, cells: cells.map((cell) => cell.trim()) };
  });
  if (errors.length > 0)
    unreadable(name, `line ${rows[errors[0].row ?? 0].line} has an unmatched quotation mark.`);
  return {
    rows: rows.filter(({ cells }) => cells.some(Boolean)),
    quotedBlanks: lines.flatMap((line, k) => (line.trim() === '""' ? [k + 1] : [])),
    separator: delimiter,
    isDeclared: declared !== undefined,
  };
}
