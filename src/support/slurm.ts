/** Job arrays on Slurm. A folder has at most one at a time, which is found again by its name. */
import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { reject } from './check';
import { PhasefieldError } from './errors';
import { digest, join } from './folders';
import { writeAtomically } from './node';

/** Slurm's default for MaxArraySize. With more commands than this, a task does several in turn. */
const MOST_TASKS = 1000;
const SCRIPT = 'job.sh';
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [500, 30_000];
/** A busy controller times out now and then. */
const MOST_FAILED_QUESTIONS = 5;

/** The arguments of Node, which runs in the job's folder. */
export type NodeCommand = readonly string[];

/** Any text as one word of the shell. */
const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

/** The script has no #SBATCH line: options go to sbatch as arguments, where nothing can be read into them. */
export function batchScript(commands: readonly NodeCommand[]): string {
  const lines = commands.map((args) => `  ${[process.execPath, ...args].map(quoted).join(' ')} || status=1`);
  const tasks = lines
    .slice(0, MOST_TASKS)
    .flatMap((_, task) => [`${task})`, ...lines.filter((__, i) => i % MOST_TASKS === task), '  ;;']);
  return [
    '#!/bin/sh',
    'export PHASEFIELD_THREADS="${SLURM_CPUS_PER_TASK:-1}"',
    'status=0',
    'case "$SLURM_ARRAY_TASK_ID" in',
    ...tasks,
    'esac',
    'exit "$status"\n',
  ].join('\n');
}

async function ask(command: 'sbatch' | 'squeue', args: readonly string[], cwd: string): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { cwd })).stdout.trim();
  } catch (cause) {
    const { code, stderr } = cause as { code?: string; stderr?: string };
    const message =
      code === 'ENOENT'
        ? `Slurm's ${command} is not on the PATH. Submit from a login node of the cluster.`
        : `${command} failed: ${stderr?.trim() || cause}`;
    throw new PhasefieldError('unsupported', message, { cause });
  }
}

export class JobArray {
  private readonly name: string;

  /** `folder` is a full path, which every node of the cluster must see. */
  constructor(private readonly folder: string) {
    if (folder.includes('\\'))
      reject('A folder for Slurm', folder, 'a path without a backslash, which Slurm drops');
    this.name = `phasefield-${digest([folder]).slice(0, 8)}`;
  }

  /** The job's number, while any of its tasks waits or runs. */
  async active(): Promise<string | undefined> {
    const listed = await ask(
      'squeue',
      ['--noheader', '--all', `--name=${this.name}`, '--format=%F'],
      this.folder,
    );
    return listed.split('\n')[0] || undefined;
  }

  /** Submits a task for each command, and returns the job's number. `sbatchArgs` may override the log's name. */
  async submit(commands: readonly NodeCommand[], sbatchArgs: readonly string[]): Promise<string> {
    writeAtomically(join(this.folder, SCRIPT), batchScript(commands));
    // Slurm reads the whole path as a pattern, even the folder of a relative one.
    const log = join(this.folder.replaceAll('%', '%%'), 'slurm-%A_%a.log');
    const usual = ['--requeue', `--output=${log}`, '--open-mode=append'];
    const needed = [
      '--parsable',
      `--job-name=${this.name}`,
      `--array=0-${Math.min(commands.length, MOST_TASKS) - 1}`,
    ];
    return (await ask('sbatch', [...usual, ...sbatchArgs, ...needed, SCRIPT], this.folder)).split(';')[0];
  }

  /** Waits until no task is left. The `signal` ends only the waiting, and the job goes on. */
  async finished(signal?: AbortSignal): Promise<void> {
    for (let pause = FIRST_PAUSE_MS, failures = 0; !signal?.aborted; pause *= 1.1) {
      try {
        if (!(await this.active())) return;
        failures = 0;
      } catch (error) {
        if (++failures === MOST_FAILED_QUESTIONS) throw error;
      }
      await sleep(Math.min(pause, LONGEST_PAUSE_MS), undefined, { signal }).catch(() => {});
    }
  }
}
