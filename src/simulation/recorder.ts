/** Keeps a run's history, snapshots and warnings as it goes. */
import { NonFinite } from '../problems/problem';
import { boundaryWarning } from '../schemes/exact-boundary';
import type { Integrator } from '../schemes/scheme';
import type { Clock } from './clock';
import { Health } from './health';
import { Log, USUAL_ROWS } from './history';
import type { Outcome } from './outcome';
import { snapshotOf, type Schedule, type Snapshot } from './snapshots';
import { solutionOf, type Solution } from './solution';
import type { System } from './system';

/** However little is logged, the energy and the mass are looked at after this many steps. */
const INSPECTION = 100;

export class Recorder {
  private log: Log;
  private snapshots: Snapshot[];
  private readonly health: Health;
  private stride: number;

  /** Throws `NonFinite` if the starting state has no finite energy. */
  constructor(
    private readonly system: System,
    integrator: Integrator,
    private readonly clock: Clock,
    readonly schedule: Schedule,
    private readonly record: number | undefined,
    before?: Outcome,
  ) {
    const { steps } = integrator.now;
    this.stride = record ?? Math.max(1, Math.ceil((steps + (clock.count ?? 0)) / USUAL_ROWS));
    // A checkpoint ends with its present state, which an unbroken run need not have logged.
    const extra = before?.ending === 'running' && steps % this.stride !== 0 ? before.log.length - 1 : -1;
    this.log = before?.log.filter((row) => row !== extra) ?? new Log();
    if (!before) this.log.append(this.row(integrator));
    this.snapshots = [...(before?.snapshots ?? [])];
    this.health = new Health(system, this.log, before?.warnings ?? []);
  }

  /** The present row of the history. Throws `NonFinite` if it is not finite. */
  row(integrator: Integrator): Record<string, number> {
    const { now } = integrator;
    const row = { time: this.clock.timeOf(now), dt: now.dt || this.clock.state.dt, ...integrator.measure() };
    if (!Object.values(row).every(Number.isFinite)) throw new NonFinite();
    return row;
  }

  afterStep(integrator: Integrator): void {
    const { now } = integrator;
    const isLogged = now.steps % this.stride === 0;
    const isWanted = this.schedule.next <= now.time + this.clock.slack;
    this.health.checkFactor(integrator);
    if (!isLogged && !isWanted && now.steps % INSPECTION !== 0) return;
    const row = this.row(integrator);
    this.health.checkRow(row);
    if (isLogged) this.append(row);
    if (isWanted) this.takeSnapshots(row.time, () => solutionOf(integrator));
  }

  /** Takes the snapshots that are due at `time`. */
  takeSnapshots(time: number, solution: () => Solution): void {
    const due = this.schedule.pass(time + this.clock.slack);
    if (due === 0 || (this.schedule.isRegular && this.snapshots.at(-1)?.time === time)) return;
    const snapshot = snapshotOf(time, solution());
    for (let i = 0; i < (this.schedule.isRegular ? 1 : due); i++) this.snapshots.push(snapshot);
  }

  /** What has been kept, up to and including the integrator's present state. */
  summary(integrator: Integrator, isFinal: boolean): Pick<Outcome, 'log' | 'snapshots' | 'warnings'> {
    const row = this.row(integrator);
    const log = this.log.filter((i) => this.log.at('time', i) <= row.time);
    if (log.at('time', -1) !== row.time) log.append(row);
    if (!isFinal) return { log, snapshots: this.snapshots, warnings: this.health.warnings };
    const snapshots = this.snapshots.filter(({ time }) => time <= row.time);
    if (this.schedule.isRegular && snapshots.at(-1)?.time !== row.time)
      snapshots.push(snapshotOf(row.time, solutionOf(integrator)));
    this.health.checkRow(row);
    for (const warning of integrator.warnings()) this.health.conclude(warning);
    for (const warning of boundaryWarning(this.system, row.time)) this.health.warn(warning);
    return { log, snapshots, warnings: this.health.warnings };
  }

  private append(row: Record<string, number>): void {
    if (this.record === undefined && this.log.length > 1.25 * USUAL_ROWS) {
      this.log = this.log.filter((i) => i % 2 === 0);
      if (this.clock.count === undefined) this.stride *= 2;
    }
    this.log.append(row);
  }
}
