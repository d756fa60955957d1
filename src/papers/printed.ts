/** Reads the entries of the catalog's columns. */
import { isNumeral } from '../display/table-layout';
import { reject } from '../support/check';
import type { PrintedColumn } from './data';

export interface PrintedEntry {
  /** As it stands in the paper. */
  readonly text: string;
  /** What a misprint is read as. */
  readonly correction?: string;
  readonly value: number;
  /** Half a unit of the last printed digit. */
  readonly rounding: number;
  readonly isBound: boolean;
}

/** One entry a row, `undefined` where the paper has none. */
export function printedEntries({ printed, misprints = {} }: PrintedColumn): (PrintedEntry | undefined)[] {
  return printed
    .trim()
    .split(/\s+/)
    .map((text) => {
      if (text === '-') return undefined;
      const correction: string | undefined = misprints[text];
      const numeral = (correction ?? text).replace(/^</, '');
      if (!isNumeral(numeral)) reject('A printed entry', text, "like '1.20e-3', '<1e-7' or '-'");
      const [mantissa, exponent = '0'] = numeral.split('e');
      const decimals = mantissa.split('.')[1]?.length ?? 0;
      const rounding = 0.5 * 10 ** (Number(exponent) - decimals);
      return { text, correction, value: Number(numeral), rounding, isBound: text.startsWith('<') };
    });
}
