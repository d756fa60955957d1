/** Many runs. Each is set up here and written as a file, so whoever does it needs nothing but that file. */
import { checkTotal } from '../../simulation/budget';
import { fingerprint } from '../../simulation/journal';
import { begin, outcomeAtStart } from '../../simulation/launch';
import { load } from '../../simulation/load';
import { Meter } from '../../simulation/progress';
import type { RunOptions } from '../../simulation/run-options';
import { saveOutcome } from '../../simulation/save';
import { choicesOf, type Simulation } from '../../simulation/simulation';
import { systemOf } from '../../simulation/system';
import { PhasefieldError } from '../../support/errors';
import { join, makeFolder, namesIn, remove } from '../../support/folders';
import { host } from '../../support/host';
import { readBytes } from '../../support/node';
import { at, casesOf, type Case, type Parameters } from './cases';
import { onSlurm, onWorkers, sharesDone } from './dispatch';
import { checkSweepOptions, type SweepOptions } from './options';
import { Sweep, type SweepCase } from './report';
import { fileNames, perform, type Task } from './task';

const WHERE = 'study.sweep';
const INDEX = 'sweep.csv';

interface Staged extends Case, Task {
  readonly plan: RunOptions;
  /** Its cost: points times steps. */
  readonly weight: number;
  /** Whether its scheme is the user's own, which no file can hold. */
  readonly isOwn: boolean;
}

const nextTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

function planOf({ point }: Case, options: SweepOptions): RunOptions {
  const { dt, until, snapshots, record, tolerance, maxDt } = options;
  return { dt: point.dt ?? dt, until, snapshots, record, tolerance, maxDt };
}

/** Writes the run at time 0, unless the folder has it already. */
function stage(one: Case, folder: string, present: Set<string>, options: SweepOptions): Staged {
  const { steady, checkpoint } = options;
  const plan = planOf(one, options);
  const start = outcomeAtStart(choicesOf(one.simulation), plan);
  const isOwn = Boolean(start.settings.scheme.own);
  if (isOwn && options.slurm)
    throw new PhasefieldError(
      'unsupported',
      'A scheme of your own cannot go to Slurm: no file can hold its functions.',
    );
  const name = fingerprint(start, { steady, ...(isOwn && one.point) });
  const { running, ended } = fileNames(name);
  // The user's functions may have changed since, so such a run is never taken from the folder.
  if (isOwn) remove(join(folder, ended));
  else if (!present.has(running) && !present.has(ended)) saveOutcome(start, join(folder, running));
  const weight = start.system.grid.points * (1 + start.settings.until / start.settings.dt);
  const done = new Float64Array(new SharedArrayBuffer(8));
  return { ...one, plan, weight, isOwn, folder, name, steady, seconds: checkpoint?.seconds, done };
}

function gather(
  { point, simulation, folder, name, isOwn }: Staged,
  present: Set<string>,
  keeps: boolean,
): SweepCase {
  const { ended, error } = fileNames(name);
  const message = present.has(error) ? new TextDecoder().decode(readBytes(join(folder, error))) : undefined;
  if (!present.has(ended)) return { ...point, status: message ? 'failed' : 'unfinished', message };
  try {
    const run = load(
      join(folder, ended),
      isOwn ? { scheme: systemOf(choicesOf(simulation)).scheme.own } : {},
    );
    const status = run.ending === 'diverged' ? 'diverged' : 'done';
    return { ...point, status, run, message, file: keeps ? ended : undefined };
  } catch (cause) {
    if (!(cause instanceof PhasefieldError)) throw cause;
    return { ...point, status: 'failed', message: `${cause.message} Delete the file to run it again.` };
  }
}

/** Does what is missing. Returns the number of a Slurm job that is still at work. */
async function complete(
  staged: readonly Staged[],
  options: SweepOptions,
  signal?: AbortSignal,
): Promise<string | void> {
  const [{ folder }] = staged;
  const present = namesIn(folder);
  const missing = [...new Map(staged.map((one) => [one.name, one])).values()]
    .filter(({ name }) => !present.has(fileNames(name).ended))
    .sort((a, b) => b.weight - a.weight);
  const tasks = missing
    .filter(({ isOwn }) => !isOwn)
    .map(({ name, seconds, steady, done }): Task => ({ folder, name, seconds, steady, done }));

  const meter = new Meter();
  const total = missing.reduce((sum, { weight }) => sum + weight, 0);
  const report = (): void =>
    meter.report(performance.now(), () => {
      const shares = sharesDone(folder, missing);
      const fraction = shares.reduce((sum, share, i) => sum + share * missing[i].weight, 0) / total;
      const left = shares.filter((share) => share < 1).length;
      return { fraction, detail: `${staged.length - left} of ${staged.length} runs done` };
    });
  const show = options.progress === false ? () => {} : report;
  const timer = setInterval(show, options.slurm ? 2000 : 200);
  try {
    for (const own of missing.filter(({ isOwn }) => isOwn)) {
      perform(own, (kept) => begin(choicesOf(own.simulation), { ...own.plan, ...kept, onStep: show }));
    }
    if (options.slurm) return await onSlurm(folder, tasks, options.slurm, signal);
    await onWorkers(tasks, options.threads ?? Infinity, signal);
  } finally {
    clearInterval(timer);
    meter.close();
  }
}

export async function sweep<P extends Parameters = Parameters>(
  simulation: Simulation | ((parameters: P) => Simulation),
  options: SweepOptions<P>,
): Promise<Sweep<P>> {
  const given = checkSweepOptions(options, WHERE);
  const cases = casesOf(simulation, given, WHERE);
  const systems = cases.map((one) => at(one.point, () => systemOf(choicesOf(one.simulation))));
  checkTotal(systems, given);
  const signal = host.stopSignal();
  const checkStop = (): void => {
    if (signal?.aborted) throw new PhasefieldError('interrupted', 'The sweep was interrupted.');
  };

  const keeps = given.folder !== undefined;
  const folder = makeFolder(given.folder);
  try {
    const staged: Staged[] = [];
    const before = namesIn(folder);
    for (const one of cases) {
      staged.push(at(one.point, () => stage(one, folder, before, given)));
      await nextTurn();
      checkStop();
    }
    const job = await complete(staged, given, signal);
    checkStop();

    const present = namesIn(folder);
    const results = staged.map((one) => gather(one, present, keeps));
    const remark = job
      ? `Slurm job ${job} is at work. Make the same call again to gather its results.`
      : 'Make the same call again to go on with the unfinished runs.';
    const remarks = results.some(({ status }) => status === 'unfinished') ? [remark] : [];
    const result = new Sweep<P>(results, systems[0].model.title, given.measure ?? {}, remarks);
    if (keeps) result.save(join(folder, INDEX));
    return result;
  } finally {
    if (!keeps) remove(folder);
  }
}
