export type { Cell, CodeCell, MimeBundle, Notebook, Output, TextCell } from './format';
export { readNotebook } from './read';
export { type Execution, type NotebookError, runNotebook, type RunOptions } from './run';
export { writeNotebook } from './write';

/** Where commands put what they make unless told otherwise, relative to the working folder. */
export const OUTPUT_FOLDER = 'phasefield-output';
