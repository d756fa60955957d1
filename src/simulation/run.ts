import { bundleOf, type MimeBundle } from '../display/bundle';
import { Figure } from '../display/figure';
import { fieldPlotChecks } from '../display/grid-panel';
import { formatNumber } from '../display/text';
import { exactFields } from '../schemes/observations';
import type { Warning } from '../schemes/scheme';
import { curvePlotChecks, type Curve } from '../spaces/curves/curve';
import { checkNorm, distance, type Field, type Fields, type Norm } from '../spaces/field';
import { boolean, checkOptions, oneOf, text } from '../support/check';
import { PhasefieldError } from '../support/errors';
import type { History } from './history';
import { journaled } from './journal';
import { resume, type Ended } from './launch';
import type { Ending, Outcome, Settings } from './outcome';
import { animation, energyPanel, snapshotsFigure, solutionFigure } from './run-figures';
import type { EnergyPlotOptions, RunPlotOptions } from './run-figures';
import { checkRunOptions, type RunOptions } from './run-options';
import { saveOutcome } from './save';
import type { Snapshot } from './snapshots';
import { firstField } from './solution';

/** The error of a run that diverged or was interrupted. */
export interface StoppedError extends PhasefieldError {
  /** The run up to its last good state. It can be plotted, saved and continued. */
  readonly run: Run;
}

/** The result of a simulation. */
export class Run {
  /** The time reached. */
  readonly time: number;
  /** The number of steps since time 0. */
  readonly steps: number;
  /** The step that was used; with a tolerance, the last one. */
  readonly dt: number;
  /** The original energy, now. */
  readonly energy: number;
  /** Each field by name, now. */
  readonly fields: Fields;
  /** The pieces of a sharp-interface run, now, which has these in place of fields. */
  readonly curves: readonly Curve[];
  /** The fields or curves at the times that `snapshots` asked for. */
  readonly snapshots: Snapshot[];
  /** Signs that the result is wrong although the run is stable. A healthy run has none. */
  readonly warnings: Warning[];
  /** The model, grid, start, scheme and steps, with every default filled in. */
  readonly settings: Settings;
  /** Why it ended: `'until'`, `'steady'`, `'condition'`, `'interrupted'`, `'diverged'`, or `'running'` in a checkpoint. */
  readonly ending: Ending;
  readonly #outcome: Outcome;
  #history?: History;

  constructor(outcome: Outcome) {
    const { log, settings } = outcome;
    this.#outcome = outcome;
    this.time = log.at('time', -1);
    this.steps = outcome.steps;
    this.dt = settings.tolerance === undefined ? settings.dt : log.at('dt', -1);
    this.energy = log.at('energy', -1);
    this.fields = { ...outcome.fields };
    this.curves = [...outcome.curves];
    this.snapshots = [...outcome.snapshots];
    this.warnings = [...outcome.warnings];
    this.settings = JSON.parse(JSON.stringify(settings)) as Settings;
    this.ending = outcome.ending;
  }

  /** The first field, now. */
  get field(): Field {
    return firstField(this.fields);
  }

