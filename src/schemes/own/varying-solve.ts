/**
 * Solves (1 + tau G (L + c)) u = rhs for a coefficient c that varies in space. With u0, the solution for a constant m
 * in place of c, the rest e = u - u0 has the form of an IEQ step:
 *
 *     e = -tau G ((L + c) e + (c - m) u0)
 */
import { combine, plus } from '../../compute/combination';
import { Loop } from '../../compute/loop';
import { NonFinite, type Vector } from '../../problems/problem';
import type { SpectralProblem } from '../../problems/spectral-problem';
import { VariableSolver } from '../ieq/solver';

const STOPPING = { solverTolerance: 1e-13, maxIterations: 2000 };

const WEIGH = new Loop({ store: { u: 'c*u' } });

export class VaryingSolve {
  private readonly solver: VariableSolver;
  private readonly work: readonly Vector[];

  constructor(private readonly problem: SpectralProblem) {
    this.solver = new VariableSolver(problem, () => problem.vector(), STOPPING);
    this.work = [problem.vector(), problem.vector(), problem.vector(), problem.space.array()];
  }

  /** Replaces the right-hand side `u` with the solution. `coefficient` holds the values of c at the points. */
  solve(tau: number, coefficient: Float64Array, u: Vector): void {
    const { problem } = this;
    const [c, cu, e, values] = this.work;
    const mean = coefficient.reduce((sum, value) => sum + value, 0) / coefficient.length;
    if (!Number.isFinite(mean)) throw new NonFinite('The coefficient c of solve is not finite everywhere.');
    const m = Math.max(0, mean);
    const V = (v: Vector, out: Vector): void =>
      problem.names.forEach((_, i) => {
        problem.space.transform.synthesise(problem.part(v, i), values);
        WEIGH.run({ u: values, c: problem.part(c, i) });
        problem.space.transform.analyse(values, problem.part(out, i));
      });
    c.write(coefficient);
    problem.solve(u, { tau, shift: m, rhs: u });
    V(u, cu);
    try {
      this.solver.solve(e, { tau, G: problem.G, D: problem.L, P: m, V, force: combine([1, -m], [cu, u]) });
    } catch (error) {
      // The solver's own advice names options that only the IEQ schemes have.
      if (!(error instanceof NonFinite && error.message)) throw error;
      throw new NonFinite(
        'solve did not converge: its operator is not positive, or is badly conditioned. Shorten dt.',
      );
    }
    problem.assign(u, plus(u, e));
  }
}
