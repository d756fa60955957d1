/** The trapezoid integral of a pointwise function of `phi`, and its gradient in the weighted product. */
import type { Linear } from '../../compute/combination';
import { derivative } from '../../compute/derivative';
import { multiply, type Expression } from '../../compute/expression';
import { Loop } from '../../compute/loop';
import type { Doubles } from '../../compute/workspace';
import { NonFinite, type Functional, type Vector } from '../problem';

export class NodalIntegral implements Functional {
  private readonly valueLoop: Loop<'total'>;
  private readonly gradientLoop: Loop<'total'>;

  /** `nodes` has the weights `w` and the coordinates. */
  constructor(
    readonly density: Expression,
    private readonly nodes: Readonly<Record<string, Doubles>>,
  ) {
    const sum = { total: multiply('w', density) };
    this.valueLoop = new Loop({ sum });
    this.gradientLoop = new Loop({ store: { out: derivative(density, 'phi') }, sum });
  }

  value(phi: Linear): number {
    return this.valueLoop.run({ ...this.nodes, phi }).total;
  }

  gradient(phi: Linear, out: Vector): number {
    const { total } = this.gradientLoop.run({ ...this.nodes, phi, out });
    if (!Number.isFinite(total)) throw new NonFinite();
    return total;
  }
}
