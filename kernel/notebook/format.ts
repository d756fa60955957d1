/** Notebooks in nbformat 4, as held in memory: text that a file splits into lines is one string here. */
import type { MimeBundle } from '../../src/display/bundle';

export type { MimeBundle };
export type Metadata = Record<string, unknown>;

export type Output =
  | { output_type: 'stream'; name: string; text: string }
  | { output_type: 'display_data'; data: MimeBundle; metadata: Metadata }
  | { output_type: 'execute_result'; data: MimeBundle; metadata: Metadata; execution_count: number | null }
  | { output_type: 'error'; ename: string; evalue: string; traceback: string[] };

export interface CodeCell {
  cell_type: 'code';
  id: string;
  metadata: Metadata;
  source: string;
  execution_count: number | null;
  outputs: Output[];
}

export interface TextCell {
  cell_type: 'markdown' | 'raw';
  id: string;
  metadata: Metadata;
  source: string;
  attachments?: Record<string, MimeBundle>;
}

export type Cell = CodeCell | TextCell;

export interface Notebook {
  nbformat: 4;
  nbformat_minor: number;
  metadata: Metadata;
  cells: Cell[];
}

export const KERNELSPEC = { name: 'phasefield', display_name: 'Phasefield', language: 'typescript' };

export const LANGUAGE_INFO = {
  name: 'typescript',
  mimetype: 'text/typescript',
  file_extension: '.ts',
  pygments_lexer: 'typescript',
  // JupyterLab reads `mode`; the classic Notebook reads the other two.
  codemirror_mode: { mode: 'typescript', name: 'javascript', typescript: true },
};

/** A copy of `bundle` with `change` applied to each entry that is not JSON data. */
export function mapText(bundle: MimeBundle, change: (value: unknown, type: string) => unknown): MimeBundle {
  const isJson = (type: string): boolean => /^application\/(.*\+)?json$/.test(type);
  return Object.fromEntries(
    Object.entries(bundle).map(([type, value]) => [type, isJson(type) ? value : change(value, type)]),
  );
}
