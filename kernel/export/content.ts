/** What an exported page carries as JSON, for the viewer in kernel/frontend to render. */
import type { MimeBundle } from '../notebook/format';

export const PLOTLY_MIME = 'application/vnd.plotly.v1+json';

/** The id of the script element that holds the JSON. */
export const CONTENT_ID = 'notebook-content';

export interface TextBlock {
  kind: 'text';
  markdown: string;
  /** Replacements for `decoded` addresses in the text: images by their data, exported notebooks by their pages. */
  addresses: Record<string, string>;
}

export interface CodeBlock {
  kind: 'code';
  source: string;
  language: string;
}

export interface OutputBlock {
  kind: 'output';
  data: MimeBundle;
  metadata: Record<string, unknown>;
}

export type Block = TextBlock | CodeBlock | OutputBlock;

/** An address without its percent escapes, which authors and Markdown parsers add as they see fit. */
export function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}
