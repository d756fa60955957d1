/** The term of damping.ts, in the form that a scheme with constant coefficients needs. */
import { combine, minus, times, type Linear } from '../compute/combination';
import { Loop } from '../compute/loop';
import type { Doubles } from '../compute/workspace';
import { InertialProblem } from '../problems/inertial-problem';
import type { Problem, Vector } from '../problems/problem';
import { dampingSymbol } from './damping';
import type { Level, Step } from './step';
import type { Stepper } from './steppers';

const PRODUCT = new Loop({ store: { out: 'S*u' } });

export class DampedTerm {
  readonly S: Doubles | number;
  private product?: Vector;

  constructor(
    private readonly problem: Problem,
    damping: number | string,
  ) {
    const S = dampingSymbol(problem, damping);
    this.S = problem instanceof InertialProblem ? problem.onPositionAlone(S) : S;
  }

  /** The term without its part in phi^{n+1}, which is S theta phi^{n+1}. */
  knownPart(step: Step): Linear {
    return this.apply(combine([1 - step.theta, -1], [step.phi, this.anchor(step)]));
  }

  /** The whole term, once phi^{n+1} is known. */
  value(step: Step, next: Vector): Linear {
    return this.apply(minus(step.implicit(next), this.anchor(step)));
  }

  /** What it adds to a modified energy: a share of (d, S d), where d = phi^n - phi^{n-1}. */
  energy(stepper: Stepper, [now, before]: readonly Level[]): number {
    if (stepper === 'bdf1' || !before) return 0;
    const d = minus(now.arrays.phi, before.arrays.phi);
    return this.problem.dot(d, this.apply(d)) / (stepper === 'cn' ? 4 : 2);
  }

  /** phi*. The predicted midpoint of a first Crank-Nicolson step would break the energy law, so that step has phi^n. */
  private anchor(step: Step): Linear {
    return step.past.length > 1 ? step.explicit : step.phi;
  }

  /** S u, valid until the next call. */
  private apply(u: Linear): Linear {
    if (typeof this.S === 'number') return times(this.S, u);
    PRODUCT.run({ out: (this.product ??= this.problem.vector()), S: this.S, u });
    return this.product;
  }
}
