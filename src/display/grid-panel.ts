/** Chooses the panel that shows a field. */
import { type Check, type Checks, finite, listOf, oneOf, reject, show, text } from '../support/check';
import { PhasefieldError } from '../support/errors';
import type { GridData, Panel } from './spec';

/** How a field is drawn. */
export interface FieldPlotOptions {
  /** The text above the plot. */
  title?: string;
  /**
   * In 1D `'line'`; in 2D `'heatmap'` (the default) or `'contour'`; in 3D `'isosurface'` (the default) or
   * `'slices'`, the three middle planes.
   */
  kind?: 'heatmap' | 'contour' | 'isosurface' | 'slices' | 'line';
  /**
   * The ends of the colour scale, or in 1D of the vertical axis. Default: centred on 0 for signed data, else
   * the range of the data.
   */
  range?: [number, number];
  /** The values at which contours or isosurfaces are drawn; in 2D it selects contours. Default: mid-range. */
  levels?: number[];
  /** The name of the quantity, on the colour bar or in 1D the vertical axis. Default: none. */
  label?: string;
}

type Kind = Required<FieldPlotOptions>['kind'];

/** The kinds that suit 1, 2 and 3 dimensions. */
const KINDS: Kind[][] = [['line'], ['heatmap', 'contour'], ['isosurface', 'slices']];

export const interval: Check<[number, number]> = (value, name) => {
  const ends = listOf(finite)(value, name);
  if (ends.length !== 2 || ends[0] >= ends[1]) reject(name, value, 'two numbers, the lower first');
  return [ends[0], ends[1]];
};

export const levelList: Check<number[]> = (value, name) => {
  const levels = listOf(finite, 1)(value, name);
  return levels.length <= 50 ? levels : reject(name, value, 'at most 50 numbers');
};

export const fieldPlotChecks: Checks<FieldPlotOptions> = {
  title: text,
  kind: oneOf(KINDS.flat()),
  range: interval,
  levels: levelList,
  label: text,
};

function defaultKind(dimension: number, { levels, range }: FieldPlotOptions): Kind {
  if (dimension === 2 && levels) return 'contour';
  if (dimension === 3 && range && !levels) return 'slices';
  return KINDS[dimension - 1][0];
}

/** The panel for a field of any dimension. `options` have passed `fieldPlotChecks`. */
export function gridPanel(data: GridData, options: FieldPlotOptions = {}): Panel {
  const dimension = data.shape.length;
  const { title, range, levels, label, kind = defaultKind(dimension, options) } = options;
  const suitable = KINDS[dimension - 1];
  if (!suitable.includes(kind))
    reject('kind', kind, `${suitable.map(show).join(' or ')} for a ${dimension}D field`);
  const unused = kind === 'contour' || kind === 'isosurface' ? 'range' : 'levels';
  if (options[unused]) {
    throw new PhasefieldError('argument', `A plot of kind '${kind}' has no use for the option '${unused}'.`);
  }
  switch (kind) {
    case 'line': {
      const series = [{ x: data.axes[0], y: data.values }];
      return { kind: 'lines', title, series, xLabel: 'x', yLabel: label, yRange: range };
    }
    case 'contour':
      return { kind, title, layers: [{ data }], levels };
    case 'isosurface':
      return { kind, title, data, level: levels };
    default:
      return { kind, title, data, range, label };
  }
}
