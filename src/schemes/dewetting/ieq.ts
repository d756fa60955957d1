/**
 * The IEQ schemes of Huang, Jiang and Yang, "An efficient and unconditionally energy stable scheme for simulating
 * solid-state dewetting of thin films with isotropic surface energy" (2019), section 3. With q ~ (1 + beta - phi^2)/2
 * in the box and p ~ sqrt(g(phi) + C0) on the substrate, their slopes b and a at phi*, and v = phi^{n+1} - phi_a:
 *
 *     v/tau = div(M(phi*) grad mu),    mu = -epsilon^2 Lap phi^{n+1} + beta phi^{n+1} + 2 b q^{n+1}
 *     v/tau = -eta (epsilon^2 dphi^{n+1}/dn + 2 a p^{n+1})   on the substrate
 *     q^{n+1} = q_a + b v,    p^{n+1} = p_a + a v
 *
 * Law, for every dt: Em = integral of epsilon^2/2 |grad phi|^2 + beta/2 phi^2 + q^2, plus that of p^2 over the
 * substrate, does not rise. For BDF2 at equal steps this holds for the mean of Em(u^n) and Em(2 u^n - u^{n-1}).
 *
 * Departures: q and p are carried from step to step, as the law needs, where the text also sets them from phi; and Em
 * is reported without the constants by which it exceeds E. With no contactLineMobility, 1/eta is 0.
 */
import { combine, minus, plus, type Linear } from '../../compute/combination';
import { Loop } from '../../compute/loop';
import { formatNumber } from '../../display/text';
import { DifferenceProblem } from '../../problems/dewetting/difference-problem';
import { PER_NODE } from '../../problems/dewetting/vertex-problem';
import { NonFinite, type Vector } from '../../problems/problem';
import { positive } from '../../support/check';
import { filmScheme, solverTolerance, type FilmOptions, type SolverOption } from './film-scheme';

export interface FilmIeqOptions extends FilmOptions, SolverOption {
  /** For a film: beta, which moves `beta phi^2/2` out of q. Default: 5. */
  stabilizer?: number;
  /** For a film: C0 in `p^2 = g(phi) + C0`, where g is the energy of the substrate. Default: 1. */
  offset?: number;
}

const RADICAND = 'wall > 0 ? wetting*(phi^3/3 - phi) + C0 : C0';
const START = new Loop({
  let: { radicand: RADICAND },
  store: { q: '(1 + beta - phi^2)/2', p: 'sqrt(radicand)', mu: '0' },
  min: { least: 'radicand' },
});
/** H and wall are the quadrature weights of the box and of the substrate, and f holds epsilon^2 K phi_a at first. */
const SYSTEM = new Loop({
  let: { radicand: RADICAND, b: '-phi' },
  store: {
    a: 'wall > 0 ? wetting*(phi^2 - 1)/(2*sqrt(radicand)) : 0',
    D: 'H*(beta + 2*b^2) + wall*(drag + 2*a^2)',
    f: '-f - H*(beta*phia + 2*b*qa) - 2*wall*a*pa',
  },
  min: { least: 'radicand' },
});
const UPDATE = new Loop({ store: { q: 'qa - phi*v', p: 'pa + a*v' } });
const ENERGY = new Loop({
  sum: { rest: 'H*(beta/2*(phi^2 - 1) + q^2 - beta^2/4) + wall*(p^2 - C0)' },
});

function checkRadicand({ least }: { least: number }, C0: number): void {
  if (!(least <= 0)) return;
  const needed = formatNumber(C0 - least);
  throw new NonFinite(
    `The wall energy under the root is not positive. Raise offset from ${formatNumber(C0)} to well above ${needed}.`,
  );
}

export const filmIeq = filmScheme<'ieq', FilmIeqOptions, { iterations: number }, DifferenceProblem>({
  name: 'ieq',
  title: 'IEQ, finite differences',
  about: {
    law: 'A modified energy, quadratic in phi, q and p, never rises; for BDF2, at equal steps.',
    cost: '1 solve for phi and mu together, of about 7 multigrid cycles.',
    advice: 'For a film in 2D: timings of second order, and the only scheme for a contact line with drag.',
  },
  steppers: ['bdf1', 'bdf2'],
  checks: { offset: positive, solverTolerance },
  decreasing: 'modifiedEnergy',
  points: 'vertices',
  hasDynamicContact: true,
  hasNodalMobility: true,
  perPoint: PER_NODE,
  discretisation: DifferenceProblem,
  defaults: { stabilizer: 5, offset: 1, solverTolerance: 1e-8 },
  method(problem, { stepper, stabilizer: beta, offset: C0, solverTolerance: tolerance }) {
    const { weights: H, wall, wetting } = problem;
    const { contactLineMobility: eta = Infinity } = problem.flow;
    const constants = { H, wall, wetting, beta, C0 };
    const vector = (): Vector => problem.vector();
    const [a, D, f, v] = [vector(), vector(), vector(), vector()];
    const Em = (u: (name: string) => Linear): number =>
      problem.quadraticEnergy(u('phi')) +
      ENERGY.run({ ...constants, phi: u('phi'), q: u('q'), p: u('p') }).rest;
    return {
      // mu is kept only as the solver's first guess.
      auxiliary: { q: vector, p: vector, mu: vector },
      start(arrays) {
        checkRadicand(START.run({ ...constants, ...arrays }), C0);
        return { iterations: 0 };
      },
      step(step, { phi: next, q, p, mu }) {
        const { tau, base: phia, explicit: phi } = step;
        const [qa, pa] = ['q', 'p'].map((name) => step.baseOf(({ arrays }) => arrays[name]));
        problem.stiffness(phia, f);
        checkRadicand(SYSTEM.run({ ...constants, a, D, f, phi, phia, qa, pa, drag: 1 / (tau * eta) }), C0);
        problem.assemble(D, tau, phi);
        problem.assign(v, minus(phi, phia));
        problem.assign(
          mu,
          step.explicitOf(({ arrays }) => arrays.mu),
        );
        const iterations = problem.solveMixed({ f, v, mu, tolerance });
        problem.assign(next, plus(phia, v));
        UPDATE.run({ q, p, qa, pa, phi, a, v });
        return { iterations };
      },
      modifiedEnergy([now, before]) {
        const present = Em((name) => now.arrays[name]);
        if (stepper === 'bdf1' || !before) return present;
        return (present + Em((name) => combine([2, -1], [now.arrays[name], before.arrays[name]]))) / 2;
      },
    };
  },
});
