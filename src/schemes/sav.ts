/**
 * The scalar auxiliary variable scheme of Shen, Xu and Yang, as stated by Liu and Li, J. Comput. Phys. 447, 110703
 * (2021), equation (1.4). With Q(phi) = sqrt(E1(phi) + C0), r ~ Q(phi) and b = N(phi*)/Q(phi*):
 *
 *     (phi^{n+1} - phi_a)/tau = -G (L phi^{n+1} + r^{n+1} b)
 *     r^{n+1} - r_a = (b, phi^{n+1} - phi_a)/2
 *
 * Crank-Nicolson has the averages of phi and r over the step on the right of the first line.
 *
 * Law, for every dt, if L is not negative: Em(phi, r) = (phi, L phi)/2 + r^2 - C0 does not rise. For BDF2 at equal steps
 * this holds for the mean of Em(phi^n, r^n) and Em(2 phi^n - phi^{n-1}, 2 r^n - r^{n-1}).
 *
 * With `damping` it is the stabilised SAV scheme of damping.ts, whose term adds a square to Em. On a problem with
 * inertia the same lines are the scheme of Liu, Zheng and Zhou, Section 2, and Em includes the kinetic energy.
 */
import { combine, minus, times, type Linear } from '../compute/combination';
import { formatNumber } from '../display/text';
import { NonFinite, type Problem, type Vector } from '../problems/problem';
import { finite } from '../support/check';
import { DampedTerm } from './damped-term';
import { checkDamping, type DampingOption } from './damping';
import type { MultistepOptions } from './method';
import { largeConstant, multistepScheme } from './multistep';
import type { Level, Step } from './step';
import { laggedStart } from './startup';
import type { Stepper } from './steppers';

export interface SavOptions extends MultistepOptions<'bdf1' | 'bdf2' | 'cn'>, DampingOption {
  /** C0, under the root: `r^2 = integral(F - S phi^2/2) + offset`. Default: 1000 times the volume or the first energy, whichever is larger. */
  offset?: number;
}

/** Q, from the nonlinear energy. */
export function root(E1: number, offset: number): number {
  if (E1 + offset <= 0) {
    const needed = formatNumber(-E1);
    throw new NonFinite(
      `The energy under the root is not positive. Raise offset from ${formatNumber(offset)} to well above ${needed}.`,
    );
  }
  return Math.sqrt(E1 + offset);
}

/**
 * The rank-one solve. phi^{n+1} = u1 + rm u2 is linear in rm = theta r^{n+1} + (1 - theta) r^n, so two solves with
 * constant coefficients leave one scalar equation. Writes phi^{n+1} and returns r^{n+1} and rm; `u2` is work space.
 */
export function solveRankOne(
  problem: Problem,
  step: Step,
  b: Linear,
  ra: number,
  out: Vector,
  u2: Vector,
  damped?: DampedTerm,
): { r: number; rm: number } {
  const { theta } = step;
  step.solve(out, damped?.knownPart(step), damped?.S);
  step.respond(u2, b, damped?.S);
  const rm =
    (ra + (theta * problem.dot(b, minus(out, step.base))) / 2) / (1 - (theta * problem.dot(b, u2)) / 2);
  problem.assign(out, combine([1, rm], [out, u2]));
  return { r: ra + (rm - ra) / theta, rm };
}

/** The energy of the law above. */
export function savEnergy(
  problem: Problem,
  stepper: Stepper,
  offset: number,
  [now, before]: readonly Level[],
): number {
  const Em = (phi: Linear, r: number): number => problem.quadraticEnergy(phi) + (r * r - offset);
  const present = Em(now.arrays.phi, now.scalars.r);
  if (stepper !== 'bdf2' || !before) return present;
  return (
    (present +
      Em(combine([2, -1], [now.arrays.phi, before.arrays.phi]), 2 * now.scalars.r - before.scalars.r)) /
    2
  );
}

export const sav = multistepScheme<'sav', SavOptions, { r: number; xi: number }>({
  name: 'sav',
  title: 'SAV',
  about: {
    law: 'A modified energy, quadratic in phi and r, never rises; for BDF2, at equal steps.',
    cost: '2 transforms, 2 diagonal solves.',
    advice: 'A robust general choice: its law bounds the solution, and it keeps the mass.',
  },
  steppers: ['bdf1', 'bdf2', 'cn'],
  checks: { offset: finite, damping: checkDamping },
  decreasing: 'modifiedEnergy',
  keepsMass: true,
  handles: ['inertia'],
  factor: { name: 'xi', remedy: 'Shorten dt, or raise offset or stabilizer.' },
  // As CSAV starts, where Zhang and Wang compare the two.
  paperStartup: laggedStart,
  defaults: (problem, phi) => ({ offset: largeConstant(problem, phi), damping: 0 }),
  method(problem, { stepper, offset, damping }) {
    const [N, work] = [problem.vector(), problem.vector()];
    const damped = damping ? new DampedTerm(problem, damping) : undefined;
    return {
      start: ({ phi }) => ({ r: root(problem.nonlinearEnergy(phi), offset), xi: 1 }),
      step(step, next) {
        const Q = root(problem.nonlinear(step.explicit, N), offset);
        const b = times(1 / Q, N);
        const { r, rm } = solveRankOne(problem, step, b, step.scalarBase('r'), next.phi, work, damped);
        return { r, xi: rm / Q };
      },
      modifiedEnergy: (levels) =>
        savEnergy(problem, stepper, offset, levels) + (damped?.energy(stepper, levels) ?? 0),
    };
  },
});
