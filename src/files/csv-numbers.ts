/** Numbers as spreadsheets write them, with a decimal point or a decimal comma. */
import { show } from '../support/check';
import { unreadable } from './array';
import type { Row } from './csv-rows';

export type DecimalMark = '.' | ',';

/** Captures the sign, the whole part with any separators of thousands, the fraction and the exponent. */
function numberPattern(mark: DecimalMark, thousands: string): RegExp {
  const whole = `[1-9]\\d{0,2}(?:[${thousands}'’\\s]\\d{3})+|\\d*`;
  return new RegExp(`^([-+−]?)(?=[${mark}]?\\d)(${whole})(?:[${mark}](\\d*))?(?:[ed]([-+−]?\\d+))?$`, 'i');
}

const PATTERNS = { '.': numberPattern('.', ','), ',': numberPattern(',', '.') };

/** The number in a cell, or `undefined` if it holds none. */
export function parseNumber(cell: string, mark: DecimalMark): number | undefined {
  const match = PATTERNS[mark].exec(cell);
  if (match) {
    const [, sign, whole, fraction = '', exponent = '0'] = match;
    return Number(`${sign}${whole.replace(/\D/g, '')}.${fraction}e${exponent}`.replaceAll('−', '-'));
  }
  if (/^[-+]?inf(inity)?$/i.test(cell)) return cell[0] === '-' ? -Infinity : Infinity;
  return /^[-+]?nan$/i.test(cell) ? NaN : undefined;
}

/**
 * The decimal mark of a file, from the first cell that can be read in one way only. Where none can, as with
 * 1.234 and 1,234, the mark is the one that customarily goes with the separator, or else the file is refused.
 */
export function decimalMarkOf(rows: readonly Row[], separator: string, name: string): DecimalMark {
  const customary = separator === ';' ? ',' : separator === ',' || separator === ' ' ? '.' : undefined;
  let doubt: string | undefined;
  for (const { line, cells } of rows)
    for (const cell of cells) {
      if (!/[.,]/.test(cell)) continue;
      const [withPoint, withComma] = [parseNumber(cell, '.'), parseNumber(cell, ',')];
      if (withPoint === undefined && withComma === undefined) continue;
      if (withComma === undefined) return '.';
      if (withPoint === undefined) return ',';
      if (!customary || !cell.includes(customary))
        doubt ??= `${show(cell)} on line ${line} may mean ${withPoint} or ${withComma}.`;
    }
  if (doubt)
    unreadable(name, `${doubt} Save the numbers without separators of thousands, or with more decimals.`);
  return customary ?? '.';
}
