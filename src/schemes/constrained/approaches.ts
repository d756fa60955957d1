/**
 * Cheng and Shen, "Global constraints preserving scalar auxiliary variable schemes for gradient flows", SIAM J. Sci.
 * Comput. 42 (2020), section 2. With c_j = (dH_j/dphi)*, every form of the scheme is
 *
 *     (phi^{n+1} - phi_a)/tau = -G mu,    mu = L phi^{n+1} + eta b - sum lambda_j c_j,
 *
 * with the average of phi for Crank-Nicolson. They differ in the equations for the multipliers:
 *
 *     approach   eta                    lambda_j
 *     linear     SAV, (2.15)            (c_j, phi^{n+1} - phi_a) = 0, (2.14)
 *     1          SAV, (2.28)            H_j(phi^{n+1}) = H_j(phi^0), (2.27)
 *     2          the balance, (2.41)    the same, (2.40)
 *     3          the balance, (2.52)    the same for the state that eta = 1 gives, (2.51)
 *
 * The balance is E1(phi^{n+1}) - E1_a = (eta b - sum lambda_j c_j, phi^{n+1} - phi_a).
 *
 * Laws. The linear scheme has that of SAV, for every dt. Approach 1 has none. Where the balance is met, Crank-Nicolson
 * loses exactly dt (G mu, mu) of the original energy, backward Euler at least that, and BDF2 at least that of (3.25).
 *
 * Approach 3 is not stable as dt tends to 0. The error that eta leaves in H enters the next balance, so eta - 1 is
 * multiplied at each step by P/(P + dE1/dt), P = sum lambda_j (c_j, G N). Where that exceeds 1, it grows until the root
 * is lost, and the order is 1.
 *
 * Departures. The paper assumes that the equations have roots. Where the balance has none near 1, eta is 1; where the
 * constraints have none, the multipliers of the linear equations stand. Approach 2 starts from the lambda of approach 3.
 * Values of N are extrapolated, as in (3.17), for Crank-Nicolson too.
 */
import { Combination } from '../../compute/combination';
import { newtonRoot, type Equation } from '../../linalg/newton';
import { energyChanges } from '../../problems/energy-changes';
import { chainRule, plusPolynomial, rootOf, WINDOW } from '../lagrange/multiplier';
import type { Step } from '../step';
import type { Candidates, Multipliers } from './candidates';
import type { Stage } from './stage';

export type Approach = 'linear' | 1 | 2 | 3;

export interface Solution {
  readonly x: Multipliers;
  /** r^{n+1}, in the approaches that have it. */
  readonly r?: number;
  /** The equation that had no root. */
  readonly failed?: 'constraints' | 'balance';
}

/** The residual of the balance. Its right-hand side is sum x_k (f_k, phi(x) - phi_a). */
function balance(candidates: Candidates, E1a: number, x: Multipliers): Equation {
  const E1 = candidates.potential(x);
  const works = x.map((_, k) => candidates.work(k, x));
  const weighted = (term: (work: Equation) => number): number =>
    works.reduce((sum, work, k) => sum + x[k] * term(work), 0);
  return {
    value: E1.value - E1a - weighted(({ value }) => value),
    slopes: E1.slopes.map((slope, l) => slope - works[l].value - weighted(({ slopes }) => slopes[l])),
    noise: works.reduce((sum, { noise }, k) => sum + Math.abs(x[k]) * noise, E1.noise),
  };
}

/**
 * Approach 3: the eta nearest to 1 that meets the balance at fixed lambda. The equation is that of the Lagrange
 * multiplier scheme, less the work of the constraints, which is linear in eta.
 */
function etaSearch({ problem, candidates }: Stage): (step: Step, x: Multipliers) => Multipliers | undefined {
  const [pb, b] = [problem.vector(), problem.vector()];
  const changes = energyChanges(problem);
  return (step, x) => {
    candidates.write(x, pb);
    problem.assign(
      b,
      step.explicitOf(({ arrays }) => arrays.N),
    );
    const star = step.explicitOf(({ arrays }) => arrays.phi);
    const { weights, arrays } = star instanceof Combination ? star : { weights: [1], arrays: [star] };
    const force = { b, terms: arrays.map((state, j) => ({ weight: weights[j], state })) };
    let { R, noise } = chainRule(problem, changes, step, { pb, q: candidates.q, force });
    for (let k = 1; k < x.length; k++) {
      const work = candidates.work(k, x);
      R = plusPolynomial(R, [-x[k] * work.value, -x[k] * work.slopes[0]]);
      noise += Math.abs(x[k]) * work.noise;
    }
    const z = rootOf(R, { window: WINDOW, noise });
    return z === undefined ? undefined : [1 + z, ...x.slice(1)];
  };
}

/** Returns a function that does the linear solves of a step and finds its multipliers. `targets` are the H_j(phi^0). */
export function multiplierSearch(
  stage: Stage,
  approach: Approach,
  offset: number,
): (step: Step, targets: readonly number[]) => Solution {
  const { candidates } = stage;
  const findEta = approach === 3 ? etaSearch(stage) : undefined;
  return (step, targets) => {
    const sav = approach === 'linear' || approach === 1 ? stage.prepareSav(step, offset) : undefined;
    const first = sav?.equation ?? stage.preparePlain(step);
    const linearised = (x: Multipliers): Equation[] => targets.map((_, j) => candidates.work(j + 1, x));
    const exact = (x: Multipliers): Equation[] =>
      targets.map((target, j) => {
        const H = candidates.constraint(j, x);
        return { ...H, value: H.value - target };
      });

    const linear = stage.solveLinear((x) => [first(x), ...linearised(x)]);
    if (approach === 'linear') return { x: linear, r: sav?.r(linear) };

    const held = newtonRoot((x) => [first(x), ...exact(x)], linear, candidates.scales);
    if (!held) return { x: linear, r: sav?.r(linear), failed: 'constraints' };
    if (approach === 1) return { x: held, r: sav?.r(held) };

    const E1a = step.scalarBase('E1');
    const x = findEta
      ? findEta(step, held)
      : newtonRoot((x) => [balance(candidates, E1a, x), ...exact(x)], held, candidates.scales);
    return x && Math.abs(x[0] - 1) <= WINDOW ? { x } : { x: held, failed: 'balance' };
  };
}
