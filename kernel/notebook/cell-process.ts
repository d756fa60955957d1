import { type ChildProcess, fork } from 'node:child_process';
import * as path from 'node:path';
import type { Outcome } from '../cells/executor';
import type { OutputMessage } from '../cells/output';
import { PACKAGE_ROOT } from '../package';
import type { CellReport, CellRequest, ChildSettings } from './child';

function failure(ename: string, evalue: string): Outcome {
  return { error: { ename, evalue, traceback: [`${ename}: ${evalue}`] } };
}

/** A child process that runs cells, so that notebooks share no variables and a crash loses no output. */
export class CellProcess {
  private readonly child: ChildProcess;
  private readonly ended: Promise<Outcome>;
  private settle: (outcome: Outcome) => void = () => {};

  constructor(
    options: ChildSettings & { cwd: string; threads?: number; signal?: AbortSignal },
    emit: (message: OutputMessage) => void,
  ) {
    const { cwd, progress, journal, threads, signal } = options;
    this.child = fork(
      path.join(PACKAGE_ROOT, 'dist/kernel/notebook/child.js'),
      [JSON.stringify({ progress, journal } satisfies ChildSettings)],
      {
        cwd,
        signal,
        env: { ...process.env, ...(threads && { PHASEFIELD_THREADS: String(threads) }) },
        killSignal: 'SIGKILL',
        execArgv: [],
        stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      },
    );
    this.child.on('message', (report: CellReport) =>
      report.type === 'outcome' ? this.settle(report.content) : emit(report),
    );
    this.ended = new Promise((resolve) => {
      let cause = '';
      this.child.on('error', (error) => (cause ||= error.message));
      this.child.on('close', (code, killer) => {
        if (signal?.aborted) return resolve(failure('Interrupted', 'The cell was interrupted.'));
        const how = killer ? `signal ${killer}` : code !== null && code >= 0 ? `exit code ${code}` : cause;
        resolve(failure('ProcessEnded', `The process that ran the cell ended with ${how}.`));
      });
    });
  }

  get isAlive(): boolean {
    return this.child.connected;
  }

  execute(request: CellRequest): Promise<Outcome> {
    const outcome = new Promise<Outcome>((resolve) => (this.settle = resolve));
    this.child.send(request);
    return Promise.race([outcome, this.ended]);
  }

  /** Ends the process, at once if it does not leave by itself. */
  async close(): Promise<void> {
    const timer = setTimeout(() => this.child.kill('SIGKILL'), 2000);
    if (this.isAlive) this.child.send('exit');
    await this.ended;
    clearTimeout(timer);
  }
}
