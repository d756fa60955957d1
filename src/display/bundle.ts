/** What a value looks like in Jupyter, by MIME type. */
export type MimeBundle = Record<string, unknown>;

/** The MIME bundle of a value that displays itself. */
export function bundleOf(value: object): MimeBundle {
  return (value as Record<symbol, () => MimeBundle>)[Symbol.for('Jupyter.display')]();
}
