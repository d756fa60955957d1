/** A film by second-order differences on vertices. Integrals are the trapezoid rule, and an edge has the mean mobility of its ends. */
import type { Linear } from '../../compute/combination';
import { Loop } from '../../compute/loop';
import type { Doubles } from '../../compute/workspace';
import { FIVE_POINT } from '../../linalg/mixed-stencil';
import { Multigrid } from '../../linalg/multigrid';
import { quadratureWeights, type Grid } from '../../spaces/grid';
import type { Vector } from '../problem';
import { mobilityAt, POWERS, type FilmFlow } from './film-problem';
import { VertexProblem } from './vertex-problem';

const EDGE_MOBILITY = POWERS.map((power) => {
  const [M, ME, MN] = ['u', 'uE', 'uN'].map((u) => mobilityAt(u, power));
  return new Loop({ let: { M, ME, MN }, store: { aE: 'scale*kE*(M + ME)/2', aN: 'scale*kN*(M + MN)/2' } });
});
const POTENTIAL = new Loop({ sum: { energy: 'H*(phi^2 - 1)^2/4 + wall*wetting*(phi^3/3 - phi)' } });

export class DifferenceProblem extends VertexProblem {
  readonly weights: Doubles;
  /** The trapezoid weights along the substrate at its nodes, and 0 at the others. */
  readonly wall: Doubles;
  protected readonly multigrid: Multigrid;

  constructor(flow: FilmFlow, grid: Grid) {
    super(flow, grid);
    const [[nx, ny], [wx, wy]] = [grid.shape, quadratureWeights(grid)];
    this.weights = this.tabulate(this.coefficients.h.own, wx, wy);
    this.wall = this.tabulate(this.vector(), wx, new Float64Array(ny).fill(1, 0, 1));
    this.multigrid = new Multigrid(this.workspace, nx, ny, FIVE_POINT);
    this.commit('kx', 'ky', 'h');
  }

  nonlinearEnergy(phi: Linear): number {
    return POTENTIAL.run({ phi, H: this.weights, wall: this.wall, wetting: this.wetting }).energy;
  }

  /** Sets the system's D, and its A to tau times the stiffness matrix with the mobility at `phi`. */
  assemble(D: Vector, tau: number, phi: Linear): void {
    const { power, mobilityFloor, epsilon } = this.flow;
    EDGE_MOBILITY[power].run({ ...this.around(phi), M0: mobilityFloor, scale: tau / epsilon ** 2 });
    this.commit('ax', 'ay');
    this.multigrid.set('d', D);
  }
}
