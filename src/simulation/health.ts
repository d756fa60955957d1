/** Watches for the ways in which a scheme can be stable and yet wrong. */
import { formatNumber } from '../display/text';
import { columnName } from '../schemes/observations';
import type { Integrator, Warning } from '../schemes/scheme';
import type { Log } from './history';
import type { System } from './system';

const FACTOR_DRIFT = 0.1;
/** A rise of the energy is noticeable from this share of its fall so far, or of its lowest value if that is less. */
const ENERGY_RISE = 1e-3;
/** The drift of a conserved mean that is noticeable, as a share of the field's size. */
const MASS_DRIFT = 1e-4;
/** The same for the area within curves, which their scheme keeps only approximately. */
const AREA_DRIFT = 0.01;
/** Nodes that slide past a corner change a polygon's energy by up to about this share, however short the step. */
const POLYGON_NOISE = 5e-3;

const at = (time: number): string => `at t = ${formatNumber(time)}`;

export class Health {
  readonly warnings: Warning[];
  private readonly dissipated?: string;
  private readonly conserved: readonly string[];
  private lowest = Infinity;

  /** `log` holds the run so far, at least its first state. */
  constructor(
    private readonly system: System,
    private readonly log: Log,
    earlier: readonly Warning[],
  ) {
    const { model, exact } = system;
    // Whether the grid resolves the field is a matter of the final state alone.
    this.warnings = earlier.filter(({ code }) => code !== 'unresolved');
    this.dissipated = exact ? undefined : model.dissipated;
    this.conserved = exact ? [] : model.conserved;
    if (this.dissipated) this.lowest = log.column(this.dissipated).reduce((a, b) => Math.min(a, b));
  }

  warn(warning: Warning): void {
    if (!this.warnings.some(({ code }) => code === warning.code)) this.warnings.push(warning);
  }

  /** A scheme's count of fallbacks covers the whole run, so after `continue` it replaces the earlier one. */
  conclude(warning: Warning): void {
    const earlier = this.warnings.findIndex(({ code }) => code === 'fallback');
    if (warning.code === 'fallback' && earlier >= 0) this.warnings[earlier] = warning;
    else this.warn(warning);
  }

  /** Cheap enough for every step. */
  checkFactor(integrator: Integrator): void {
    const factor = integrator.factor();
    if (
      !factor ||
      Math.abs(factor.value - 1) <= FACTOR_DRIFT ||
      this.warnings.some(({ code }) => code === 'factor-drift')
    )
      return;
    const message =
      `${factor.name} should be 1 but is ${formatNumber(factor.value, 'general', 3)} ${at(integrator.now.time)}, ` +
      `so the result may be wrong although it is stable. ${factor.remedy}`;
    this.warn({ code: 'factor-drift', message });
  }

  checkRow(row: Readonly<Record<string, number>>): void {
    if (this.dissipated) this.checkEnergy(row[this.dissipated], this.log.at(this.dissipated, 0), row.time);
    for (const field of this.conserved) this.checkMass(row, field);
    if (this.system.model.curves) this.checkArea(row.mass, this.log.at('mass', 0), row.time);
  }

  private checkEnergy(value: number, first: number, time: number): void {
    const lowest = (this.lowest = Math.min(this.lowest, value));
    const noise = this.system.model.curves ? POLYGON_NOISE : 1e-6;
    const rounding = noise * Math.max(Math.abs(first), Math.abs(lowest)) + 1e-12 * this.system.grid.volume;
    if (value - lowest <= ENERGY_RISE * Math.min(first - lowest, Math.abs(lowest)) + rounding) return;
    const message =
      `The energy rose from ${formatNumber(lowest)} to ${formatNumber(value)} ${at(time)}, which the equation ` +
      `does not allow. Shorten dt, or ${this.system.model.curves ? 'raise n' : 'add a stabilizer'}.`;
    this.warn({ code: 'energy-rise', message });
  }

  private checkArea(area: number, first: number, time: number): void {
    if (Math.abs(area - first) <= AREA_DRIFT * first) return;
    const message =
      `The area, which the equation conserves, went from ${formatNumber(first)} to ${formatNumber(area)} ${at(time)}. ` +
      'The curve can look smooth and yet be wrong. Shorten dt; if that does not help, raise n too.';
    this.warn({ code: 'mass-drift', message });
  }

  private checkMass(row: Readonly<Record<string, number>>, field: string): void {
    const { model, grid } = this.system;
    const [mass, min, max] = ['mass', 'min', 'max'].map((quantity) =>
      columnName(quantity, field, model.fields),
    );
    const size = Math.max(-row[min], row[max], -this.log.at(min, 0), this.log.at(max, 0));
    const [before, now] = [this.log.at(mass, 0) / grid.volume, row[mass] / grid.volume];
    if (Math.abs(now - before) <= MASS_DRIFT * size) return;
    const message =
      `The mean of ${field}, which the equation conserves, went from ${formatNumber(before)} to ${formatNumber(now)} ` +
      `${at(row.time)}. Shorten dt, or use a scheme that keeps the mass.`;
    this.warn({ code: 'mass-drift', message });
  }
}
