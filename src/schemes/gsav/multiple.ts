/**
 * GSAV with several auxiliary variables: Zhang and Shen, J. Comput. Phys. (2022), equations (5.5) to (5.15), for m
 * terms where they have two. The first energy is (phi, L phi)/2 plus the first term of the potential, and each later
 * term is an energy of its own. With Ec_i = E_i + C0, R_i ~ Ec_i, d_i = dE_i/dphi and sums over i written without it:
 *
 *     (u_i - phi_a/m)/tau = -G (L u_i + N_i(phi*)),    p = sum u_i
 *     (Rt_i - R_i^n)/dt = -(Rt / Ec(p)) (G d_i, mu)    at p
 *     eta_i = 1 - (1 - Rt_i/Ec_i(p))^(k+1),    phi^{n+1} = sum eta_i u_i
 *     R_i^{n+1} = zeta Rt_i + (1 - zeta) Ec_i(phi^{n+1}),    with zeta from the sums; without relaxation it is 1.
 *
 * Law, for every dt: the sum R is positive and does not rise. Beyond the paper: a source h is shared like phi_a, and
 * takes (d_i, h) from (G d_i, mu).
 */
import { combine, minus, plus, times } from '../../compute/combination';
import type { Problem, Vector } from '../../problems/problem';
import type { Method } from '../method';
import type { Scalars } from '../step';
import { shifted } from '../theta-sav';
import { decay, relax, scaling } from './scalar';

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** The columns `name1`, `name2` and so on. */
const numbered = (name: string, values: readonly number[]): Scalars =>
  Object.fromEntries(values.map((value, i) => [`${name}${i + 1}`, value]));

export const furthestFromOne = (values: readonly number[]): number =>
  values.reduce((worst, value) => (Math.abs(value - 1) > Math.abs(worst - 1) ? value : worst));

export function multipleMethod(problem: Problem, offset: number, isRelaxed: boolean): Method {
  const { parts } = problem;
  const m = parts.length;
  const [u, N] = [parts.map(() => problem.vector()), parts.map(() => problem.vector())];
  const p = problem.vector();
  const ones = parts.map(() => 1);
  const force = combine(ones, N);

  const shiftedEnergies = (quadratic: number, terms: readonly number[]): number[] =>
    terms.map((term, i) => shifted(i === 0 ? quadratic + term : term, offset));
  const energiesOf = (phi: Vector): number[] =>
    shiftedEnergies(
      problem.quadraticEnergy(phi),
      parts.map((part) => part.value(phi)),
    );
  /** (G d, mu) at p, from the quadratic form at mu + d and mu - d. */
  const dissipationBy = (d: Vector): number =>
    (problem.energetics(p, plus(force, d)).dissipation - problem.energetics(p, minus(force, d)).dissipation) /
    4;
  const columns = (R: number, each: number[], xi: number[], relaxation: number): Scalars => ({
    ...{ R, xi: furthestFromOne(xi), ...(isRelaxed && { relaxation }) },
    ...{ ...numbered('R', each), ...numbered('xi', xi) },
  });

  return {
    start({ phi }) {
      const R = energiesOf(phi);
      return columns(sum(R), R, ones, 0);
    },
    step(step, { phi }) {
      const { dt, tau, base, source, previous } = step;
      const rhs = times(1 / m, source ? combine([1, tau], [base, source]) : base);
      parts.forEach((part, i) => {
        part.gradient(step.explicit, N[i]);
        problem.solve(u[i], { tau, rhs, force: times(tau, N[i]) });
      });
      problem.assign(p, combine(ones, u));

      const terms = parts.map((part, i) => part.gradient(p, N[i]));
      const forms = problem.energetics(p, force, source);
      const Ec = shiftedEnergies(forms.quadratic, terms);
      const decayed = decay(previous.R, sum(Ec), dt, forms);
      const later = N.slice(1).map((d, i) => {
        const loss = dissipationBy(d) - (source ? problem.dot(d, source) : 0);
        return previous[`R${i + 2}`] - dt * decayed.xi * loss;
      });
      const Rt = [decayed.R - sum(later), ...later];

      const xi = Rt.map((R, i) => R / Ec[i]);
      const eta = xi.map((ratio) => scaling(ratio, step.order));
      problem.assign(phi, combine(eta, u));
      if (!isRelaxed) return columns(decayed.R, Rt, xi, 1);

      const exact = energiesOf(phi);
      const { R, zeta } = relax(decayed, sum(exact));
      const blended = exact.map((E, i) => E + zeta * (Rt[i] - E));
      return columns(R, blended, xi, zeta);
    },
    modifiedEnergy: ([{ scalars }]) => scalars.R - m * offset,
  };
}
