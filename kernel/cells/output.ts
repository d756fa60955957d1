/** What cells print and display, and where it goes. */
import { StringDecoder } from 'node:string_decoder';
import { inspect } from 'node:util';
import * as tslabDisplay from 'tslab/dist/jupyter';
import type { MimeBundle } from '../notebook/format';

/** A display with an id can be replaced later. */
export interface Display {
  data: MimeBundle;
  metadata: Record<string, unknown>;
  transient?: { display_id?: string };
}

/** Output during a cell, named and shaped as Jupyter's messages are. */
export type OutputMessage =
  | { type: 'stream'; content: { name: 'stdout' | 'stderr'; text: string } }
  | { type: 'display_data' | 'update_display_data'; content: Display }
  | { type: 'clear_output'; content: { wait: boolean } };

const DISPLAY = Symbol.for('Jupyter.display');

function isDisplayable(value: unknown): value is { [DISPLAY](): MimeBundle } {
  return typeof (value as Record<symbol, unknown> | null | undefined)?.[DISPLAY] === 'function';
}

/** What a value shows as, one after the other: a study as its table and its plot, anything else as itself. */
function partsOf(value: unknown): unknown[] {
  const parts = (value as Record<symbol, unknown> | null | undefined)?.[Symbol.for('phasefield.parts')];
  return typeof parts === 'function' ? parts.call(value) : [value];
}

/** Shows all but the last part of a cell's value, and returns that part as the cell's result. */
export function resultOf(value: unknown): MimeBundle {
  const parts = partsOf(value);
  for (const part of parts.slice(0, -1)) console.log(part);
  return bundleOf(parts.at(-1));
}

/** How a value shows in a notebook. */
function bundleOf(value: unknown): MimeBundle {
  if (!isDisplayable(value)) return { 'text/plain': inspect(value) };
  const bundle = value[DISPLAY]();
  if (typeof bundle !== 'object' || bundle === null)
    throw new TypeError(`A Jupyter.display method must return a MIME bundle, but gave ${inspect(bundle)}.`);
  // Through JSON, so that what cannot be sent fails here, within the cell.
  return { ...JSON.parse(JSON.stringify(bundle)), 'text/plain': bundle['text/plain'] ?? inspect(value) };
}

function captureStream(name: 'stdout' | 'stderr', emit: (message: OutputMessage) => void): void {
  const decoder = new StringDecoder('utf8');
  // What is written here ends up in a notebook, so it must not be coloured for the terminal.
  process[name].isTTY = false;
  process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    const text = typeof chunk === 'string' ? chunk : decoder.write(Buffer.from(chunk));
    if (text) emit({ type: 'stream', content: { name, text } });
    const done = rest.at(-1);
    if (typeof done === 'function') process.nextTick(done);
    return true;
  };
}

/** Makes `console.log` display figures, tables and runs, in order with the text around them. */
function captureLog(emit: (message: OutputMessage) => void): void {
  const print = console.log;
  console.log = (...values: unknown[]): void => {
    const isFormat = typeof values[0] === 'string' && /%[sdifjoOc]/.test(values[0]);
    if (isFormat || !values.some(isDisplayable)) return print(...values);
    const plain: unknown[] = [];
    for (const value of values.flatMap(partsOf)) {
      if (!isDisplayable(value)) {
        plain.push(value);
        continue;
      }
      if (plain.length > 0) print(...plain.splice(0));
      emit({ type: 'display_data', content: { data: bundleOf(value), metadata: {} } });
    }
    if (plain.length > 0) print(...plain);
  };
}

/** Sends all output of this process to `emit`, for good. */
export function captureOutput(emit: (message: OutputMessage) => void): void {
  // Jupyter's clients may set this, and notebooks should not depend on who ran them.
  delete process.env.FORCE_COLOR;
  captureStream('stdout', emit);
  captureStream('stderr', emit);
  captureLog(emit);
  console.clear = () => emit({ type: 'clear_output', content: { wait: false } });
  Object.assign(tslabDisplay, {
    lastWriteDisplayData: (content: Display, isUpdate?: boolean) =>
      emit({ type: isUpdate ? 'update_display_data' : 'display_data', content }),
  });
}
