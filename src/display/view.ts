/** Panels made ready to draw: what the layout and both renderers know of them. */
import type { ColorScale } from './colors';
import type { Mesh } from './mesh';
import type { Polyline } from './polyline';
import type { GridData } from './spec';
import type { Axis, Range } from './ticks';

export type MarkerShape = 'circle' | 'square' | 'diamond' | 'triangle-up' | 'triangle-down';

/** How a curve, and its sample in the legend, is drawn. */
export interface Look {
  color: string;
  /** The width of the line, or 0 for none. */
  width: number;
  /** The lengths of dashes and gaps in turn. */
  dash?: number[];
  marker?: { shape: MarkerShape; size: number };
  fill?: boolean;
}

/** The opacity of the tint within a filled curve. */
export const FILL_OPACITY = 0.2;

export interface LegendEntry {
  name: string;
  look: Look;
}

/** The legend entry of an area or a surface. */
export function swatch(name: string, color: string): LegendEntry {
  return { name, look: { color, width: 0, marker: { shape: 'square', size: 12 } } };
}

/** How finely a panel is to be drawn. */
export interface Detail {
  /** The pixels that the panel covers. */
  width: number;
  height: number;
  /** The size to which its data must be thinned; unlimited for a static picture. */
  bytes: number;
}

/** A curve, in the units of the axes' ranges. */
export interface Curve extends Polyline {
  name?: string;
  look: Look;
}

export interface Surface {
  mesh: Mesh;
  /** One colour, which is shaded, or a scale for the mesh's values, which is not. */
  paint: string | ColorScale;
  name?: string;
}

interface Common {
  /** Width over height, if that is fixed. */
  aspect?: number;
  legend: LegendEntry[];
  /** The scale that needs a colour bar. */
  bar?: ColorScale;
}

export interface CurvesView extends Common {
  kind: 'curves';
  x: Axis;
  y: Axis;
  /** Equally many curves, of the same looks, for every frame. */
  curves(frame: number, detail: Detail): Curve[];
}

export interface ImageView extends Common {
  kind: 'image';
  x: Axis;
  y: Axis;
  scale: ColorScale;
  /** Whether values are flat cells, not samples of a smooth field. */
  cells: boolean;
  /** Whether any value is not finite. */
  hasGaps: boolean;
  /** The most nodes along each axis that are worth drawing. */
  shape: readonly number[];
  /** The values on a grid of the given shape, which covers the axes' ranges. */
  image(frame: number, shape: readonly number[]): GridData;
}

export interface SolidView extends Common {
  kind: 'solid';
  box: Range[];
  surfaces(frame: number, detail: Detail): Surface[];
}

/** One panel through all the frames of a figure, with limits that suit them all. */
export type View = CurvesView | ImageView | SolidView;
