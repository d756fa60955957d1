import { compare } from './compare';
import { convergence } from './convergence';
import { stability } from './stability';
import { sweep } from './sweep/sweep';

/** Experiments of many runs. Each shows a table and a plot, and exports with `toCSV`, `toMarkdown`, `toLaTeX` or `save`. */
export const study = {
  /** Errors and rates as the step or the grid is refined: `study.convergence(sim, { until: 2, dts: [1/4, 1/8, 1/16] })`. */
  convergence,
  /** Schemes side by side, by energy, error and processor time: `study.compare(sim, { schemes: ['sav', 'esi-sav'] })`. */
  compare,
  /** The longest step at which each scheme stays accurate: `study.stability(sim, { schemes: ['sav', 'esi-sav'] })`. */
  stability,
  /**
   * Every combination of parameters, schemes, steps and seeds, on all cores or on Slurm:
   * `await study.sweep(sim, { parameters: { epsilon: [0.05, 0.1] }, seeds: [1, 2, 3], until: 10 })`.
   */
  sweep,
};