  /** The columns `time`, `dt`, `energy`, `modifiedEnergy`, `mass`, `min`, `max`, and the scheme's own scalars. */
  get history(): History {
    return (this.#history ??= this.#outcome.log.toHistory());
  }

  /** The scheme's own fields by name, now, such as the `q` of `'ieq'`. Most schemes have none. */
  get auxiliary(): Fields {
    const { system, checkpoint } = this.#outcome;
    return system.scheme.auxiliary?.(system, checkpoint) ?? {};
  }

  /** The solution given to `.exact()` at the present time, by field. */
  get exact(): Fields | undefined {
    const { system } = this.#outcome;
    return system.exact && exactFields(system, this.time);
  }

  /** The distance from the solution given to `.exact()`, over all fields. Default norm: `'l2'`. */
  error(norm: Norm = 'l2'): number {
    const { exact } = this;
    if (!exact)
      throw new PhasefieldError('argument', 'error needs a known solution. Give one with .exact(formula).');
    return distance(this.fields, exact, checkNorm(norm, 'norm'));
  }

  /**
   * A longer run, with this one's history and snapshots at its start. `until` is an absolute time. At an unchanged
   * step the result is that of an unbroken run, bit for bit. `dt`, `tolerance`, `snapshots` and `record` stay unless given.
   */
  continue(options?: RunOptions): Run {
    const before = this.#outcome;
    const checked = checkRunOptions(options, 'continue');
    return finish(
      journaled(
        () => before,
        checked,
        (all) => resume(before, all),
      ),
    );
  }

  /** Writes the whole run to a `.npz` file, which `load` and NumPy open. A file already there is replaced atomically. */
  save(path: string): void {
    saveOutcome(this.#outcome, text(path, 'save: path'));
  }

  /** The fields or curves, now. */
  plot(options?: RunPlotOptions): Figure {
    return solutionFigure(this, this.time, this.#plotOptions(options, 'plot'));
  }

  /** The snapshots side by side on one colour scale; curves and 1D fields, overlaid in one panel. */
  plotSnapshots(options?: RunPlotOptions): Figure {
    return snapshotsFigure(this.snapshots, this.#plotOptions(options, 'plotSnapshots'));
  }

  /** The snapshots as a film, with a play button and a slider. */
  animate(options?: RunPlotOptions): Figure {
    return animation(this.snapshots, this.#plotOptions(options, 'animate'));
  }

  /** The energy against time. */
  plotEnergy(options?: EnergyPlotOptions): Figure {
    const checks = { title: text, modified: boolean, xLog: boolean, yLog: boolean };
    return new Figure({ panels: [energyPanel(this.history, checkOptions(options, 'plotEnergy', checks))] });
  }

  /** A line of summary, and a line for each warning. */
  toString(): string {
    return [this.#summary(), ...this.warnings.map(({ message }) => `Warning: ${message}`)].join('\n');
  }

  [Symbol.for('Jupyter.display')](): MimeBundle {
    const panels = [...this.plot().spec.panels, energyPanel(this.history, {})];
    const figure = new Figure({
      panels,
      notes: [this.#summary()],
      warnings: this.warnings.map(({ message }) => message),
    });
    return { ...bundleOf(figure), 'text/plain': this.toString() };
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  #summary(): string {
    const { model, scheme, grid } = this.#outcome.system;
    const { stepper } = this.settings.scheme;
    const steps =
      this.settings.tolerance === undefined ? `steps of ${formatNumber(this.dt)}` : 'adaptive steps';
    const size = model.curves ? `${grid.n[0]} segments` : grid.shape.join(' × ');
    return (
      `${model.title}, ${scheme.name}${stepper ? ` ${stepper}` : ''}, ${size}: t = ${formatNumber(this.time)} ` +
      `after ${this.steps} ${steps}, energy ${formatNumber(this.energy)}${this.ending === 'until' ? '' : ` (${this.ending})`}`
    );
  }

  #plotOptions(options: unknown, where: string): RunPlotOptions {
    if (this.curves.length > 0) return checkOptions(options, where, curvePlotChecks);
    return checkOptions<RunPlotOptions>(options, where, {
      ...fieldPlotChecks,
      field: oneOf(Object.keys(this.fields)),
    });
  }
}

/** The run; or, if it was cut short, an error that carries it. */
export function finish({ outcome, failure }: Ended): Run {
  const run = new Run(outcome);
  if (failure === undefined) return run;
  const code = outcome.ending === 'interrupted' ? 'interrupted' : 'diverged';
  const error = new PhasefieldError(
    code,
    `${failure} The run up to t = ${formatNumber(run.time)} is this error's .run.`,
  );
  throw Object.defineProperty(error, 'run', { value: run });
}
