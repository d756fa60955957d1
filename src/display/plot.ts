/** Figures of a user's own data. */
import { boolean, type Check, checkOptions, integer, listOf, reject, text } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { Figure } from './figure';
import { levelList } from './grid-panel';
import {
  type ContoursOptions,
  data,
  type FieldLike,
  heatmapChecks,
  type HeatmapOptions,
  layersOf,
  linesChecks,
  oneSeries,
  type PanelsOptions,
  type PhasesOptions,
  refuse,
} from './plot-arguments';
import type { LinesOptions, Panel, Series } from './spec';

const MOST_PANELS = 64;
const MOST_PHASES = 64;

const plottable: Check<Figure> = (value, name) => {
  const { plot } = (value ?? {}) as { plot?: unknown };
  const figure: unknown = typeof plot === 'function' ? plot.call(value) : value;
  if (!(figure instanceof Figure)) return reject(name, value, 'a figure, a field or a run');
  if (figure.spec.frames) refuse(`${name} is an animation, which cannot be a panel.`);
  return figure;
};

/** A figure's panels, which take over its title. */
function titledPanels({ spec: { title, panels } }: Figure): Panel[] {
  return panels.map((panel) => ({ ...panel, title: [title, panel.title].filter(Boolean).join(': ') }));
}

/** Figures of your own data, and figures side by side. */
export const plot = {
  /**
   * Draws one curve or several.
   * @example plot.lines({ x: run.history.time, y: run.history.energy }, { xLabel: 't', yLabel: 'energy' })
   */
  lines(series: Series | readonly Series[], options?: LinesOptions): Figure {
    const where = 'plot.lines: series';
    const all = Array.isArray(series) ? listOf(oneSeries, 1)(series, where) : [oneSeries(series, where)];
    const checked = checkOptions(options, 'plot.lines', linesChecks);
    const { xLog, yLog, xRange, yRange, slopes } = checked;
    if (xLog && xRange && xRange[0] <= 0)
      reject('plot.lines: xRange', xRange, 'positive on a logarithmic axis');
    if (yLog && yRange && yRange[0] <= 0)
      reject('plot.lines: yRange', yRange, 'positive on a logarithmic axis');
    if (slopes?.length && !(xLog && yLog)) refuse('plot.lines: slopes need xLog: true and yLog: true.');
    return new Figure({ panels: [{ kind: 'lines', series: all, ...checked }] });
  },

  /**
   * Draws a table of numbers in colour, with the first row at the bottom.
   * @example plot.heatmap([[1, 2, 3], [4, 5, 6]], { x: [0.1, 0.2, 0.3], label: 'error' })
   */
  heatmap(rows: readonly ArrayLike<number>[], options?: HeatmapOptions): Figure {
    const table = listOf(data, 1)(rows, 'plot.heatmap: rows');
    const { x, y, equalAspect, ...rest } = checkOptions(options, 'plot.heatmap', heatmapChecks);
    const shape = [table[0].length, table.length];
    if (shape[0] === 0) refuse('plot.heatmap: rows[0] is empty.');
    table.forEach(({ length }, j) => {
      if (length !== shape[0])
        refuse(`plot.heatmap: rows[${j}] has ${length} values, but rows[0] has ${shape[0]}.`);
    });
    const axes = [x, y].map((nodes, axis) => {
      if (nodes && nodes.length !== shape[axis]) {
        reject(
          `plot.heatmap: ${'xy'[axis]}`,
          Array.from(nodes),
          `${shape[axis]} numbers, one for each ${axis ? 'row' : 'column'}`,
        );
      }
      return Float64Array.from({ length: shape[axis] }, (_, i) => nodes?.[i] ?? i);
    });
    const values = new Float64Array(shape[0] * shape[1]).map(
      (_, p) => table[p % shape[1]][Math.floor(p / shape[1])],
    );
    const panel: Panel = {
      kind: 'heatmap',
      data: { values, shape, axes },
      cells: true,
      stretch: !equalAspect,
      ...rest,
    };
    return new Figure({ panels: [panel] });
  },

  /**
   * Overlays the level curves of 2D fields, such as one field at several times. Their grids may differ.
   * @example plot.contours({ start: run.snapshots[0].field, end: run.field }, { levels: [0] })
   */
  contours(fields: Record<string, FieldLike>, options?: ContoursOptions): Figure {
    const layers = layersOf(fields, 'plot.contours');
    const checked = checkOptions<ContoursOptions>(options, 'plot.contours', {
      title: text,
      levels: levelList,
    });
    return new Figure({ panels: [{ kind: 'contour', layers, ...checked }] });
  },

  /**
   * Colours each point by the largest of several 2D fields on one grid, as for mixtures and partitions.
   * @example plot.phases(run.fields)
   */
  phases(fields: Record<string, FieldLike>, options?: PhasesOptions): Figure {
    const layers = layersOf(fields, 'plot.phases');
    if (layers.length < 2 || layers.length > MOST_PHASES)
      reject('plot.phases: fields', fields, `2 to ${MOST_PHASES} fields`);
    const other = layers.find(({ data }) => data.axes.join(';') !== layers[0].data.axes.join(';'));
    if (other)
      refuse(`plot.phases needs fields on one grid, but '${layers[0].name}' and '${other.name}' differ.`);
    const checked = checkOptions<PhasesOptions>(options, 'plot.phases', { title: text });
    return new Figure({ panels: [{ kind: 'phases', layers, ...checked }] });
  },

  /**
   * Sets figures side by side, in rows. A field or a run stands for its `plot()`. Notes and warnings are kept.
   * @example plot.panels([run.field, run.plotEnergy()], { title: 'Coarsening' })
   */
  panels(figures: readonly (Figure | { plot(): Figure })[], options?: PanelsOptions): Figure {
    const all = listOf(plottable, 1)(figures, 'plot.panels: figures');
    const checks = { title: text, columns: integer(1, 8), sharedScale: boolean };
    const checked = checkOptions<PanelsOptions>(options, 'plot.panels', checks);
    const panels = all.flatMap(titledPanels);
    if (panels.length > MOST_PANELS) {
      throw new PhasefieldError(
        'limit',
        `A figure holds at most ${MOST_PANELS} panels, but this has ${panels.length}.`,
      );
    }
    const gathered = (key: 'notes' | 'warnings'): string[] => [
      ...new Set(all.flatMap(({ spec }) => spec[key] ?? [])),
    ];
    return new Figure({ panels, notes: gathered('notes'), warnings: gathered('warnings'), ...checked });
  },
};
