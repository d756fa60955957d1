/**
 * The linear system of an IEQ step, whose coefficients vary in space:
 *
 *     e = -tau G ((D + V) e + force)
 *
 * D is diagonal in the spectral basis, and V is self-adjoint and known by its action. With P, a diagonal likeness of V,
 * and W^2 = tau G / (1 + tau G (D + P)), the substitution e = W y makes it symmetric and preconditions it at once:
 *
 *     y + W (V - P) W y = -W force
 *
 * G is never inverted, so modes that the flow conserves stay exactly as they are. Conjugate gradients start from 0.
 * Their residual is then orthogonal to y, which is all that the energy laws use: these hold at any tolerance.
 */
import type { Linear } from '../../compute/combination';
import { Loop, type Operand } from '../../compute/loop';
import type { Doubles } from '../../compute/workspace';
import { formatNumber } from '../../display/text';
import { conjugateGradients, type SymmetricSystem } from '../../linalg/conjugate-gradients';
import { NonFinite } from '../../problems/problem';
import type { SpectralProblem } from '../../problems/spectral-problem';
import { integer, numberThat, type Checks } from '../../support/check';

export interface SolverOptions {
  /** The relative residual, after preconditioning, at which conjugate gradients stop. Default: 1e-10. */
  solverTolerance?: number;
  /** The most iterations in a step. A step that needs more stops the run with an error. Default: 500. */
  maxIterations?: number;
}

export const SOLVER_DEFAULTS = { solverTolerance: 1e-10, maxIterations: 500 };

export const solverChecks: Checks<SolverOptions> = {
  solverTolerance: numberThat('a number from 1e-15 to 0.1', (value) => value >= 1e-15 && value <= 0.1),
  maxIterations: integer(1),
};

export interface VariableSystem {
  readonly tau: number;
  readonly G: Operand;
  readonly D: Operand;
  readonly P: Operand;
  readonly force: Linear;
  /** A factor of the action below. Default: 1. */
  readonly weight?: number;
  /** Sets `out = V e / weight`. */
  V(e: Doubles, out: Doubles): void;
}

const PREPARE = new Loop({
  let: { diagonal: '1 + tau*G*(D + P)' },
  store: { W: 'sqrt(tau*G/diagonal)', rhs: '-W*force' },
  min: { least: 'diagonal' },
});
const SCALE = new Loop({ store: { e: 'W*y' } });
const FINISH = new Loop({ store: { out: 'y + W*(weight*out - P*e)' } });
const DISSIPATION = new Loop({ sum: { total: 'y^2/(1 + tau*G*(D + P))' } });

const INDEFINITE = 'The linear system of the step is not positive definite. Shorten dt, or add damping.';

export class VariableSolver {
  private readonly W: Doubles;
  private readonly y: Doubles;

  /** `array` allocates one of the unknown's size. */
  constructor(
    private readonly problem: SpectralProblem,
    private readonly array: () => Doubles,
    private readonly options: Required<SolverOptions>,
  ) {
    [this.W, this.y] = [array(), array()];
  }

  /** Writes e and returns the number of iterations. Throws `NonFinite` if they do not converge. */
  solve(e: Doubles, { V, weight = 1, ...terms }: VariableSystem): number {
    const { problem, W, y } = this;
    const { solverTolerance: tolerance, maxIterations } = this.options;
    const rhs = this.array();
    const { least } = PREPARE.run({ ...terms, W, rhs });
    const system: SymmetricSystem = {
      apply(u, out) {
        SCALE.run({ e, W, y: u });
        V(e, out);
        FINISH.run({ out, y: u, W, weight, e, P: terms.P });
      },
      dot: (u, v) => problem.dot(u, v),
      vector: this.array,
      release: (u) => problem.release(u),
    };
    const { converged, iterations, residual } = conjugateGradients(system, rhs, y, {
      tolerance,
      maxIterations,
    });
    problem.release(rhs);
    if (least <= 0) throw new NonFinite(INDEFINITE);
    if (!Number.isFinite(residual)) throw new NonFinite();
    if (!converged && iterations < maxIterations) throw new NonFinite(INDEFINITE);
    if (!converged) {
      throw new NonFinite(
        `Conjugate gradients did not converge: after ${iterations} iterations the relative residual is ` +
          `${formatNumber(residual, 'scientific', 2)}. Shorten dt, or raise offset, damping or maxIterations.`,
      );
    }
    SCALE.run({ e, W, y });
    return iterations;
  }

  /** (e, G^-1 e)/tau for the system that was last solved. */
  dissipation({ tau, G, D, P }: VariableSystem): number {
    return DISSIPATION.run({ y: this.y, tau, G, D, P }).total;
  }
}
