/**
 * Swift-Hohenberg and the phase-field crystal (Elder et al., Phys. Rev. Lett. 88, 245701): the plain and the
 * conserved flow of
 *
 *     E = integral of phi (1 + Lap)^2 phi / 2 + phi^4/4 - epsilon phi^2/2.
 */
import { noise } from '../spaces/noise';
import { checkOptions, finite, nonNegative, positive } from '../support/check';
import { roundDown } from './estimate';
import { flowModel } from './flow-model';
import type { Model } from './model';
import { flowChecks, type FlowOptions } from './options';

export interface CrystalOptions extends FlowOptions {
  /** The undercooling: waves of length 2 pi grow about the zero state when it is positive. Default: 0.25. */
  epsilon?: number;
}

function crystal(name: string, title: string, flow: string, options?: CrystalOptions): Model {
  const given = checkOptions<CrystalOptions>(options, `model.${name}`, { epsilon: finite, ...flowChecks });
  const resolved = { epsilon: 0.25, mobility: 1, ...given };
  const { epsilon, mobility, source } = resolved;
  const dt = roundDown(0.05 / (mobility * Math.max(0.25, Math.abs(epsilon))));
  // Conserved at this mean, the pattern is a triangular lattice; at mean 0 it is stripes.
  const mean = flow === 'conserved' ? Number((0.45 * Math.sqrt(Math.max(0, epsilon))).toPrecision(3)) : 0;
  return flowModel({
    ...{ name, title, options: resolved, parameters: { epsilon, mobility } },
    fields: [{ name: 'phi', linear: '(1 - k2)^2', flow, mobility, source }],
    potential: 'phi^4/4 - epsilon*phi^2/2',
    quadraticLatex: '\\tfrac12 \\phi (1 + \\Delta)^2 \\phi',
    defaults: {
      grid: { size: 100 },
      spacing: 0.8,
      initial: { phi: noise({ mean }) },
      dt,
      until: roundDown(1500 * dt),
      scheme: { name: 'sav', options: { stabilizer: Math.max(0, 2 * epsilon) } },
    },
  });
}

export function swiftHohenberg(options?: CrystalOptions): Model {
  return crystal('swiftHohenberg', 'Swift-Hohenberg', 'l2', options);
}

export function phaseFieldCrystal(options?: CrystalOptions): Model {
  return crystal('phaseFieldCrystal', 'Phase-field crystal', 'conserved', options);
}

export interface TwoModeCrystalOptions extends FlowOptions {
  /** The undercooling. Default: 0.195. */
  epsilon?: number;
  /** The second preferred wavenumber; the first is 1. Default: `sqrt(2)`, which favours a square lattice. */
  q?: number;
  /** The larger it is, the weaker the second mode. Default: 0. */
  r?: number;
}

/**
 * The two-mode crystal, as in Shen and Yang, "The IEQ and SAV approaches and their extensions for a class of highly
 * nonlinear gradient flow systems", equation (3.1): L = (1 + Lap)^2 ((q^2 + Lap)^2 + r^2).
 */
export function twoModeCrystal(options?: TwoModeCrystalOptions): Model {
  const checks = { epsilon: finite, q: positive, r: nonNegative, ...flowChecks };
  const given = checkOptions<TwoModeCrystalOptions>(options, 'model.twoModeCrystal', checks);
  const resolved = { epsilon: 0.195, q: Math.SQRT2, r: 0, mobility: 1, ...given };
  const { epsilon, q, r, mobility, source } = resolved;
  const dt = roundDown(0.05 / (mobility * Math.max(0.25, Math.abs(epsilon))));
  return flowModel({
    ...{ name: 'twoModeCrystal', title: 'Two-mode crystal', options: resolved },
    parameters: { epsilon, q, r, mobility },
    fields: [{ name: 'phi', linear: '(1 - k2)^2*((q^2 - k2)^2 + r^2)', flow: 'conserved', mobility, source }],
    potential: 'phi^4/4 - epsilon*phi^2/2',
    quadraticLatex: '\\tfrac12 \\phi (1 + \\Delta)^2 \\left((q^2 + \\Delta)^2 + r^2\\right) \\phi',
    defaults: {
      grid: { size: 64 },
      spacing: 0.75 / Math.max(1, q),
      initial: {
        phi: noise({
          mean: Number((0.52 * Math.sqrt(Math.max(0, epsilon))).toPrecision(2)),
          amplitude: 0.23,
        }),
      },
      dt,
      until: roundDown(1500 * dt),
      scheme: { name: 'sav', options: { stabilizer: Math.max(0, 2 * epsilon) } },
    },
  });
}
