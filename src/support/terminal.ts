/** Progress on a terminal: one line of stderr that is redrawn in place. Nothing is written to a pipe or file. */
import * as fs from 'node:fs';
import * as tty from 'node:tty';
import type { ProgressBar } from './host';
import { progressLine } from './progress-text';

const STDERR = 2;
const ERASE_TO_END = '\x1b[K';

function isTerminal(): boolean {
  return tty.isatty(STDERR) && process.env.TERM !== 'dumb';
}

/** Shows `text` until something replaces it. The cursor stays at the start of the line. */
export function showStatus(text: string): void {
  if (!isTerminal()) return;
  const line = text.replace(/\p{Cc}/gu, ' ').slice(0, (process.stderr.columns || 80) - 1);
  try {
    // Not process.stderr: the notebook runner redirects that into the notebook.
    fs.writeSync(STDERR, `\r${line}${ERASE_TO_END}\r`);
  } catch {
    // A terminal that is busy or gone must not end a run.
  }
}

export function clearStatus(): void {
  showStatus('');
}

/** A progress bar, or nothing if stderr is not a terminal. */
export function terminalBar(): ProgressBar | undefined {
  if (!isTerminal()) return undefined;
  return {
    update: (progress, secondsLeft) => showStatus(progressLine(progress, secondsLeft)),
    close: clearStatus,
  };
}
