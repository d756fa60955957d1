/**
 * The stabilising term of Shen and Yang, "The IEQ and SAV approaches and their extensions for a class of highly
 * nonlinear gradient flow systems", equation (4.11). The chemical potential gains
 *
 *     S (phi^{n+1} - phi*),
 *
 * with the average of phi over the step for Crank-Nicolson. It is of the order of the scheme, and so keeps that order.
 */
import { minus } from '../compute/combination';
import type { Expression } from '../compute/expression';
import { Loop } from '../compute/loop';
import { parse } from '../compute/parse';
import type { Doubles } from '../compute/workspace';
import type { Problem } from '../problems/problem';
import { SpectralProblem } from '../problems/spectral-problem';
import { evaluateSymbol } from '../spaces/spectral';
import { nonNegative, reject, type Check } from '../support/check';
import type { Level } from './step';
import type { Stepper } from './steppers';

export interface DampingOption {
  /**
   * S in the term `S (phi_new - phi_extrapolated)`: a number, or a formula in `k2` such as `'400 + 4*k2'`. It calms
   * stiff explicit terms at long steps, at the price of a larger error constant. Default: 0.
   */
  damping?: number | string;
}

const RANGE = new Loop({ min: { least: 'S' }, sum: { total: 'S' } });
const FORM = new Loop({ sum: { form: 'S*change^2' } });

const formulaOf = (text: string, label: string): Expression => parse(text, { label, variables: ['k2'] });

export const checkDamping: Check<number | string> = (value, name) => {
  if (typeof value !== 'string') return nonNegative(value, name);
  formulaOf(value, name);
  return value;
};

/** S: a number, or a symbol that is laid out like a vector. */
export function dampingSymbol(problem: Problem, damping: number | string): Doubles | number {
  if (typeof damping === 'number') return damping;
  if (!(problem instanceof SpectralProblem))
    return reject('damping', damping, 'a number, since this model has no spectral basis');
  const [S, k2, formula] = [problem.vector(), problem.space.k2(), formulaOf(damping, 'damping')];
  problem.names.forEach((_, field) => evaluateSymbol(formula, k2, problem.part(S, field)));
  problem.space.workspace.release(k2);
  const { least, total } = RANGE.run({ S });
  return least >= 0 && total < Infinity
    ? S
    : reject('damping', damping, 'finite and not negative at every wavenumber of the grid');
}

/** What the term adds to a modified energy: a share of (d, S d), where d = phi^n - phi^{n-1}. */
export function dampingEnergy(
  S: Doubles | number,
  stepper: Stepper,
  [now, before]: readonly Pick<Level, 'arrays'>[],
): number {
  const share = stepper === 'bdf2' ? 1 / 2 : stepper === 'cn' ? 1 / 4 : 0;
  if (S === 0 || share === 0 || !before) return 0;
  return share * FORM.run({ S, change: minus(now.arrays.phi, before.arrays.phi) }).form;
}
