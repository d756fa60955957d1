/**
 * The exponential semi-implicit SAV scheme of Liu and Li, J. Comput. Phys. 447, 110703 (2021), equations (2.3), (2.8)
 * and (2.12) to (2.16), with the scale C of their Remark 2.2. With R ~ exp(E(phi)/C), K = (G mu, mu) and order k:
 *
 *     (R^{n+1} - R^n)/dt = -R^{n+1} K(phi*) / C
 *     xi = R^{n+1} / exp(E(phi*)/C),    V = 1 - (1 - xi)^k
 *     (phi^{n+1} - phi_a)/tau = -G (L phi^{n+1} + V N(phi*))
 *
 * Law, for every dt: 0 < R^{n+1} <= R^n. It bounds neither phi nor E(phi), so watch xi.
 *
 * Departures: we store s = C ln R, because R overflows; s is the modified energy. G has the sign of the paper's
 * (1.2), which its Section 2 flips. With a source h, s also gains dt (mu, h).
 */
import { times } from '../compute/combination';
import { energy } from '../problems/problem';
import { positive } from '../support/check';
import type { MultistepOptions } from './method';
import { largeConstant, multistepScheme } from './multistep';

export interface EsiSavOptions extends MultistepOptions<'bdf1' | 'bdf2' | 'bdf3' | 'bdf4' | 'cn'> {
  /**
   * C in `R = exp(E/C)`. A small one lets xi drift and spoils the solution. Default: 1000 times the volume, the first
   * energy or the first step's dissipation, whichever is largest.
   */
  scale?: number;
}

export const esiSav = multistepScheme<'esi-sav', EsiSavOptions, { s: number; xi: number; V: number }>({
  name: 'esi-sav',
  title: 'ESI-SAV',
  about: {
    law: 'R, which follows exp(E/scale), stays positive and never rises. This bounds neither phi nor E.',
    cost: '2 transforms, 1 diagonal solve.',
    advice: 'High order at the cost of the semi-implicit scheme, with no lower bound asked of the energy.',
  },
  steppers: ['bdf1', 'bdf2', 'bdf3', 'bdf4', 'cn'],
  checks: { scale: positive },
  decreasing: 'modifiedEnergy',
  keepsMass: true,
  handles: ['non-gradient', 'inertia'],
  factor: { name: 'xi', remedy: 'Shorten dt, or raise scale or stabilizer.' },

  // The paper does not print these. They are the starts that give its Table 4.2.
  paperStartup(stepper, level, dt) {
    if (stepper === 'bdf3') return { stepper: 'cn' };
    if (stepper !== 'bdf4') return undefined;
    return level < 3
      ? { stepper: 'cn', from: 'first', substeps: level * Math.ceil(1 / dt - 1e-9) }
      : { stepper: 'bdf3' };
  },

  defaults(problem, phi, dt) {
    const N = problem.vector();
    problem.nonlinear(phi, N);
    const { dissipation } = problem.energetics(phi, N);
    problem.release(N);
    return { scale: largeConstant(problem, phi, dt * dissipation) };
  },

  method(problem, { scale: C }) {
    const N = problem.vector();
    return {
      start: ({ phi }) => ({ s: energy(problem, phi), xi: 1, V: 1 }),
      step(step, next) {
        const { dt, order: k, explicit, previous } = step;
        const E1 = problem.nonlinear(explicit, N);
        const { quadratic, dissipation: K, power } = problem.energetics(explicit, N, step.source);
        const s = previous.s - C * Math.log1p((dt * K) / C) + dt * power;
        const xi = Math.exp((s - (quadratic + E1)) / C);
        const V = 1 - (1 - xi) ** k;
        step.solve(next.phi, times(V, N));
        return { s, xi, V };
      },
      modifiedEnergy: ([{ scalars }]) => scalars.s,
    };
  },
});
