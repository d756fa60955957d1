/** The size of text in figures, known without loading a font. */
import { oneLine } from './text';

/** Verdana, which most machines without DejaVu Sans have, is about as wide. */
export const FONT = 'DejaVu Sans, Verdana, sans-serif';

/** Font sizes in pixels. */
export const SIZE = { title: 15, panel: 13, label: 12, tick: 11 };

/** The distance between baselines, as in Plotly. */
export const lineHeight = (size: number): number => 1.3 * size;

/** The advance widths of DejaVu Sans from space to tilde, in hundredths of the font size. */
const WIDTHS = [
  32, 40, 46, 84, 64, 95, 78, 27, 39, 39, 50, 84, 32, 36, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64, 64, 64, 34,
  34, 84, 84, 84, 53, 100, 68, 69, 70, 77, 63, 58, 77, 75, 29, 29, 66, 56, 86, 75, 79, 60, 79, 69, 63, 61, 73,
  68, 99, 69, 61, 69, 39, 34, 39, 84, 50, 50, 61, 63, 55, 63, 62, 35, 63, 63, 28, 28, 58, 28, 97, 63, 61, 63,
  63, 41, 52, 39, 63, 59, 82, 59, 59, 52, 64, 34, 64, 84,
];

/** The width of a line of text in pixels; beyond ASCII, a generous estimate. */
export function textWidth(text: string, size: number): number {
  let sum = 0;
  for (const character of text) {
    const code = character.charCodeAt(0);
    sum += WIDTHS[code - 32] ?? (code < 0x2e80 ? 84 : 105);
  }
  return (sum * size) / 100;
}

/** Breaks text into at most `most` lines that fit `width`, between words if possible. An ellipsis marks a cut. */
export function wrapToWidth(text: string | undefined, size: number, width: number, most = 4): string[] {
  // XML has no place for lone surrogates or the last two code points of the basic plane.
  let rest = [
    ...oneLine(text ?? '')
      .replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
      .trim(),
  ];
  const lines: string[] = [];
  while (rest.length > 0 && lines.length < most) {
    let end = 1;
    let used = textWidth(rest[0], size);
    while (end < rest.length && (used += textWidth(rest[end], size)) <= width + 0.01) end++;
    const isCut = end < rest.length && lines.length === most - 1;
    const space = rest.lastIndexOf(' ', end);
    if (end < rest.length && space > 0 && !isCut) end = space;
    lines.push(isCut ? `${rest.slice(0, Math.max(1, end - 2)).join('')}…` : rest.slice(0, end).join(''));
    rest = rest.slice(rest[end] === ' ' ? end + 1 : end);
  }
  return lines;
}
