/** The figures of a run. */
import { Figure } from '../display/figure';
import { gridPanel, type FieldPlotOptions } from '../display/grid-panel';
import { spread } from '../display/resample';
import type { LinesPanel, Panel, Series } from '../display/spec';
import { formatNumber } from '../display/text';
import { curvePanel, planePanel } from '../spaces/curves/curve';
import { gridData } from '../spaces/field';
import { PhasefieldError } from '../support/errors';
import type { History } from './history';
import type { Snapshot } from './snapshots';
import type { Solution } from './solution';

export interface RunPlotOptions extends FieldPlotOptions {
  /** The name of the one field to show. Default: all. */
  field?: string;
}

export interface EnergyPlotOptions {
  /** The text above the plot. Default: none. */
  title?: string;
  /** Whether to add the scheme's modified energy. Default: if it differs from the original, but not by so much as to flatten it. */
  modified?: boolean;
  /** Whether time is on a logarithmic axis. Default: false. */
  xLog?: boolean;
  /** Whether the energy is on a logarithmic axis. Default: false. */
  yLog?: boolean;
}

/** More panels than this are too small to read. */
const MOST_PANELS = 24;

const when = (time: number): string => `t = ${formatNumber(time)}`;

function panelsOf(
  { fields, curves }: Solution,
  time: number,
  { field: only, title, ...options }: RunPlotOptions,
): Panel[] {
  if (curves.length > 0) return [curvePanel(curves, { ...options, title: title ?? when(time) })];
  const shown = Object.entries(fields).filter(([name]) => only === undefined || name === only);
  return shown.map(([name, field]) => {
    const caption = shown.length > 1 ? `${name}, ${when(time)}` : (title ?? when(time));
    return gridPanel(gridData(field), { label: name, ...options, title: caption });
  });
}

export function solutionFigure(solution: Solution, time: number, options: RunPlotOptions = {}): Figure {
  const panels = panelsOf(solution, time, options);
  return new Figure({ title: panels.length > 1 ? options.title : undefined, panels });
}

function needSnapshots(snapshots: readonly Snapshot[], method: string): void {
  if (snapshots.length > 0) return;
  throw new PhasefieldError(
    'argument',
    `${method} needs snapshots. Ask for them in the run: .run({ snapshots: { every: 1 } }).`,
  );
}

export function snapshotsFigure(
  snapshots: readonly Snapshot[],
  { title, ...options }: RunPlotOptions,
): Figure {
  needSnapshots(snapshots, 'plotSnapshots');
  const perTime = panelsOf(snapshots[0], 0, options).length;
  const shown = spread(snapshots.length, Math.max(2, Math.floor(MOST_PANELS / perTime))).map(
    (i) => snapshots[i],
  );
  const count = shown.length;
  const notes = count < snapshots.length ? [`${count} of ${snapshots.length} snapshots are shown.`] : [];
  if (shown[0].curves.length > 0) {
    const series = shown.flatMap(({ curves, time }) =>
      curves.map(({ x, y }) => ({ name: when(time), x, y })),
    );
    return new Figure({ title, notes, panels: [planePanel(series, options)] });
  }
  const byTime = shown.map((snapshot) => panelsOf(snapshot, snapshot.time, options));
  const byField = byTime[0].map((_, i) => byTime.map((panels) => panels[i]));
  if (byTime[0][0].kind !== 'lines') {
    const columns = perTime > 1 && count <= 6 ? count : undefined;
    return new Figure({ title, notes, panels: byField.flat(), sharedScale: perTime === 1, columns });
  }
  const panels = (byField as LinesPanel[][]).map((lines) => ({
    ...lines[0],
    title: undefined,
    series: lines.map(({ series }, i) => ({ ...series[0], name: when(shown[i].time) })),
  }));
  return new Figure({ title, notes, panels });
}

export function animation(snapshots: readonly Snapshot[], { title, ...options }: RunPlotOptions): Figure {
  needSnapshots(snapshots, 'animate');
  const frames = snapshots.map((snapshot) => ({
    label: when(snapshot.time),
    panels: panelsOf(snapshot, snapshot.time, options),
  }));
  return new Figure({ title, panels: frames[frames.length - 1].panels, frames });
}

const largest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b));
const smallest = (values: number[]): number => values.reduce((a, b) => Math.min(a, b));

/** Rough data sheds most of its energy in the first step. This says if that would flatten the rest of the curve. */
function startsWithDrop(energy: number[]): boolean {
  const rest = energy.slice(1);
  return rest.length > 10 && energy[0] - rest[0] > 3 * (largest(rest) - smallest(rest));
}

export function energyPanel(history: History, options: EnergyPlotOptions): LinesPanel {
  const first = !options.yLog && startsWithDrop(history.energy) ? 1 : 0;
  const [x, energy, modifiedEnergy] = [history.time, history.energy, history.modifiedEnergy].map((column) =>
    column.slice(first),
  );
  const gap = largest(energy.map((value, i) => Math.abs(value - modifiedEnergy[i])));
  const { modified = gap > 0 && gap <= largest(energy) - smallest(energy), title, xLog, yLog } = options;
  const series: Series[] = [{ name: modified ? 'energy' : undefined, x, y: energy }];
  if (modified) series.push({ name: 'modified energy', x, y: modifiedEnergy, style: 'dashed' });
  const yLabel =
    first === 0 ? 'energy' : `energy (${formatNumber(history.energy[0], 'general', 3)} at the start)`;
  return { kind: 'lines', title, series, xLabel: 't', yLabel, xLog, yLog };
}
