import { compare } from './compare';
import { convergence } from './convergence';
import { stability } from './stability';

/** Experiments of many runs. Each shows a table and a plot, and exports with `toCSV`, `toMarkdown`, `toLaTeX` or `save`. */
export const study = {
  /** Errors and rates as the step or the grid is refined: `study.convergence(sim, { until: 2, dts: [1/4, 1/8, 1/16] })`. */
  convergence,
  /** Schemes side by side, by energy, error and processor time: `study.compare(sim, { schemes: ['sav', 'esi-sav'] })`. */
  compare,
  /** The longest step at which each scheme stays accurate: `study.stability(sim, { schemes: ['sav', 'esi-sav'] })`. */
  stability,
};
