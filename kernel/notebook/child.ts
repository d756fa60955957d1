/** The process in which the cells of one notebook run. It is started by `CellProcess`. */
import { Executor, type Outcome } from '../cells/executor';
import type { OutputMessage } from '../cells/output';
import { host, type Host } from '../../src/support/host';
import { terminalBar } from '../../src/support/terminal';

export interface ChildSettings {
  progress: boolean;
  journal?: Host['journal'];
}

export interface CellRequest {
  code: string;
  label: string;
}

export type CellReport = OutputMessage | { type: 'outcome'; content: Outcome };

function report(message: CellReport): void {
  process.send!(message);
}

const { progress, journal } = JSON.parse(process.argv[2]) as ChildSettings;
host.journal = journal;
const progressBar = progress ? terminalBar : () => undefined;
const started = Executor.start({ emit: report, progressBar });

process.on('message', async (request: CellRequest | 'exit') => {
  if (request === 'exit') process.exit();
  const outcome = await (await started).execute(request.code, request.label);
  report({ type: 'outcome', content: outcome });
});
process.on('disconnect', () => process.exit());
