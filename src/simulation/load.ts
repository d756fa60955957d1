import type { OwnScheme } from '../schemes/own/definition';
import { checkOptions, text } from '../support/check';
import { loadOutcome } from './read';
import { Run } from './run';

export interface LoadOptions {
  /** The scheme of your own that the run used. A file cannot hold its functions, and `continue` needs them. Default: none. */
  scheme?: OwnScheme;
}

/** Opens a run that `run.save` or a checkpoint wrote. It can be plotted, and `continue` goes on bit for bit. */
export function load(path: string, options?: LoadOptions): Run {
  const { scheme } = checkOptions<LoadOptions>(options, 'load', { scheme: (given) => given as OwnScheme });
  return new Run(loadOutcome(text(path, 'load: path'), scheme));
}
