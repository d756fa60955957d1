/** Numbers as text, and text made safe for each format that it is shown in. */

/**
 * How a number is written: `scientific` 1.2346e-4, `rate` 1.98, `general` five significant digits,
 * `step` 1/64 where that is exact, `percent` 1.2% for 0.012.
 */
export type NumberFormat = 'scientific' | 'rate' | 'general' | 'step' | 'percent';

function general(value: number, digits: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e9) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size >= 1e-3 && size < 1e6 ? String(rounded) : rounded.toExponential();
}

/** A fraction for 1/64 and 1/3, but not for steps that are short decimals, such as 0.02. */
function step(value: number, digits: number): string {
  const count = Math.round(1 / value);
  const isReciprocal = count > 1 && count < 1e9 && Math.abs(count * value - 1) < 1e-12;
  const isPowerOfTwo = Number.isInteger(Math.log2(count));
  const isShortDecimal = Number(value.toPrecision(digits)) === value;
  return isReciprocal && (isPowerOfTwo || !isShortDecimal) ? `1/${count}` : general(value, digits);
}

function percent(value: number): string {
  const size = Math.abs(100 * value);
  if (size >= 1e5) return `${(100 * value).toExponential(1)}%`;
  return `${withoutNegativeZero((100 * value).toFixed(size < 1 ? 2 : size < 10 ? 1 : 0))}%`;
}

function withoutNegativeZero(text: string): string {
  return Number(text) === 0 ? text.replace('-', '') : text;
}

/** Writes a number for people. `digits` counts significant digits; rates and percentages ignore it. */
export function formatNumber(value: number, format: NumberFormat = 'general', digits = 5): string {
  if (!Number.isFinite(value)) return String(value);
  switch (format) {
    case 'scientific':
      return value === 0 ? '0' : value.toExponential(digits - 1);
    case 'rate':
      return withoutNegativeZero(value.toFixed(2));
    case 'general':
      return general(value, digits);
    case 'step':
      return step(value, digits);
    case 'percent':
      return percent(value);
  }
}

/** Puts text on one line, without the control characters that a terminal would obey. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');
}

/** Breaks text between words into lines of at most `width` characters, where the words allow. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of oneLine(text).split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Text for an HTML or SVG element, or a quoted attribute. */
export function escapeHtml(text: string): string {
  const entities: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": '#39' };
  return text.replace(/[&<>"']/g, (character) => `&${entities[character]};`);
}

/** Text for one line or table cell of Markdown, with or without typeset mathematics. */
export function escapeMarkdown(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]<>|~&$]/g, '\\$&')
    .replace(/^(\s*)([#+=-])(?![\d.])/, '$1\\$2')
    .replace(/^(\s*\d+)([.)])(?=\s)/, '$1\\$2');
}

function commands(characters: string, names: string): [string, string][] {
  return names.split(' ').map((name, index) => [characters[index], `\\ensuremath{\\${name}}`]);
}

/** What LaTeX would obey or misprint, and the symbols of our subject that pdflatex does not know. */
const LATEX = new Map<string, string>([
  ...[...'&%$#_{}'].map((character): [string, string] => [character, `\\${character}`]),
  ['\\', '\\textbackslash{}'],
  ['~', '\\textasciitilde{}'],
  ['^', '\\textasciicircum{}'],
  ['<', '\\textless{}'],
  ['>', '\\textgreater{}'],
  ['|', '\\textbar{}'],
  // After the \\ that ends a row, a bare bracket or star would be read as its argument.
  ['[', '{[}'],
  ['*', '{*}'],
  ['−', '\\ensuremath{-}'],
  ...commands('αβγδεζηθικλμ', 'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu'),
  ...commands('νξπρστυφϕχψω', 'nu xi pi rho sigma tau upsilon varphi phi chi psi omega'),
  ...commands('ΓΔΘΛΞΠΣΦΨΩ', 'Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega'),
  ...commands('∞∇∂≤≥≈‖', 'infty nabla partial le ge approx Vert'),
]);

/** Text for LaTeX's text mode. */
export function escapeLatex(text: string): string {
  return [...oneLine(text)].map((character) => LATEX.get(character) ?? character).join('');
}
