/** The colours of every figure. All can be told apart with the common kinds of colour blindness. */
import type { ColorName } from './spec';

/** Figures are opaque, so that they read the same in light and dark themes. */
export const PAPER = '#ffffff';
export const INK = '#222222';
export const MUTED = '#555555';
export const FRAME = '#999999';
export const GRID = '#e8e8e8';
export const WARNING = '#a33c00';
/** Where a field is not finite. */
export const MISSING = '#888888';

/** Okabe and Ito's palette, with grey for its yellow, which is faint on white. */
export const PALETTE: Record<ColorName, string> = {
  blue: '#0072b2',
  red: '#d55e00',
  green: '#009e73',
  orange: '#e69f00',
  purple: '#cc79a7',
  sky: '#56b4e9',
  black: '#222222',
  grey: '#8c8c8c',
};

/** Evenly spaced stops of a colour scale. */
export type Ramp = readonly string[];

const stops = (list: string): Ramp => list.split(' ').map((code) => `#${code}`);

/** ColorBrewer's RdBu (Brewer), reversed. */
export const DIVERGING = stops('2166ac 4393c3 92c5de d1e5f0 f7f7f7 fddbc7 f4a582 d6604d b2182b');

/** Viridis (Smith and van der Walt). */
export const SEQUENTIAL = stops('440154 472d7b 3b528b 2c728e 21918c 28ae80 5ec962 addc30 fde725');

/** Tol's muted palette and its pale grey, for areas. */
const AREAS = stops('88ccee cc6677 ddcc77 332288 117733 aa4499 44aa99 882255 999933 dddddd');

export function channels(color: string): number[] {
  return [1, 3, 5].map((start) => parseInt(color.slice(start, start + 2), 16));
}

/** The colour a `share` of the way along a ramp. */
function colorAt(ramp: Ramp, share: number): string {
  const position = share * (ramp.length - 1);
  const index = Math.min(Math.floor(position), ramp.length - 2);
  const [from, to] = [channels(ramp[index]), channels(ramp[index + 1])];
  const mixed = from.map((value, c) => Math.round(value + (position - index) * (to[c] - value)));
  return `#${mixed.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

/** The colour of one of `count` curves: from the palette while it lasts, else in order from dark to light. */
export function curveColor(index: number, count: number): string {
  const palette = Object.values(PALETTE);
  if (count <= palette.length) return palette[index];
  // In at most 32 shades, so that hundreds of curves can be merged into few.
  return colorAt(SEQUENTIAL, (0.88 * Math.round((31 * index) / (count - 1))) / 31);
}

/** The colours of `count` areas. */
export function areaColors(count: number): Ramp {
  if (count <= AREAS.length) return AREAS.slice(0, count);
  return Array.from({ length: count }, (_, index) => colorAt(SEQUENTIAL, index / (count - 1)));
}

/** How values become colours. */
export interface ColorScale {
  ramp: Ramp;
  range: [number, number];
  label?: string;
}

/** Where a value lies on a scale, in whole steps from 0 to `steps`. */
export function stepOf(value: number, [low, high]: [number, number], steps: number): number {
  return Math.round(steps * Math.min(1, Math.max(0, (value - low) / (high - low))));
}

/** A fast function from a value to its red, green and blue. */
export function painter({ ramp, range }: ColorScale): (value: number) => number[] {
  const steps = (ramp.length - 1) * Math.ceil(255 / (ramp.length - 1));
  const table = Array.from({ length: steps + 1 }, (_, step) => channels(colorAt(ramp, step / steps)));
  const missing = channels(MISSING);
  return (value) => (Number.isFinite(value) ? table[stepOf(value, range, steps)] : missing);
}
