/** A figure laid out in pixels from its top left corner. Plotly and SVG both draw this, and so look alike. */
import type { Size } from './arrange';
import { type ColorScale, INK } from './colors';
import type { TickedAxis } from './ticks';
import { lineHeight } from './typography';
import type { LegendEntry, View } from './view';

export interface Box extends Size {
  left: number;
  top: number;
}

/** Lines of text. `x` is their start or their middle, and `y` their top. */
export interface Text {
  lines: string[];
  x: number;
  y: number;
  size: number;
  color: string;
  anchor: 'start' | 'middle';
  /** Whether it is turned to read upwards, with `x` its left side and `y` its middle. */
  upright?: boolean;
}

export interface PlacedAxis extends TickedAxis {
  /** False where a neighbour's labels serve. */
  labelled: boolean;
}

export interface PlacedPanel {
  view: View;
  box: Box;
  axes?: { x: PlacedAxis; y: PlacedAxis };
  /** Its title in each frame. */
  titles: Text[];
}

export interface ColorBar {
  box: Box;
  scale: ColorScale;
  axis: TickedAxis;
}

export interface LegendColumn {
  left: number;
  top: number;
  /** Each with as much of its name as is `shown`. */
  entries: (LegendEntry & { shown: string })[];
  /** The indices of the panels that it explains. */
  panels: number[];
}

export interface Scene extends Size {
  title: Text;
  panels: PlacedPanel[];
  bars: ColorBar[];
  legends: LegendColumn[];
  /** The labels of axes, the notes and the warnings. */
  texts: Text[];
  /** The label of each frame, and the place of the controls, if it is an animation. */
  animation?: { labels: string[]; box: Box };
}

/** The length of a tick mark, and the distance from the frame to its label. */
export const TICK = { length: 4, reach: 7 };

/** The height of a legend's row, and the indent of its text, as in Plotly. */
export const LEGEND = { row: 19, indent: 40 };

export function centred(lines: string[], size: number, x: number, y: number, upright = false): Text {
  return { lines, x, y, size, color: INK, anchor: 'middle', upright };
}

export const heightOf = (lines: string[], size: number): number => Math.ceil(lines.length * lineHeight(size));
