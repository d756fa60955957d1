/** The papers' notebooks as a job array on Slurm: a task for each that the output folder does not yet hold. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import type { PaperData } from '../../src/papers/data';
import { PhasefieldError } from '../../src/support/errors';
import { JobArray } from '../../src/support/slurm';
import { type Notebook, readNotebook } from '../notebook';
import { turnFullOn } from '../notebook/run';
import { PACKAGE_ROOT } from '../package';
import { gather } from './gather';
import { notebookIn, prepareOutput, SHIPPED_NOTEBOOKS } from './notebooks';

export interface Submission {
  readonly output: string;
  readonly full?: boolean;
  /** The seconds between checkpoints. */
  readonly checkpoint?: number;
  readonly sbatch?: readonly string[];
  readonly wait?: boolean;
}

const codeCells = ({ cells }: Notebook): Extract<Notebook['cells'][number], { cell_type: 'code' }>[] =>
  cells.filter((cell) => cell.cell_type === 'code');

/** Whether the output folder has this very code, executed to its end. */
function isExecuted(paper: PaperData, { output, full }: Submission): boolean {
  const [file, target] = [SHIPPED_NOTEBOOKS, output].map((folder) => notebookIn(folder, paper));
  if (!fs.existsSync(target)) return false;
  const wanted = codeCells(readNotebook(file));
  if (full) turnFullOn(file, wanted[0]);
  try {
    const found = readNotebook(target);
    const [ours, theirs] = [wanted, codeCells(found)].map((cells) =>
      JSON.stringify(cells.map(({ source }) => source)),
    );
    return ours === theirs && gather(found).failures.length === 0;
  } catch (error) {
    if (error instanceof PhasefieldError) return false;
    throw error;
  }
}

/** Submits what is missing, unless the folder's job is still at work. Returns the papers that are executed once it has ended. */
export async function onSlurm(
  papers: readonly PaperData[],
  submission: Submission,
  signal: AbortSignal,
): Promise<PaperData[] | undefined> {
  const { output, full, checkpoint = 60, sbatch = [], wait = true } = submission;
  const job = new JobArray(prepareOutput(output, SHIPPED_NOTEBOOKS));
  const missing = papers.filter((paper) => !isExecuted(paper, submission));
  if (missing.length === 0) return [...papers];
  const options = ['--output=.', `--checkpoint=${checkpoint}`, ...(full ? ['--full'] : [])];
  const cli = path.join(PACKAGE_ROOT, 'dist/kernel/cli.js');
  const commands = missing.map(({ slug }) => [cli, 'reproduce', slug, ...options]);
  const number = (await job.active()) ?? (await job.submit(commands, sbatch));
  console.log(
    `Slurm job ${number} is at work in ${output}. Still to come: ${missing.map(({ slug }) => slug).join(', ')}.`,
  );
  if (wait) await job.finished(signal);
  if (wait && !signal.aborted) return papers.filter((paper) => isExecuted(paper, submission));
  console.log('The job goes on. Give the same command again to gather its results.');
  return undefined;
}
