/** One square of a quadratised energy: the function Q, and its derivative B at a state, with B's adjoint. */
import type { Linear } from '../../compute/combination';
import { derivative } from '../../compute/derivative';
import { add, multiply, square, type Expression } from '../../compute/expression';
import { Loop, type Operand } from '../../compute/loop';
import type { Doubles } from '../../compute/workspace';
import type { DensityIntegral } from '../../problems/density';
import type { Feature } from '../../problems/flow';
import { NonFinite, type Vector } from '../../problems/problem';
import type { SpectralProblem } from '../../problems/spectral-problem';

// These names have a space, so that no field of the user's can have one of them.
const [Q_FIELD, Q_BASE] = ['new q', 'base q'];
const slope = ({ name }: Feature): string => `dQ/d ${name}`;
const partial = ({ name }: Feature): string => `partial ${name}`;

/** Stops a run whose Q is not a number although the potential is. */
export function checkRoot(total: number, problem: SpectralProblem, phi: Linear): void {
  if (Number.isFinite(total)) return;
  const message = 'The density under the root is not positive everywhere. Raise offset, or shorten dt.';
  throw new NonFinite(Number.isFinite(problem.nonlinearEnergy(phi)) ? message : '');
}

export class Square {
  /** B v is the sum over these features of v, each times the partial derivative of Q by it. */
  readonly uses: readonly Feature[];
  /** The mean square of each partial derivative, at the state given to `linearise`. */
  meanSquares: readonly number[] = [];
  private readonly root: DensityIntegral;
  private readonly slopes: Record<string, Doubles>;
  private readonly loops: Record<'evaluate' | 'linearise' | 'advance' | 'adjoint' | 'normal', Loop<string>>;

  constructor(
    private readonly problem: SpectralProblem,
    Q: Expression,
  ) {
    this.root = problem.integral(Q);
    const { density, uses } = this.root;
    const each = (
      key: (f: Feature) => string,
      value: (f: Feature) => Expression,
    ): Record<string, Expression> =>
      Object.fromEntries(uses.map((feature) => [key(feature), value(feature)]));
    const dQ = ({ name }: Feature): Expression => derivative(density, name);
    const Bv = add(...uses.map((feature) => multiply(slope(feature), feature.name)));
    const spread = (q: Expression): Loop => new Loop({ store: each(partial, (f) => multiply(slope(f), q)) });
    this.uses = uses;
    this.slopes = Object.fromEntries(uses.map((feature) => [slope(feature), problem.space.array()]));
    this.loops = {
      evaluate: new Loop({ store: { [Q_FIELD]: density }, sum: { size: square(density) } }),
      linearise: new Loop({ store: each(slope, dQ), sum: each(slope, (feature) => square(dQ(feature))) }),
      advance: new Loop({ store: { [Q_FIELD]: add(Q_BASE, Bv) } }),
      adjoint: spread(Q_BASE),
      normal: spread(Bv),
    };
  }

  /** Sets `out = Q(phi)`. */
  evaluate(phi: Linear, out: Doubles): void {
    const { size } = this.loops.evaluate.run({ ...this.root.operands(phi), [Q_FIELD]: out });
    checkRoot(size, this.problem, phi);
  }

  /** Takes B at `phi`. */
  linearise(phi: Linear): void {
    const sums = Object.values(this.loops.linearise.run({ ...this.root.operands(phi), ...this.slopes }));
    this.meanSquares = sums.map((sum) => sum / this.problem.grid.points);
    checkRoot(Math.max(...sums), this.problem, phi);
  }

  /** Sets `out = q + B v`. */
  advance(q: Linear, v: Linear, out: Doubles): void {
    this.loops.advance.run({ ...this.root.operands(v), ...this.slopes, [Q_BASE]: q, [Q_FIELD]: out });
  }

  /** Sets `out = B^T q`. */
  adjoint(q: Linear, out: Vector): void {
    this.gather(this.loops.adjoint, { [Q_BASE]: q }, out);
  }

  /** Sets `out = B^T B v`. */
  normal(v: Vector, out: Vector): void {
    this.gather(this.loops.normal, this.root.operands(v), out);
  }

  private gather(loop: Loop<string>, operands: Record<string, Operand>, out: Vector): void {
    const { space, features } = this.problem;
    const partials = this.uses.map((feature) => (operands[partial(feature)] = space.array()));
    loop.run({ ...operands, ...this.slopes });
    features.gather(this.uses, partials, out);
    for (const array of partials) space.workspace.release(array);
  }
}
