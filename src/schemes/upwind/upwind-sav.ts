/**
 * The upwind-SAV scheme of Huang, Jiang, Yang and Yuan, "Upwind-SAV approach for constructing bound-preserving and
 * energy-stable schemes of the Cahn-Hilliard equation with degenerate mobility", with the splitting of its Section 3.
 * A step solves the equations of line.ts with the whole dt on every line along x, then along y, then along z. Each
 * line sees the newest values of its neighbours, which the energy law needs.
 *
 * Laws, for every dt (Theorems 3.1 to 3.3): |phi| < 1, the mass is kept, and the original energy does not rise.
 *
 * Departures: (3.5) and (3.13) misplace a bracket, so mu is as in (2.9). Periodic axes are our addition, as are the
 * fallbacks of newton.ts.
 */
import { formatNumber } from '../../display/text';
import { isDegenerate, type DegenerateModel } from '../../models/degenerate';
import { FiniteVolumes, type CellAxis } from '../../problems/finite-volumes';
import { boolean } from '../../support/check';
import { oneStepScheme, type OneStepMethod } from '../one-step';
import type { Setup, Warning } from '../scheme';
import type { Level } from '../step';
import { Line } from './line';
import { LineSolver, type Tally } from './newton';

export interface UpwindSavOptions {
  /**
   * Whether each line has the paper's Lagrange multiplier xi. Without it a line takes a backward Euler step, in half
   * the time, and is cut into shorter steps if its energy would rise. Default: true.
   */
  multiplier?: boolean;
}

/** xi and the Newton iterations are means over a step's lines. The fallbacks and cuts count lines since the start. */
type Counts = Record<keyof Tally, number>;

/** Advances every line along one axis in turn, in place. */
function sweep(
  cells: FiniteVolumes,
  along: CellAxis,
  solver: LineSolver,
  phi: Float64Array,
  dt: number,
  tally: Tally,
): void {
  const { line } = solver;
  const { u, v, pull } = line;
  const { n, stride } = along;
  const others = cells.axes.filter((axis) => axis !== along);
  for (let count = 0; count < phi.length / n; count++) {
    const first = Math.floor(count / stride) * n * stride + (count % stride);
    for (let i = 0; i < n; i++) v[i] = phi[first + i * stride];
    pull.fill(0);
    line.stiffness = 0;
    for (const across of others) {
      const kappa = (cells.flow.epsilon / across.h) ** 2;
      const place = Math.floor(first / across.stride) % across.n;
      for (let next = place - 1; next <= place + 1; next += 2) {
        if (!across.periodic && (next < 0 || next === across.n)) continue;
        const neighbour = first + (((next + across.n) % across.n) - place) * across.stride;
        for (let i = 0; i < n; i++) pull[i] += kappa * phi[neighbour + i * stride];
        line.stiffness += kappa;
      }
    }
    solver.advance(dt, tally);
    for (let i = 0; i < n; i++) phi[first + i * stride] = u[i];
  }
}

function fallbackWarning({ time, scalars: { fallbacks, cuts } }: Level<Counts>, lines: number): Warning[] {
  const events = [
    fallbacks > 0 &&
      `On ${fallbacks} the multiplier had no root near 1, so xi was 1; that is common, and multiplier: false does it everywhere.`,
    cuts > 0 && `On ${cuts} the step had to be cut into shorter ones; shorten dt.`,
  ].filter(Boolean);
  const message = `By t = ${formatNumber(time)}, ${lines} grid lines were solved. ${events.join(' ')} The bound, the mass and the energy law hold all the same.`;
  return events.length > 0 ? [{ code: 'fallback', message }] : [];
}

function method({ model, grid, options }: Setup<UpwindSavOptions>): OneStepMethod<Counts> {
  const cells = new FiniteVolumes((model as DegenerateModel).degenerate, grid);
  const solvers = cells.axes.map(
    (axis) => new LineSolver(new Line(cells, axis), options.multiplier === true),
  );
  const lines = grid.n.reduce((sum, n) => sum + grid.points / n, 0);
  return {
    states: cells,
    options,
    factor: { name: 'xi', remedy: 'Shorten dt, or set multiplier: false.' },
    start: () => ({ xi: 1, iterations: 0, fallbacks: 0, cuts: 0 }),
    step({ arrays, scalars }, dt, { phi }) {
      const tally = { xi: 0, iterations: 0, fallbacks: scalars.fallbacks, cuts: scalars.cuts };
      phi.write(arrays.phi.view());
      cells.axes.forEach((axis, i) => sweep(cells, axis, solvers[i], phi.view(), dt, tally));
      const { xi, iterations, fallbacks, cuts } = tally;
      return { xi: xi / lines, iterations: iterations / lines, fallbacks, cuts };
    },
    warnings: (level) => fallbackWarning(level, lines * level.steps),
  };
}

export const upwindSav = oneStepScheme<'upwind-sav', UpwindSavOptions>({
  name: 'upwind-sav',
  title: 'Upwind-SAV',
  about: {
    law: 'For every step, phi stays strictly between -1 and 1, the mass is kept and the original energy never rises.',
    cost: 'About 6 Newton iterations on every grid line, each a pentadiagonal solve; 3 without the multiplier.',
    advice:
      'For a mobility that vanishes in the pure phases. In 2D and 3D the splitting into lines slows the motion unless mobility times dt is below the squared spacing.',
  },
  checks: { multiplier: boolean },
  variants: [{ multiplier: true }, { multiplier: false }],
  needs: 'a Cahn-Hilliard equation whose mobility vanishes at -1 and 1',
  accepts: isDegenerate,
  withDefaults: (options) => ({ multiplier: true, ...options }),
  traits: () => ({ order: 1, decreasing: 'energy', keepsMass: true, adaptive: false, stepShare: 1 }),
  // Three levels, and the transform with which the resolution is judged.
  footprint: ({ grid }) => 3 * grid.points + 40 * Math.max(...grid.shape),
  method,
});
