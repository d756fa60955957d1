/**
 * The modified Crank-Nicolson scheme of Cheng, Liu and Shen (2020), equations (2.19) to (2.21). The potential is taken
 * at the semi-implicit steps pb, so with z, A and B as in multiplier.ts the equation is a quadratic:
 *
 *     E1(pb^{n+1}) - E1(pb^n) = (1 + z) (A + z B)
 *
 * Law, on a step with a root: (phi, L phi)/2 + E1(pb) falls by dt (G mu, mu).
 *
 * It is not convergent in general. Each z hands B/(A + B) of itself to the next, which is more than all of it while
 * 0 < A < 2 |B|, as happens when E1 rises. The column `growth` is the running product of these factors, or 1 if that
 * is more, and `peakGrowth` its largest value so far.
 */
import { combine, minus } from '../../compute/combination';
import { formatNumber } from '../../display/text';
import { nearestRoot } from '../../linalg/roots';
import { energyChanges } from '../../problems/energy-changes';
import type { Problem } from '../../problems/problem';
import type { Method } from '../method';
import type { Warning } from '../scheme';
import { WINDOW, type forceAt } from './multiplier';
import { countedStart, fallBack, fallbackWarning, isAtRest, type Counted } from './safeguards';

const HARMFUL_GROWTH = 100;
const MOST_GROWTH = 1e100;

function growthWarning(growth: number): Warning[] {
  if (growth <= HARMFUL_GROWTH) return [];
  const message =
    `The modified form has let errors in eta grow from step to step, by a factor of up to ${formatNumber(growth, 'general', 2)}. ` +
    'It does not converge on such a problem, however short dt is. Leave modified out.';
  return [{ code: 'not-convergent', message }];
}

export function modifiedMethod(problem: Problem, forceOf: typeof forceAt): Method<Counted> {
  const [b, q] = [problem.vector(), problem.vector()];
  const changes = energyChanges(problem);
  return {
    auxiliary: { pb: () => problem.vector() },
    start({ phi, pb }) {
      problem.assign(pb, phi);
      return { ...countedStart(), growth: 1, peakGrowth: 1 };
    },
    step(step, { phi, pb }) {
      const { previous } = step;
      const before = step.past[0].arrays.pb;
      const force = forceOf(problem, step.explicit, b);
      step.solve(pb, b);
      step.respond(q, b);
      const A = problem.dot(b, minus(pb, step.phi));
      const B = problem.dot(b, q);
      const { value: gap, noise } = changes.gap(pb, [before], [1], force);
      const R0 = gap + problem.dot(b, minus(step.phi, before));
      const isStill = isAtRest(problem, pb, step.phi);
      const z = isStill ? 0 : nearestRoot([R0, -(A + B), -B], { window: WINDOW, noise });
      if (z === undefined) {
        const scalars = fallBack(problem, step, pb, R0, phi);
        problem.assign(pb, phi);
        return { ...scalars, growth: 1 };
      }
      problem.assign(phi, combine([1, z], [pb, q]));
      const factor = z === 0 ? 0 : Math.abs(B / (A + B));
      const growth = Math.min(MOST_GROWTH, Math.max(1, factor * previous.growth));
      const peakGrowth = Math.max(growth, previous.peakGrowth);
      return { ...previous, eta: 1 + z, residual: 0, growth, peakGrowth };
    },
    modifiedEnergy: ([{ arrays }]) =>
      problem.quadraticEnergy(arrays.phi) + problem.nonlinearEnergy(arrays.pb),
    warnings: ({ scalars, steps }) => [
      ...growthWarning(scalars.peakGrowth),
      ...fallbackWarning(scalars.fallbacks, scalars.rescues, steps),
    ],
  };
}
