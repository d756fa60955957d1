/** The arguments of `plot`, and their checks. */
import {
  boolean,
  type Check,
  checkOptions,
  type Checks,
  finite,
  isRecord,
  listOf,
  oneOf,
  recordOf,
  reject,
  text,
} from '../support/check';
import { PhasefieldError } from '../support/errors';
import { PALETTE } from './colors';
import { interval } from './grid-panel';
import type { ColorName, GridData, Layer, LinesOptions, Series } from './spec';

/** A field of a run, or anything shaped like one. */
export interface FieldLike {
  /** One value a node, x slowest. */
  readonly values: Float64Array;
  /** The number of nodes along each axis. */
  readonly shape: readonly number[];
  /** The evenly spaced coordinates of the nodes along each axis. */
  readonly grid: { readonly axes: readonly Float64Array[] };
}

export interface PhasesOptions {
  /** The text above the plot. Default: none. */
  title?: string;
}

export interface ContoursOptions extends PhasesOptions {
  /** The values at which the curves are drawn. Default: the middle of the fields' joint range. */
  levels?: number[];
}

export interface PanelsOptions {
  /** The text above all the panels. Default: none. */
  title?: string;
  /** Panels in a row, at most 8. Default: what suits their number and shape. */
  columns?: number;
  /** Whether all heat maps and slices have one colour scale and one bar. Default: false. */
  sharedScale?: boolean;
}

export interface HeatmapOptions {
  /** The text above the plot. Default: none. */
  title?: string;
  /** The evenly spaced, rising coordinates of the columns. Default: 0, 1, 2, ... */
  x?: ArrayLike<number>;
  /** The evenly spaced, rising coordinates of the rows. Default: 0, 1, 2, ... */
  y?: ArrayLike<number>;
  /** The text under the horizontal axis. Default: none. */
  xLabel?: string;
  /** The text beside the vertical axis. Default: none. */
  yLabel?: string;
  /** The text beside the colour bar. Default: none. */
  label?: string;
  /** The ends of the colour scale. Default: centred on 0 for signed data, else the range of the data. */
  range?: [number, number];
  /** Whether a unit is equally long on both axes. Default: false. */
  equalAspect?: boolean;
}

export function refuse(message: string): never {
  throw new PhasefieldError('argument', message);
}

/** Data may hold NaN and infinities, which are not drawn. */
const datum: Check<number> = (value, name) =>
  typeof value === 'number' ? value : reject(name, value, 'a number');

export const data: Check<Float64Array> = (value, name) =>
  Float64Array.from(value instanceof Float64Array ? value : listOf(datum)(value, name));

const evenlySpaced: Check<Float64Array> = (value, name) => {
  const nodes = listOf(finite, 1)(value, name);
  const step = (nodes[nodes.length - 1] - nodes[0]) / (nodes.length - 1);
  const isEven = step > 0 && nodes.every((node, i) => Math.abs(node - nodes[0] - i * step) <= 0.02 * step);
  return nodes.length === 1 || isEven
    ? Float64Array.from(nodes)
    : reject(name, value, 'evenly spaced and rising');
};

const seriesChecks: Checks<Series> = {
  name: text,
  x: data,
  y: data,
  style: oneOf(['solid', 'dashed', 'dotted', 'markers', 'line+markers']),
  color: oneOf(Object.keys(PALETTE) as ColorName[]),
  fill: boolean,
};

export const oneSeries: Check<Series> = (value, name) => {
  if (!isRecord(value)) return reject(name, value, 'an object such as { x: [0, 1], y: [2, 3] }');
  const { x, y, ...rest } = checkOptions(value, name, seriesChecks);
  if (!x || !y) return refuse(`${name} needs both x and y.`);
  if (x.length !== y.length) refuse(`${name} has ${x.length} values of x but ${y.length} of y.`);
  return { ...rest, x, y };
};

export const linesChecks: Checks<LinesOptions> = {
  title: text,
  xLabel: text,
  yLabel: text,
  xLog: boolean,
  yLog: boolean,
  xRange: interval,
  yRange: interval,
  slopes: listOf(finite),
  equalAspect: boolean,
};

export const heatmapChecks: Checks<HeatmapOptions> = {
  title: text,
  x: evenlySpaced,
  y: evenlySpaced,
  xLabel: text,
  yLabel: text,
  label: text,
  range: interval,
  equalAspect: boolean,
};

const planeField: Check<GridData> = (value, name) => {
  const { values, shape, grid } = (value ?? {}) as Partial<FieldLike>;
  if (!values || !Array.isArray(shape) || !grid?.axes)
    return reject(name, value, 'a field, such as run.field');
  if (shape.length !== 2) refuse(`${name} must be a 2D field, but is ${shape.length}D.`);
  const axes = listOf(evenlySpaced)(grid.axes, `${name}.grid.axes`);
  if (axes.map(({ length }) => length).join() !== shape.join() || values.length !== shape[0] * shape[1]) {
    refuse(`The values, shape and grid.axes of ${name} do not agree in size.`);
  }
  return { values: data(values, `${name}.values`), shape: [...shape], axes };
};

export function layersOf(fields: unknown, where: string): Layer[] {
  if (!isRecord(fields) || Object.keys(fields).length === 0) {
    return reject(`${where}: fields`, fields, 'fields by name, such as { start: a.field, end: b.field }');
  }
  return Object.entries(recordOf(planeField)(fields, `${where}: fields`)).map(([name, data]) => ({
    name,
    data,
  }));
}
