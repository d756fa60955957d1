/** Executes or reads the papers' notebooks, and scores what they show. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import pLimit from 'p-limit';
import { citationOf, type PaperData } from '../../src/papers/data';
import type { TableVerdict } from '../../src/papers/verdict';
import { PhasefieldError } from '../../src/support/errors';
import { makeFolder, remove } from '../../src/support/folders';
import { usableCores } from '../../src/support/threads';
import { clearStatus, showStatus } from '../../src/support/terminal';
import { type Notebook, readNotebook, runNotebook, writeNotebook } from '../notebook';
import { PACKAGE_ROOT } from '../package';
import { type Findings, gather } from './gather';
import { type Score, score } from './score';

export const SHIPPED_NOTEBOOKS = path.join(PACKAGE_ROOT, 'notebooks', 'papers');

export interface Outcome {
  readonly score: Score;
  /** The citation, the tables and where the notebook is. */
  readonly text: string;
}

export interface Execution {
  /** The folder in which the cells run, and which gets the executed notebooks. */
  readonly output: string;
  readonly full?: boolean;
  /** The seconds between the checkpoints of long runs, from which a later execution goes on. Default: none are kept. */
  readonly checkpoint?: number;
  readonly signal?: AbortSignal;
  /** Called with each executed notebook, once it is saved, and the file that it came from. */
  readonly onSaved?: (file: string, notebook: Notebook) => void;
  /** Called as each notebook ends. */
  readonly onDone?: (outcome: Outcome) => void;
}

export function notebookIn(folder: string, { slug }: PaperData): string {
  return path.join(folder, `${slug}.ipynb`);
}

/** By slug and table: what scripts/record-full-size.js found. */
export const FULL_SIZE_RECORD = path.join(SHIPPED_NOTEBOOKS, 'full-size.json');

function recordsOf({ slug }: PaperData): TableVerdict[] {
  type Records = Record<string, Record<string, { verdicts: TableVerdict[] }> | undefined>;
  const records = JSON.parse(fs.readFileSync(FULL_SIZE_RECORD, 'utf8')) as Records;
  return Object.values(records[slug] ?? {}).flatMap(({ verdicts }) => verdicts);
}

function outcomeOf(paper: PaperData, { verdicts, tables, failures }: Findings, remarks: string[]): Outcome {
  const text = [`${paper.slug}: ${citationOf(paper)}`, ...tables, ...remarks].join('\n\n');
  return { score: score(paper, verdicts, failures, recordsOf(paper)), text };
}

/** One notebook that cannot be read, run or saved fails its own paper, and loses no other. */
export function outcomeOfError(paper: PaperData, error: unknown): Outcome {
  if (!(error instanceof PhasefieldError)) throw error;
  return outcomeOf(paper, { verdicts: [], tables: [], failures: [error.message] }, []);
}

/** Scores the outputs that are stored in the paper's notebook in `folder`. */
export function readSaved(paper: PaperData, folder: string, onSaved?: Execution['onSaved']): Outcome {
  const file = notebookIn(folder, paper);
  try {
    const notebook = readNotebook(file);
    onSaved?.(notebookIn(SHIPPED_NOTEBOOKS, paper), notebook);
    return outcomeOf(paper, gather(notebook), [`These are the outputs saved in ${file}`]);
  } catch (error) {
    return outcomeOfError(paper, error);
  }
}

/** Makes the output folder, and returns its full path. `folder` has the notebooks to be executed. */
export function prepareOutput(output: string, folder: string): string {
  const made = makeFolder(output);
  if (!fs.existsSync(folder) || fs.realpathSync.native(made) !== fs.realpathSync.native(folder)) return made;
  throw new PhasefieldError(
    'argument',
    `The output folder '${output}' holds the papers' own notebooks; choose another.`,
  );
}

/** Executes the papers' notebooks in `folder`, one on each core. */
export async function execute(
  papers: readonly PaperData[],
  folder: string,
  options: Execution,
): Promise<Outcome[]> {
  const { output, full, checkpoint, signal, onSaved, onDone } = options;
  const cwd = prepareOutput(output, folder);
  const cores = usableCores();

  const running = new Map<string, string>();
  const showRunning = (): void => showStatus([...running].map((entry) => entry.join(': ')).join('; '));

  async function executeOne(paper: PaperData): Promise<Outcome> {
    if (signal?.aborted)
      throw new PhasefieldError('interrupted', 'the command was interrupted before its notebook started');
    running.set(paper.slug, 'starting');
    showRunning();
    const journal =
      checkpoint === undefined
        ? undefined
        : { folder: makeFolder(path.join(cwd, `${paper.slug}.checkpoints`)), seconds: checkpoint };
    const { notebook, error } = await runNotebook(notebookIn(folder, paper), {
      full,
      signal,
      keepPlotly: true,
      cwd,
      journal,
      threads: Math.max(1, Math.floor(cores / papers.length)),
      progress: papers.length === 1,
      onCell(_cell, number, total) {
        running.set(paper.slug, `${number} of ${total} cells done`);
        showRunning();
      },
    });
    const target = notebookIn(output, paper);
    writeNotebook(target, notebook);
    if (journal && !error) remove(journal.folder);
    onSaved?.(notebookIn(folder, paper), notebook);
    return outcomeOf(paper, gather(notebook), [
      ...(error ? [error.message] : []),
      `The executed notebook is ${target}`,
    ]);
  }

  const limit = pLimit(cores);
  return Promise.all(
    papers.map((paper) =>
      limit(async () => {
        const outcome = await executeOne(paper).catch((error: unknown) => outcomeOfError(paper, error));
        running.delete(paper.slug);
        clearStatus();
        onDone?.(outcome);
        return outcome;
      }),
    ),
  );
}
