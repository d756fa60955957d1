/** Errors as a notebook shows them: the lines of the user's cells that led to one, then its message. */
import * as path from 'node:path';
import { inspect, types } from 'node:util';
import { CompileError } from './compiler';
import { sourceOffset } from './source-map';

/** The fields of Jupyter's `error` message. */
export interface CellError {
  ename: string;
  evalue: string;
  traceback: string[];
}

/** A cell that has run. `label` is what the notebook shows beside it, such as `In [3]`. */
export interface CellSource {
  readonly label: string;
  readonly code: string;
  readonly script: string;
}

const MOST_PLACES = 5;

/** The line of `code` that holds `start`, underlined from there. */
function excerpt(label: string, code: string, start: number, end = start + 1): string[] {
  start = Math.min(start, code.trimEnd().length);
  const before = code.slice(0, start).split('\n');
  const left = before[before.length - 1].trimStart().replaceAll('\t', ' ');
  const right = code.slice(start).split('\n')[0].trimEnd();
  const underline = '^'.repeat(Math.max(1, Math.min(end - start, right.length)));
  return [
    `${label}, line ${before.length}`,
    `    ${left}${right}`,
    `    ${' '.repeat(left.length)}${underline}`,
  ];
}

export function describeCompileError(error: CompileError, label: string, code: string): CellError {
  const traceback = error.problems
    .slice(0, MOST_PLACES)
    .flatMap(({ message, start, end, file }) => [
      ...(file ? [file] : excerpt(label, code, start, end)),
      `${error.name}: ${message}`,
    ]);
  const more = error.problems.length - MOST_PLACES;
  if (more > 0) traceback.push(`... and ${more} more.`);
  return { ename: error.name, evalue: error.message, traceback };
}

/** The calls that led to `error`, innermost first, with repeats left out. */
function frames(error: Error): { file: string; line: number; column: number }[] {
  const lines = new Set(String(error.stack).split('\n'));
  return [...lines].flatMap((text) => {
    const match = /^ {4}at (?:async )?(?:.*? \()?(.+):(\d+):(\d+)\)?$/.exec(text);
    return match ? [{ file: match[1], line: Number(match[2]), column: Number(match[3]) }] : [];
  });
}

/** Describes anything thrown. `cells` are the cells so far, by the file name of their script. */
export function describeError(error: unknown, cells: ReadonlyMap<string, CellSource>): CellError {
  if (!types.isNativeError(error) && !(error instanceof Error)) {
    const evalue = inspect(error);
    return { ename: 'Uncaught', evalue, traceback: [`Uncaught: ${evalue}`] };
  }
  const [ename, evalue] = [String(error.name), String(error.message)];
  const stack = frames(error);
  const traceback = stack
    .filter(({ file }) => cells.has(file))
    .slice(0, MOST_PLACES)
    .reverse()
    .flatMap(({ file, line, column }) => {
      const { label, code, script } = cells.get(file)!;
      return excerpt(label, code, sourceOffset(code, script, line, column));
    });
  const origin = stack.at(0);
  const isUnforeseen = ename !== 'PhasefieldError' && ename !== 'Interrupted';
  if (isUnforeseen && origin && path.isAbsolute(origin.file))
    traceback.push(`in ${path.basename(origin.file)}`);
  return { ename, evalue, traceback: [...traceback, `${ename}: ${evalue}`] };
}
