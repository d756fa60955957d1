/** What `phasefield reproduce` does. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import { findPaper, PAPERS } from '../../src/papers/paper';
import { reject } from '../../src/support/check';
import { writeAtomically } from '../../src/support/node';
import { execute, type Outcome, readSaved, SHIPPED_NOTEBOOKS } from './notebooks';
import { scoreboardMarkdown, scoreboardText } from './scoreboard';

export interface Request {
  readonly output: string;
  readonly full?: boolean;
  readonly report?: string;
  readonly saved?: boolean;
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

/** Prints the papers' tables and the scoreboard, and returns the exit status. No slugs stand for all papers. */
export async function reproduce(
  slugs: readonly string[],
  { output, full, report, saved }: Request,
): Promise<number> {
  const papers =
    slugs.length === 0 ? PAPERS : [...new Set(slugs)].map((slug) => findPaper(slug, 'The paper'));
  if (report !== undefined) prepareReport(report);

  // After an interrupt, the outputs so far are still saved and scored.
  const interrupt = new AbortController();
  let outcomes: Outcome[];
  if (saved) {
    outcomes = papers.map((paper) => readSaved(paper, SHIPPED_NOTEBOOKS));
    outcomes.forEach(print);
  } else {
    process.once('SIGINT', () => interrupt.abort()).once('SIGTERM', () => interrupt.abort());
    console.log(`Executing ${papers.map(({ slug }) => slug).join(', ')}${full ? ' at full size' : ''}\n`);
    outcomes = await execute(papers, SHIPPED_NOTEBOOKS, {
      output,
      full,
      signal: interrupt.signal,
      onDone: print,
    });
  }

  const scores = outcomes.map(({ score }) => score);
  console.log(scoreboardText(scores));
  if (interrupt.signal.aborted) return 130;
  if (report !== undefined) {
    writeAtomically(report, scoreboardMarkdown(scores));
    console.log(`The report is ${report}`);
  }
  return scores.some(({ problems }) => problems.length > 0) ? 1 : 0;
}
