/**
 * The ways of writing the nonlinear energy as a sum of squares,
 *
 *     E1(phi) = c sum_j ||Q_j(phi)||^2 + shift ||phi||^2 / 2 + constant,
 *
 * after Meng, Cheng and Liu, "Improving the accuracy and consistency of the energy quadratization method with an
 * energy-optimized technique", Sections 2 and 4.
 */
import { derivative } from '../../compute/derivative';
import { add, call, multiply, namesIn, square, substitute, type Expression } from '../../compute/expression';
import { Loop } from '../../compute/loop';
import type { DensityIntegral } from '../../problems/density';
import type { Vector } from '../../problems/problem';
import type { SpectralProblem } from '../../problems/spectral-problem';
import { PhasefieldError } from '../../support/errors';

export const QUADRATIZATIONS = ['root', 'negative-root', 'square'] as const;

export type QuadratizationName = (typeof QUADRATIZATIONS)[number];

export interface Quadratization {
  readonly c: number;
  /** The Q_j, in the features of the fields. */
  readonly roots: readonly Expression[];
  readonly shift: number;
  readonly constant: number;
}

/** Values of phi at which a quartic is compared with the potential. */
const PROBES = [-7.3, -1.1, -0.4, 0.2, 0.9, 2.6, 11.5];

const termsOf = ({ parts }: SpectralProblem): readonly DensityIntegral[] => parts as DensityIntegral[];

/** For F = a phi^4 + b phi^2 + F(0): Q = phi^2, and the quadratic term joins L. */
function ofQuartic({ potential: { density }, names, grid }: SpectralProblem): Quadratization {
  const [phi] = names;
  const at = (formula: Expression, value: number): number => substitute(formula, { [phi]: value }) as number;
  const twice = (formula: Expression): Expression => derivative(derivative(formula, phi), phi);
  const [F0, b, a] = [at(density, 0), at(twice(density), 0) / 2, at(twice(twice(density)), 0) / 24];
  const fits = (x: number): boolean =>
    Math.abs(a * x ** 4 + b * x ** 2 + F0 - at(density, x)) <=
    1e-12 * (a * x ** 4 + Math.abs(b) * x ** 2 + Math.abs(F0));
  if (names.length > 1 || namesIn(density).some((name) => name !== phi) || !(a > 0) || !PROBES.every(fits)) {
    throw new PhasefieldError(
      'unsupported',
      `quadratization: 'square' needs one field and a potential a ${phi}^4 + b ${phi}^2 + c with a > 0. Use 'root'.`,
    );
  }
  return { c: a, roots: [square(phi)], shift: 2 * b, constant: F0 * grid.volume };
}

export function quadratize(
  problem: SpectralProblem,
  name: QuadratizationName,
  offset: number,
): Quadratization {
  if (name === 'square') return ofQuartic(problem);
  const c = name === 'root' ? 1 : -1;
  const roots = termsOf(problem).map(({ density }) => call('sqrt', add(multiply(c, density), offset)));
  return { c, roots, shift: 0, constant: -c * offset * roots.length * problem.grid.volume };
}

/** So large that q stays near Q on rough data too, where a small offset lets the two part. */
export function largeOffset(problem: SpectralProblem, phi: Vector): number {
  const largest = (term: DensityIntegral): number =>
    new Loop({ max: { size: call('abs', term.density) } }).run(term.operands(phi)).size;
  return 1000 * Math.max(1, ...termsOf(problem).map(largest));
}
