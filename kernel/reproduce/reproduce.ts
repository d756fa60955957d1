/** What `phasefield reproduce` does. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import type { PaperData } from '../../src/papers/data';
import { findPaper, PAPERS } from '../../src/papers/paper';
import { reject } from '../../src/support/check';
import { PhasefieldError } from '../../src/support/errors';
import { writeAtomically } from '../../src/support/node';
import { type Publication, SinglePage } from '../export/page';
import { Site } from '../export/site';
import { stopSignal } from '../stop-signal';
import { onSlurm, type Submission } from './cluster';
import { execute, notebookIn, type Outcome, outcomeOfError, readSaved, SHIPPED_NOTEBOOKS } from './notebooks';
import { scoreboardMarkdown, scoreboardText } from './scoreboard';

export interface Request extends Submission {
  readonly report?: string;
  readonly saved?: boolean;
  readonly slurm?: boolean;
}

function print({ text }: Outcome): void {
  console.log(`${text}\n`);
}

/** Finds out before the notebooks run that the report has nowhere to go. */
function prepareReport(file: string): void {
  if (!/\.(md|markdown|txt)$/i.test(file)) reject('--report', file, 'a file name that ends in .md');
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.accessSync(path.dirname(file), fs.constants.W_OK);
}

/** Pages beside the executed notebooks, for readers without Jupyter. */
function pagesIn(output: string, papers: readonly PaperData[]): Publication {
  const files = papers.map((paper) => notebookIn(SHIPPED_NOTEBOOKS, paper));
  return papers.length === 1
    ? new SinglePage(path.join(output, `${papers[0].slug}.html`))
    : new Site(output, files);
}

/** Prints the papers' tables and the scoreboard, and returns the exit status. No slugs stand for all papers. */
export async function reproduce(slugs: readonly string[], request: Request): Promise<number> {
  const { output, full, checkpoint, report, saved, slurm } = request;
  if (!slurm && (request.sbatch || request.wait === false))
    throw new PhasefieldError('argument', '--sbatch and --no-wait need --slurm.');
  const papers =
    slugs.length === 0 ? PAPERS : [...new Set(slugs)].map((slug) => findPaper(slug, 'The paper'));
  if (report !== undefined) prepareReport(report);

  // After an interrupt, the outputs so far are still saved and scored.
  const signal = saved ? new AbortController().signal : stopSignal();
  const pages = saved ? undefined : pagesIn(output, papers);
  const onSaved = pages?.add.bind(pages);
  let outcomes: Outcome[];
  if (saved) {
    outcomes = papers.map((paper) => readSaved(paper, SHIPPED_NOTEBOOKS));
    outcomes.forEach(print);
  } else if (slurm) {
    const executed = await onSlurm(papers, request, signal);
    if (!executed) return signal.aborted ? 130 : 0;
    const lost = new PhasefieldError(
      'file',
      `its task did not finish: see the logs in ${output}, and give the command again`,
    );
    outcomes = papers.map((paper) =>
      executed.includes(paper) ? readSaved(paper, output, onSaved) : outcomeOfError(paper, lost),
    );
    outcomes.forEach(print);
  } else {
    console.log(`Executing ${papers.map(({ slug }) => slug).join(', ')}${full ? ' at full size' : ''}\n`);
    outcomes = await execute(papers, SHIPPED_NOTEBOOKS, {
      output,
      full,
      checkpoint,
      signal,
      onSaved,
      onDone: print,
    });
  }

  const scores = outcomes.map(({ score }) => score);
  console.log(scoreboardText(scores));
  if (report !== undefined && !signal.aborted) {
    writeAtomically(report, scoreboardMarkdown(scores));
    console.log(`The report is ${report}`);
  }
  const page = pages?.finish();
  if (page) console.log(`\nTo see the figures, open ${page} in a browser.`);
  if (signal.aborted) return 130;
  return scores.some(({ problems }) => problems.length > 0) ? 1 : 0;
}
