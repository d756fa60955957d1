/**
 * A phase phi and a temperature T that the phase change heats:
 *
 *     tau(phi) phi_t = -N(phi) - coupling P(phi) T,    T_t = D Lap T + K P(phi) phi_t
 *
 * The spectral problem that it extends has the energy of both fields, and N. Its G and L leave out all terms with P.
 */
import type { Expression } from '../compute/expression';
import type { Flow } from './flow';
import type { ProblemSetup } from './problem';
import { SpectralProblem } from './spectral-problem';

export interface LatentHeat {
  /** In `phi`. */
  readonly tau: Expression;
  /** In `phi`. */
  readonly P: Expression;
  readonly coupling: number;
  readonly D: number;
  readonly K: number;
}

export class DendriteProblem extends SpectralProblem {
  constructor(
    flow: Flow,
    setup: ProblemSetup,
    readonly heat: LatentHeat,
  ) {
    super(flow, setup);
  }
}
