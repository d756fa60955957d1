/** The source term of a spectral problem, as a function of time. */
import { derivative } from '../compute/derivative';
import type { Expression } from '../compute/expression';
import { Loop } from '../compute/loop';
import { checkAxes } from '../spaces/sample';
import type { Flow } from './flow';
import { isDifferential, manufacturedSources } from './manufactured';
import type { ProblemSetup, Vector } from './problem';
import type { SpectralProblem } from './spectral-problem';

export type Source = (time: number, out: Vector) => void;

const RESIDUAL = new Loop({ store: { out: 'out + G*(L*u + N)' } });

/** The coefficients of one formula in space and time for each field. */
function series(problem: SpectralProblem, formulas: readonly Expression[]): Source {
  const { space } = problem;
  const loops = formulas.map((formula) => new Loop({ store: { out: formula } }));
  return (t, out) => {
    const values = space.array();
    loops.forEach((loop, i) => {
      loop.run({ ...space.coordinates(), t, out: values });
      space.transform.analyse(values, out.part(i, loops.length));
    });
    space.workspace.release(values);
    problem.truncate(out);
  };
}

/** For operators that are not differential, the source that makes the solution exact on the grid. */
function discreteResidual(problem: SpectralProblem, exact: readonly Expression[]): Source {
  const solution = series(problem, exact);
  const rate = series(
    problem,
    exact.map((formula) => derivative(formula, 't')),
  );
  const [u, N] = [problem.vector(), problem.vector()];
  return (time, out) => {
    solution(time, u);
    rate(time, out);
    problem.nonlinear(u, N);
    RESIDUAL.run({ out, u, N, G: problem.G, L: problem.L });
  };
}

export function spectralSource(
  problem: SpectralProblem,
  flow: Flow,
  { grid, exact }: ProblemSetup,
): Source | undefined {
  if (exact) {
    const solution = flow.fields.map(({ name }) => exact[name]);
    if (!isDifferential(flow)) return discreteResidual(problem, solution);
    return series(problem, manufacturedSources(flow, solution, grid.dimension));
  }
  if (flow.fields.every(({ source }) => source === undefined)) return undefined;
  const sources = flow.fields.map(({ source = 0 }) => source);
  for (const source of sources) checkAxes(source, grid.dimension, 'source');
  return series(problem, sources);
}
