/**
 * The SAV schemes with linear elements of He, Chen and Chen, "Efficient linearly and unconditionally energy stable
 * schemes for the phase field model of solid-state dewetting problems", equations (25) to (27) and (32) to (34). With
 * the mass and stiffness matrices C and K, L = epsilon^2 K + beta C, E = phi' L phi/2 + E1(phi), r ~ Q = sqrt(E1 + C0),
 * b = grad E1(phi*)/Q(phi*) and v = phi^{n+1} - phi_a:
 *
 *     C v/tau = -K[M(phi*)] mu,    C mu = L phi^{n+1} + r^{n+1} b,    r^{n+1} = r_a + b' v/2
 *
 * Law, for every dt: Em = phi' L phi/2 + r^2 - C0 does not rise. For BDF2 at equal steps this holds for the mean of
 * Em(phi^n, r^n) and Em(2 phi^n - phi^{n-1}, 2 r^n - r^{n-1}).
 *
 * The paper's shifted well is C0 = (beta^2 + 2 beta)/4 times the area of the box. Its mesh is adaptive; this is uniform.
 */
import { combine, minus, plus, times, type Linear } from '../../compute/combination';
import { ElementProblem } from '../../problems/dewetting/element-problem';
import { PER_NODE } from '../../problems/dewetting/vertex-problem';
import type { Vector } from '../../problems/problem';
import { finite } from '../../support/check';
import { root } from '../sav';
import { filmScheme, solverTolerance, type FilmOptions, type SolverOption } from './film-scheme';

export interface FilmSavOptions extends FilmOptions, SolverOption {
  /** For a film: beta, which moves `beta phi^2/2` from the explicit to the implicit part. Default: 5. */
  stabilizer?: number;
  /** For a film: C0, under the root. Default: 1000 times the area of the box. */
  offset?: number;
}

type Scalars = { r: number; xi: number; iterations: number };

export const filmSav = filmScheme<'sav', FilmSavOptions, Scalars, ElementProblem>({
  name: 'sav',
  title: 'SAV, linear elements',
  about: {
    law: 'A modified energy, quadratic in phi and r, never rises; for BDF2, at equal steps.',
    cost: '1 assembly, and 1 solve for phi and mu together, of about 9 multigrid cycles.',
    advice: 'For a film in 2D. Its mobility is integrated over each triangle, so it can start from a jump.',
  },
  steppers: ['bdf1', 'bdf2'],
  checks: { offset: finite, solverTolerance },
  decreasing: 'modifiedEnergy',
  factor: { name: 'xi', remedy: 'Shorten dt, or raise offset or stabilizer.' },
  points: 'vertices',
  hasDynamicContact: false,
  hasNodalMobility: false,
  perPoint: PER_NODE,
  discretisation: ElementProblem,
  defaults: { stabilizer: 5, solverTolerance: 1e-8 },
  laterDefaults: (_, grid) => ({ offset: 1000 * grid.volume }),
  method(problem, { stepper, stabilizer: beta, offset, solverTolerance: tolerance }) {
    const [b, f, v, Ku, Cu] = Array.from({ length: 5 }, () => problem.vector());
    const L = (u: Linear): Linear => {
      problem.stiffness(u, Ku);
      problem.mass(u, Cu);
      return combine([1, beta], [Ku, Cu]);
    };
    const Em = (phi: Linear, r: number): number => problem.sum(phi, L(phi)) / 2 + (r * r - offset);
    return {
      // mu is kept only as the solver's first guess.
      auxiliary: { mu: (): Vector => problem.vector() },
      start({ phi, mu }) {
        problem.assign(mu, times(0, phi));
        return { r: root(problem.nonlinearEnergy(phi, beta), offset), xi: 1, iterations: 0 };
      },
      step(step, { phi: next, mu }) {
        const { tau, base, explicit } = step;
        const ra = step.scalarBase('r');
        const Q = root(problem.nonlinearEnergy(explicit, beta), offset);
        problem.assemble(explicit, tau, b);
        problem.assign(b, times(1 / Q, b));
        problem.assign(f, combine([-1, -ra], [L(base), b]));
        problem.assign(v, minus(explicit, base));
        problem.assign(
          mu,
          step.explicitOf(({ arrays }) => arrays.mu),
        );
        const iterations = problem.solveMixed({ f, b, v, mu, tolerance });
        problem.assign(next, plus(base, v));
        const r = ra + problem.sum(b, v) / 2;
        return { r, xi: r / Q, iterations };
      },
      modifiedEnergy([now, before]) {
        const present = Em(now.arrays.phi, now.scalars.r);
        if (stepper === 'bdf1' || !before) return present;
        const ahead = combine([2, -1], [now.arrays.phi, before.arrays.phi]);
        return (present + Em(ahead, 2 * now.scalars.r - before.scalars.r)) / 2;
      },
    };
  },
});
