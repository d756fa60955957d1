/**
 * A melt of diblock copolymers, after Ohta and Kawasaki: the conserved flow of
 *
 *     E = integral of epsilon^2/2 |grad phi|^2 + (phi^2 - 1)^2/4 + sigma/2 (phi - mean) (-Lap)^-1 (phi - mean).
 *
 * The last term stops the coarsening of Cahn-Hilliard at stripes or spots of a finite size.
 */
import { checkOptions, nonNegative, positive } from '../support/check';
import { DOUBLE_WELL } from './potentials';
import { flowModel } from './flow-model';
import type { Model } from './model';
import { flowChecks, type FlowOptions } from './options';

export interface DiblockOptions extends FlowOptions {
  /** The width of an interface. Default: 0.05. */
  epsilon?: number;
  /** The strength of the long-range term. At mean 0, a pattern forms if it is below `1/(4 epsilon^2)`. Default: 16. */
  sigma?: number;
}

export function diblockCopolymer(options?: DiblockOptions): Model {
  const checks = { epsilon: positive, sigma: nonNegative, ...flowChecks };
  const given = checkOptions<DiblockOptions>(options, 'model.diblockCopolymer', checks);
  const resolved = { epsilon: 0.05, sigma: 16, mobility: 1, ...given };
  const { epsilon, sigma, mobility, source } = resolved;
  return flowModel({
    ...{ name: 'diblockCopolymer', title: 'Diblock copolymer', options: resolved },
    parameters: { epsilon, sigma, mobility },
    fields: [{ name: 'phi', linear: 'epsilon^2*k2 + sigma/k2', flow: 'conserved', mobility, source }],
    potential: DOUBLE_WELL,
    quadraticLatex:
      '\\frac{\\epsilon^2}{2} |\\nabla\\phi|^2 + \\frac{\\sigma}{2} (\\phi - \\bar\\phi) (-\\Delta)^{-1} (\\phi - \\bar\\phi)',
    interfaceWidth: Math.SQRT2 * epsilon,
    defaults: { spacing: epsilon },
  });
}
