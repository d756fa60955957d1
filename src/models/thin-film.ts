/**
 * Epitaxial growth of a film of height phi: the plain flow of
 *
 *     E = integral of epsilon^2/2 (Lap phi)^2 + F,
 *
 * with F = (|grad phi|^2 - 1)^2 / 4, which selects slopes of 1, or F = -ln(1 + |grad phi|^2) / 2, which selects none.
 */
import { noise } from '../spaces/noise';
import { boolean, checkOptions, positive } from '../support/check';
import { flowModel } from './flow-model';
import type { Model } from './model';
import { flowChecks, type FlowOptions } from './options';

export interface ThinFilmOptions extends FlowOptions {
  /** The width of the rounded edges between facets. Default: 0.1. */
  epsilon?: number;
  /** Whether the mounds have facets of slope 1; without, they steepen for ever. Default: true. */
  slopeSelection?: boolean;
}

export function thinFilm(options?: ThinFilmOptions): Model {
  const checks = { epsilon: positive, slopeSelection: boolean, ...flowChecks };
  const resolved = {
    epsilon: 0.1,
    mobility: 1,
    slopeSelection: true,
    ...checkOptions<ThinFilmOptions>(options, 'model.thinFilm', checks),
  };
  const { epsilon, mobility, slopeSelection, source } = resolved;
  const model = flowModel({
    ...{ name: 'thinFilm', title: 'Thin film', options: resolved, parameters: { epsilon, mobility } },
    fields: [{ name: 'phi', linear: 'epsilon^2*k2^2', flow: 'l2', mobility, source }],
    potential: slopeSelection ? '(phi_grad2 - 1)^2/4' : '-log1p(phi_grad2)/2',
    quadraticLatex: '\\frac{\\epsilon^2}{2} (\\Delta\\phi)^2',
    defaults: { spacing: epsilon / 2, initial: { phi: noise({ amplitude: 0.001 }) } },
  });
  // The right-hand side is a divergence, although G does not vanish at k = 0.
  return { ...model, conserved: source === undefined ? ['phi'] : [] };
}
