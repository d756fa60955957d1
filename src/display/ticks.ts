/** The ranges of axes and their ticks. */
import { SIZE, textWidth } from './typography';

export type Range = [number, number];

export interface Axis {
  /** On a logarithmic axis, the ends' logarithms to base 10. */
  range: Range;
  log?: boolean;
  label?: string;
  /** Where the ticks stand, if they all fit. */
  marks?: number[];
}

export interface Tick {
  /** In the units of the axis's range. */
  at: number;
  text: string;
  /** A superscript after the text. */
  exponent?: string;
}

export interface TickedAxis extends Axis {
  ticks: Tick[];
  /** For evenly spaced ticks, the `nticks` from which Plotly finds the same ones, and others after zooming. */
  most?: number;
}

/** Ticks are written with a power of ten when the axis's exponent exceeds this in size. */
export const LARGEST_PLAIN_EXPONENT = 4;

/** The least and greatest finite value, or an inverted range if there is none. */
export function extent(arrays: readonly ArrayLike<number>[]): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const values of arrays) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (value < low && value > -Infinity) low = value;
      if (value > high && value < Infinity) high = value;
    }
  }
  return [low, high];
}

/** A range that can be drawn: data that are absent, or constant up to rounding, get room around them. */
export function widened([low, high]: Range, margin = 0): Range {
  if (low > high) return [0, 1];
  [low, high] = [low, high].map((end) => Math.max(-1e306, Math.min(1e306, end)));
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (size < 1e-290) return [-1, 1];
  const room = high - low <= 1e-11 * size ? 0.1 * size : margin * (high - low);
  return [low - room, high + room];
}

/** The share of the way along an axis. */
export const shareOf = ([low, high]: Range, at: number): number => (at - low) / (high - low);

export function tickWidth({ text, exponent = '' }: Tick): number {
  return textWidth(text, SIZE.tick) + textWidth(exponent, 0.75 * SIZE.tick);
}

const written = (value: number, digits = 14): string =>
  String(Number(value.toPrecision(digits))).replace('-', '−');

function multiples([low, high]: Range, step: number): number[] {
  const slack = 1e-4 * (high - low);
  const first = Math.ceil((low - slack) / step);
  const count = Math.floor((high + slack) / step) - first + 1;
  return Array.from({ length: count }, (_, index) => (first + index) * step);
}

/** Multiples of 1, 2 or 5 times a power of ten, chosen and written as Plotly does. */
function linearTicks(range: Range, most: number): Tick[] {
  const rough = (range[1] - range[0]) / most;
  const base = 10 ** Math.floor(Math.log10(rough));
  const step = base * ([2, 5].find((factor) => factor > rough / base) ?? 10);
  const exponent = Math.floor(Math.log10(Math.max(-range[0], range[1])) + 0.01);
  return multiples(range, step).map((at) =>
    Math.abs(exponent) <= LARGEST_PLAIN_EXPONENT || at === 0
      ? { at, text: written(at) }
      : { at, text: `${written(at / 10 ** exponent)}×10`, exponent: written(exponent) },
  );
}

/** Powers of ten, with 2 and 5 between them where there is room, or even steps within a decade. */
function logTicks(range: Range, most: number): Tick[] {
  const [low, high] = range;
  if (high - low < 0.8) {
    return linearTicks([10 ** low, 10 ** high], most).map((tick) => ({ ...tick, at: Math.log10(tick.at) }));
  }
  const stride = [1, 2, 3, 5, 10, 20, 50, 100].find((n) => (high - low) / n <= most) ?? 200;
  const factors = high - low < 2.5 && 3 * (high - low) <= most + 1 ? [1, 2, 5] : [1];
  const isPlain = low > -3.3 && high < 4.3;
  return multiples([Math.floor(low), high], stride)
    .flatMap((power) =>
      factors.map((factor) => {
        const at = power + Math.log10(factor);
        if (isPlain) return { at, text: written(factor * 10 ** power) };
        return { at, text: factor === 1 ? '10' : `${factor}×10`, exponent: written(power) };
      }),
    )
    .filter(({ at }) => at >= low - 1e-9 && at <= Math.min(308, high + 1e-9));
}

/** Ticks for an axis `length` pixels long: comfortably spaced, two or more if they fit, and never touching. */
export function withTicks(axis: Axis, length: number, direction: 'across' | 'up'): TickedAxis {
  const choice = (most: number): TickedAxis =>
    axis.log
      ? { ...axis, ticks: logTicks(axis.range, most) }
      : { ...axis, ticks: linearTicks(axis.range, most), most };
  const fits = ({ ticks }: TickedAxis): boolean =>
    ticks.slice(1).every((tick, i) => {
      const gap = length * (shareOf(axis.range, tick.at) - shareOf(axis.range, ticks[i].at));
      return gap >= (direction === 'up' ? SIZE.tick + 5 : (tickWidth(tick) + tickWidth(ticks[i])) / 2 + 12);
    });
  const marked = { ...axis, ticks: (axis.marks ?? []).map((at) => ({ at, text: written(at, 4) })) };
  if (axis.marks && fits(marked)) return marked;
  let most = Math.min(12, Math.max(2, Math.round(length / (direction === 'up' ? 32 : 42))));
  while (most < 12 && choice(most).ticks.length < 3 && fits(choice(most + 1))) most++;
  while (most > 1 && !fits(choice(most))) most--;
  return choice(most);
}
