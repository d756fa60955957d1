/** A notebook as the title and blocks of its page. */
import { isRecord } from '../../src/support/check';
import type { Cell, MimeBundle, Notebook, Output } from '../notebook';
import { addressesIn, type Surroundings } from './addresses';
import type { Block } from './content';

/** Rendermime's type for text with terminal colours on a red ground. */
const STDERR = 'application/vnd.jupyter.stderr';

/** What a terminal would be left showing of lines that were redrawn after a carriage return. */
function settled(text: string): string {
  const lines = text.split('\n').map((line) => line.split('\r').filter(Boolean).at(-1) ?? '');
  return lines.join('\n').trimEnd();
}

function bundleOf(output: Output): MimeBundle {
  if (output.output_type === 'stream')
    return { [output.name === 'stderr' ? STDERR : 'text/plain']: settled(String(output.text ?? '')) };
  if (output.output_type === 'error')
    return { [STDERR]: [output.traceback].flat().join('\n') || `${output.ename}: ${output.evalue}` };
  return output.data ?? {};
}

function outputBlocks(output: Output): Block[] {
  const data = bundleOf(output);
  const metadata = 'metadata' in output && isRecord(output.metadata) ? output.metadata : {};
  return Object.values(data).some(Boolean) ? [{ kind: 'output', data, metadata }] : [];
}

function cellBlocks(cell: Cell, language: string, surroundings: Surroundings): Block[] {
  const source = cell.source.trimEnd();
  const outputs = cell.cell_type === 'code' ? cell.outputs.flatMap(outputBlocks) : [];
  if (source === '') return outputs;
  if (cell.cell_type === 'markdown')
    return [{ kind: 'text', markdown: source, addresses: addressesIn(cell, surroundings) }];
  return [{ kind: 'code', source, language: cell.cell_type === 'code' ? language : '' }, ...outputs];
}

export function blocksOf(notebook: Notebook, surroundings: Surroundings): Block[] {
  const { kernelspec, language_info } = notebook.metadata as Record<
    string,
    Record<string, unknown> | undefined
  >;
  const language = String(language_info?.name ?? kernelspec?.language ?? 'typescript');
  return notebook.cells.flatMap((cell) => cellBlocks(cell, language, surroundings));
}

/** The first heading, as plain text. */
export function titleOf({ cells }: Notebook): string | undefined {
  const prose = cells.filter((cell) => cell.cell_type === 'markdown').map(({ source }) => source);
  const heading = prose
    .join('\n')
    .replace(/^```.*?^```/gms, '')
    .match(/^#{1,6}[ \t]+(\S.*)/m)?.[1];
  return heading
    ?.replace(/\[([^[\]]*)\]\([^()]*\)/g, '$1')
    .replace(/\\([^\w\s])|[*`$]/g, '$1')
    .replace(/ #+ *$/, '')
    .trim();
}
