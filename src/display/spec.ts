/** The description of a figure: plain data, with nothing of how it is drawn. */

/** Values at the nodes of an evenly spaced grid. */
export interface GridData {
  /** One value a node, x slowest. */
  values: Float64Array;
  /** The number of nodes along each of 1 to 3 axes. */
  shape: readonly number[];
  /** The coordinates of the nodes along each axis, rising. */
  axes: readonly Float64Array[];
}

export type SeriesStyle = 'solid' | 'dashed' | 'dotted' | 'markers' | 'line+markers';

export type ColorName = 'blue' | 'red' | 'green' | 'orange' | 'purple' | 'sky' | 'black' | 'grey';

/** One curve. A point that is not finite, or not positive on a logarithmic axis, leaves a gap. */
export interface Series {
  /** Its entry in the legend. Curves of one name share a colour. Default: no entry. */
  name?: string;
  /** The horizontal coordinates of its points. */
  x: ArrayLike<number>;
  /** The vertical coordinates, as many as `x`. */
  y: ArrayLike<number>;
  /** How it is drawn. Default: `'solid'`. */
  style?: SeriesStyle;
  /** One of the colour-blind-safe palette. Default: the next in turn. */
  color?: ColorName;
  /** Whether to tint the region that the curve encloses. Default: false. */
  fill?: boolean;
}

/** The options of `plot.lines`. */
export interface LinesOptions {
  /** The text above the plot. Default: none. */
  title?: string;
  /** The text under the horizontal axis. Default: none. */
  xLabel?: string;
  /** The text beside the vertical axis. Default: none. */
  yLabel?: string;
  /** Whether the horizontal axis is logarithmic. Default: false. */
  xLog?: boolean;
  /** Whether the vertical axis is logarithmic. Default: false. */
  yLog?: boolean;
  /** The ends of the horizontal axis, lower first. Default: all the data. */
  xRange?: [number, number];
  /** The ends of the vertical axis, lower first. Default: all the data within `xRange`. */
  yRange?: [number, number];
  /** Reference slopes on log-log axes, such as `[1, 2]`, each beside the curve most like it. Default: none. */
  slopes?: number[];
  /** Whether a unit is equally long on both axes, as plane curves need. Default: false. */
  equalAspect?: boolean;
}

/** One of several fields in a panel. */
export interface Layer {
  name?: string;
  data: GridData;
}

export interface LinesPanel extends LinesOptions {
  kind: 'lines';
  series: Series[];
}

/** What the panels with a colour bar have in common. */
interface Coloured {
  title?: string;
  data: GridData;
  /** The ends of the colour scale. Default: centred on 0 for signed data, else the range of the data. */
  range?: [number, number];
  /** The text beside the colour bar. */
  label?: string;
}

/** A 2D field in colour, at its true aspect. */
export interface HeatmapPanel extends Coloured {
  kind: 'heatmap';
  xLabel?: string;
  yLabel?: string;
  /** Draws each value as a flat cell instead of interpolating. */
  cells?: boolean;
  /** Fills the panel, for axes of unlike units. */
  stretch?: boolean;
}

/** Level curves of several 2D fields, overlaid. The default level is the middle of their range. */
export interface ContourPanel {
  kind: 'contour';
  title?: string;
  layers: Layer[];
  levels?: number[];
}

/** Each point coloured by the largest of several 2D fields on one grid. */
export interface PhasesPanel {
  kind: 'phases';
  title?: string;
  layers: Layer[];
}

/** Level surfaces of a 3D field. The default level is the middle of its range. */
export interface IsosurfacePanel {
  kind: 'isosurface';
  title?: string;
  data: GridData;
  level?: number | number[];
}

/** The three middle planes of a 3D field. */
export interface SlicesPanel extends Coloured {
  kind: 'slices';
}

export type Panel = LinesPanel | HeatmapPanel | ContourPanel | PhasesPanel | IsosurfacePanel | SlicesPanel;

/** Lines of text around a figure. */
export interface Captions {
  title?: string;
  /** Lines under the figure, such as the summary of a run. */
  notes?: string[];
  /** Lines under the notes, flagged. */
  warnings?: string[];
}

export interface FigureSpec extends Captions {
  panels: Panel[];
  /** Panels in a row. Default: what suits their number and shape. */
  columns?: number;
  /** One colour scale and one bar for all panels. */
  sharedScale?: boolean;
  /** An animation, shown in place of `panels`. Every frame has the same kinds of panel in the same order. */
  frames?: { label: string; panels: Panel[] }[];
}
