/** Executes a notebook with Node alone. */
import { dirname, resolve } from 'node:path';
import { show } from '../../src/support/check';
import { PhasefieldError } from '../../src/support/errors';
import type { Host } from '../../src/support/host';
import type { CellError } from '../cells/traceback';
import { CellProcess } from './cell-process';
import { type CodeCell, KERNELSPEC, LANGUAGE_INFO, type Notebook, type Output } from './format';
import { OutputCollector, withoutLargePlotly } from './outputs';
import { readNotebook } from './read';

export interface RunOptions {
  /** Turns `const full = false` in the first code cell into `true`. */
  full?: boolean;
  /** Keeps the Plotly data of every figure. By default those of 30 kB or more keep only their image. */
  keepPlotly?: boolean;
  /** The folder in which the cells run. Default: the notebook's own. */
  cwd?: string;
  /** Whether long runs draw a bar on stderr, if that is a terminal. Default: true. */
  progress?: boolean;
  /** The most threads of a run. Default: no limit. */
  threads?: number;
  /** Where long runs keep checkpoints, from which a later execution goes on. Default: nowhere. */
  journal?: Host['journal'];
  /** Stops the execution, which then ends as if the cell under way had failed. */
  signal?: AbortSignal;
  /** Called after each code cell, with its outputs in place, and its number from 1 among `total` code cells. */
  onCell?: (cell: CodeCell, number: number, total: number) => void;
}

/** The failure that ended an execution. */
export interface NotebookError extends CellError {
  /** The position of the cell in the notebook, from 1, text cells included. */
  cell: number;
  /** Names the notebook and cell, then gives the traceback. */
  message: string;
}

export interface Execution {
  /** With all outputs up to the failure, if there was one; later cells have none. */
  notebook: Notebook;
  error?: NotebookError;
}

function checkKernel(path: string, { metadata }: Notebook): void {
  const { kernelspec, language_info } = metadata as Record<string, Record<string, unknown> | undefined>;
  const language = kernelspec?.language ?? language_info?.name;
  const name = kernelspec?.name ?? language ?? KERNELSPEC.name;
  if (name === KERNELSPEC.name || /^typescript$/i.test(String(language))) return;
  const message = `'${path}' is a notebook for the kernel ${show(name)}, but only TypeScript notebooks can be run.`;
  throw new PhasefieldError(
    'unsupported',
    `${message} If it is one, choose the kernel Phasefield in Jupyter and save it.`,
  );
}

export function turnFullOn(path: string, first: CodeCell | undefined): void {
  const line = /^([ \t]*const\s+full\s*(?::\s*boolean\s*)?=\s*)(?:false|true)\b/m;
  if (!first || !line.test(first.source)) {
    const message = `'${path}' has no full version: its first code cell lacks the line 'const full = false'.`;
    throw new PhasefieldError('unsupported', message);
  }
  first.source = first.source.replace(line, '$1true');
}

function hasTag({ metadata: { tags } }: CodeCell, tag: string): boolean {
  return Array.isArray(tags) && tags.includes(tag);
}

/** Clears all that an earlier execution left, and returns the cells to run. */
function prepare(notebook: Notebook): CodeCell[] {
  Object.assign(notebook.metadata, { kernelspec: KERNELSPEC, language_info: LANGUAGE_INFO });
  const cells = notebook.cells.filter((cell) => cell.cell_type === 'code');
  for (const cell of cells) {
    Object.assign(cell, { outputs: [], execution_count: null });
    delete cell.metadata.execution;
    delete cell.metadata.ExecuteTime;
  }
  return cells.filter((cell) => cell.source.trim() !== '' && !hasTag(cell, 'skip-execution'));
}

/**
 * Executes the notebook at `path` in a process of its own, and writes nothing. A failing cell ends the execution
 * and is returned as `error`, unless it is tagged `raises-exception`. A file that cannot be run throws.
 */
export async function runNotebook(path: string, options: RunOptions = {}): Promise<Execution> {
  const {
    full,
    keepPlotly,
    cwd = dirname(resolve(path)),
    progress = true,
    threads,
    journal,
    signal,
    onCell,
  } = options;
  const notebook = readNotebook(path);
  checkKernel(path, notebook);
  const cells = prepare(notebook);
  if (full) turnFullOn(path, cells[0]);

  const collector = new OutputCollector();
  let outputs: Output[] = [];
  let failure: NotebookError | undefined;
  const child = new CellProcess({ cwd, progress, threads, journal, signal }, (message) =>
    collector.add(outputs, message),
  );
  try {
    for (const [index, cell] of cells.entries()) {
      const execution_count = (cell.execution_count = index + 1);
      const label = `In [${execution_count}]`;
      outputs = cell.outputs;
      const { result, error } = await child.execute({ code: cell.source, label });
      if (result)
        outputs.push({ output_type: 'execute_result', data: result, metadata: {}, execution_count });
      if (error) outputs.push({ output_type: 'error', ...error });
      onCell?.(cell, execution_count, cells.length);
      if (!error || (hasTag(cell, 'raises-exception') && child.isAlive)) continue;
      const position = notebook.cells.indexOf(cell) + 1;
      const heading = `Cell ${position} of '${path}' (${label}) failed:`;
      failure = { ...error, cell: position, message: [heading, ...error.traceback].join('\n') };
      break;
    }
  } finally {
    await child.close();
  }
  for (const output of cells.flatMap((cell) => cell.outputs))
    if (!keepPlotly && 'data' in output) output.data = withoutLargePlotly(output.data);
  return { notebook, error: failure };
}
