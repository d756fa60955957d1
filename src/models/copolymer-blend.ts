/**
 * A blend of a homopolymer and a block copolymer, as in Cheng, Liu and Shen, Comput. Methods Appl. Mech. Engrg. 367,
 * 113070 (2020), equations (3.6) to (3.9): the conserved flow in u and v of
 *
 *     E = integral of epsilonU^2/2 |grad u|^2 + epsilonV^2/2 |grad v|^2 + sigma/2 |(-Lap)^(-1/2) (v - mean)|^2 + W
 *     W = (u^2 - 1)^2/4 + (v^2 - 1)^2/4 + alpha u v + beta u v^2 + gamma u^2 v
 */
import { noise } from '../spaces/noise';
import { checkOptions, finite, nonNegative, positive } from '../support/check';
import { roundDown } from './estimate';
import { flowModel } from './flow-model';
import type { Model } from './model';
import { constantMobility } from './options';

export interface CopolymerBlendOptions {
  /** The width of an interface between the two polymers. Default: 0.1. */
  epsilonU?: number;
  /** The width of an interface between the two blocks. Default: 0.075. */
  epsilonV?: number;
  /** The bond between the blocks, which keeps their stripes from coarsening. Default: 10. */
  sigma?: number;
  /** The factor of `u v`, by which the homopolymer prefers one block. Default: 0.1. */
  alpha?: number;
  /** The factor of `u v^2`. If it is negative, the blocks separate where `u` is positive. Default: -0.75. */
  beta?: number;
  /** The factor of `u^2 v`. Default: 0. */
  gamma?: number;
  /** A constant factor of the speed of `u`. Default: 1. */
  mobilityU?: number;
  /** A constant factor of the speed of `v`. Default: 1. */
  mobilityV?: number;
}

/** Enough for BDF2 to be stable at any step, with the default couplings. */
const STABILIZER = 6;

export function copolymerBlend(options?: CopolymerBlendOptions): Model {
  const resolved = {
    ...{ epsilonU: 0.1, epsilonV: 0.075, sigma: 10, alpha: 0.1, beta: -0.75, gamma: 0 },
    ...{ mobilityU: 1, mobilityV: 1 },
    ...checkOptions<CopolymerBlendOptions>(options, 'model.copolymerBlend', {
      ...{ epsilonU: positive, epsilonV: positive, sigma: nonNegative },
      ...{ alpha: finite, beta: finite, gamma: finite },
      ...{ mobilityU: constantMobility, mobilityV: constantMobility },
    }),
  };
  const { epsilonU, epsilonV, mobilityU, mobilityV } = resolved;
  // The couplings push both fields well beyond 1, where the curvature of W is about 8, not 2.
  const dt = roundDown(Math.min(epsilonU ** 2 / mobilityU, epsilonV ** 2 / mobilityV) / 50);
  return flowModel({
    ...{ name: 'copolymerBlend', title: 'Copolymer blend', options: resolved, parameters: resolved },
    fields: [
      { name: 'u', linear: 'epsilonU^2*k2', flow: 'conserved', mobility: mobilityU },
      { name: 'v', linear: 'epsilonV^2*k2 + sigma/k2', flow: 'conserved', mobility: mobilityV },
    ],
    potential: '(u^2 - 1)^2/4 + (v^2 - 1)^2/4 + alpha*u*v + beta*u*v^2 + gamma*u^2*v',
    quadraticLatex:
      '\\frac{\\epsilon_u^2}{2} |\\nabla u|^2 + \\frac{\\epsilon_v^2}{2} |\\nabla v|^2 + \\frac{\\sigma}{2} |(-\\Delta)^{-1/2} (v - \\bar v)|^2',
    interfaceWidth: Math.SQRT2 * epsilonU,
    defaults: {
      spacing: (2 / 3) * Math.min(epsilonU, epsilonV),
      initial: { u: noise({ amplitude: 0.5 }), v: noise({ amplitude: 0.5 }) },
      dt,
      until: roundDown(1000 * dt),
      scheme: { name: 'combined-lagrange', options: { stabilizer: STABILIZER } },
    },
  });
}
