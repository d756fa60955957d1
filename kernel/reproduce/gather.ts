/** Reads the verdicts out of an executed notebook, whoever executed it. */
import { type Verdict, VERDICT_MIME } from '../../src/papers/verdict';
import type { CodeCell, Notebook } from '../notebook';

export interface Findings {
  readonly verdicts: readonly Verdict[];
  /** Each table as text, printed beside computed. */
  readonly tables: readonly string[];
  /** Why the notebook did not run to its end, if it did not. */
  readonly failures: readonly string[];
}

function failureOf({ metadata, source, execution_count, outputs }: CodeCell): string | undefined {
  const tags: unknown[] = Array.isArray(metadata.tags) ? metadata.tags : [];
  if (source.trim() === '' || tags.includes('skip-execution')) return undefined;
  if (execution_count === null) return 'was not executed';
  const error = outputs.find((output) => output.output_type === 'error');
  return error && !tags.includes('raises-exception')
    ? `failed with ${error.ename}: ${error.evalue}`
    : undefined;
}

export function gather({ cells }: Notebook): Findings {
  const showings = cells
    .flatMap((cell) => (cell.cell_type === 'code' ? cell.outputs : []))
    .flatMap((output) => ('data' in output && VERDICT_MIME in output.data ? [output.data] : []))
    .map((data) => ({ verdict: data[VERDICT_MIME] as Verdict, text: String(data['text/plain']) }));
  const failures = cells.flatMap((cell, index) => {
    const failure = cell.cell_type === 'code' && failureOf(cell);
    return failure ? [`cell ${index + 1} ${failure}`] : [];
  });
  return {
    verdicts: showings.map(({ verdict }) => verdict),
    tables: showings.filter(({ verdict }) => verdict.kind === 'table').map(({ text }) => text),
    // The cells after a failure are never executed, which is no news.
    failures: failures.slice(0, 1),
  };
}
