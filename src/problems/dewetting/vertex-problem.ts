/** What differences and elements on the vertices of a rectangle share: the stiffness matrix, and the solve of a step. */
import type { Linear } from '../../compute/combination';
import { Loop } from '../../compute/loop';
import type { Doubles } from '../../compute/workspace';
import { formatNumber } from '../../display/text';
import { gmres, RESTART, type GeneralSystem } from '../../linalg/gmres';
import { COEFFICIENTS, edges, edgeSum, neighbours, type Coefficient } from '../../linalg/mixed-stencil';
import type { Multigrid } from '../../linalg/multigrid';
import { Padded } from '../../linalg/padded';
import { forEachPoint, quadratureWeights, type Grid } from '../../spaces/grid';
import { NonFinite, type Vector } from '../problem';
import { FilmProblem, type FilmFlow } from './film-problem';

/** The most doubles of WebAssembly memory for each node: those of GMRES, and those of multigrid and a scheme. */
export const PER_NODE = 4 * RESTART + 70;

const MOST_ITERATIONS = 400;

const STIFFNESS = new Loop({ store: { out: edgeSum('k', 'u') } });
const GRADIENT = new Loop({ sum: { twice: 'kE*(u - uE)^2 + kN*(u - uN)^2' } });
const DOT = new Loop({ sum: { dot: 'u*v' } });
const ADD = new Loop({ store: { out: 'u + factor*b' } });
const CENTRE = new Loop({ store: { v: 'v - mean' } });
const MASS = new Loop({ sum: { mass: 'w*v' } });

/** The system of mixed-stencil.ts with g = 0, and `b b'/2` added to the matrix of v in its first line. */
export interface MixedSystem {
  readonly f: Vector;
  readonly b?: Vector;
  /** Each holds a first guess, and then the solution. */
  readonly v: Vector;
  readonly mu: Vector;
  readonly tolerance: number;
}

export abstract class VertexProblem extends FilmProblem {
  /** The system's coefficients, with K including epsilon^2. Multigrid has a copy of its own. */
  protected readonly coefficients: Readonly<Record<Coefficient, Padded>>;
  /** The array `u` that a stencil acts on, its neighbours, and the coefficients, by their names in the formulas. */
  protected readonly operands: Readonly<Record<string, Doubles>>;
  protected abstract readonly multigrid: Multigrid;
  /** Vectors of the mixed system, in multigrid's order. */
  private packed?: Record<'x' | 'rhs' | 'b', Doubles>;

  constructor(flow: FilmFlow, grid: Grid) {
    super(flow, grid);
    const arrays = Object.fromEntries(COEFFICIENTS.map((name) => [name, this.padded()]));
    this.coefficients = arrays as Record<Coefficient, Padded>;
    const [u, ny] = [this.padded(), grid.shape[1]];
    this.operands = {
      ...edges((name, di, dj) => arrays[name].at(di * ny + dj)),
      ...neighbours('u', (di, dj) => u.at(di * ny + dj)),
    };
    const [wx, wy] = quadratureWeights(grid);
    const [sx, sy] = [0, 1].map((axis) => this.intervals(axis, flow.epsilon ** 2 / grid.spacing[axis]));
    this.tabulate(arrays.kx.own, sx, wy);
    this.tabulate(arrays.ky.own, wx, sy);
  }

  /** Sets `out = epsilon^2 K u`, where `u' K u` is the integral of `|grad u|^2`. */
  stiffness(u: Linear, out: Vector): void {
    STIFFNESS.run({ ...this.around(u), out });
  }

  quadraticEnergy(u: Linear): number {
    return GRADIENT.run(this.around(u)).twice / 2;
  }

  /** `u' v`, without weights. */
  sum(u: Linear, v: Linear): number {
    return DOT.run({ u, v }).dot;
  }

  /** Solves with the coefficients that were last assembled, and returns the number of multigrid cycles. */
  solveMixed({ f, b, v, mu, tolerance }: MixedSystem): number {
    const { multigrid, workspace } = this;
    const { colouring, x: inner, rhs: image } = multigrid;
    const zeros = (): Doubles => workspace.upload(new Float64Array(inner.length));
    const packed = (this.packed ??= { x: zeros(), rhs: zeros(), b: zeros() });
    colouring.scatter(v, packed.x.part(0, 2));
    colouring.scatter(mu, packed.x.part(1, 2));
    colouring.scatter(f, packed.rhs);
    if (b) colouring.scatter(b, packed.b);
    const system: GeneralSystem = {
      apply: (x, out) => {
        this.assign(inner, x);
        multigrid.apply();
        ADD.run({ out, u: image, b: packed.b, factor: b ? this.sum(packed.b, x) / 2 : 0 });
      },
      precondition: (residual, out) => {
        this.assign(image, residual);
        inner.view().fill(0);
        multigrid.cycle();
        this.assign(out, inner);
      },
      vector: () => workspace.allocate(inner.length),
      release: (x) => workspace.release(x),
    };
    const stopping = { tolerance, maxIterations: MOST_ITERATIONS, guessed: true };
    const { converged, iterations, residual } = gmres(system, packed.rhs, packed.x, stopping);
    if (!Number.isFinite(residual)) throw new NonFinite();
    if (!converged) {
      throw new NonFinite(
        `The linear solver stalled at a residual of ${formatNumber(residual, 'general', 2)}. ` +
          'Make the cells nearer to square, shorten dt, or raise solverTolerance.',
      );
    }
    colouring.gather(packed.x.part(0, 2), v);
    colouring.gather(packed.x.part(1, 2), mu);
    // The exact v has no mass. Taking out what the iteration left keeps the mass to rounding.
    CENTRE.run({ v, mean: MASS.run({ v, w: this.weights }).mass / this.grid.volume });
    return iterations;
  }

  /** The operands of a stencil on `u`. */
  protected around(u: Linear): Readonly<Record<string, Doubles>> {
    this.assign(this.operands.u, u);
    return this.operands;
  }

  /** Hands coefficients that have changed to multigrid. */
  protected commit(...names: Coefficient[]): void {
    for (const name of names) this.multigrid.set(name, this.coefficients[name].own);
  }

  protected padded(): Padded {
    return new Padded(this.workspace, this.grid.points, this.grid.shape[1] + 1);
  }

  /** `value` at the nodes of an axis where an interval starts, and 0 at the last. */
  protected intervals(axis: number, value: number): Float64Array {
    return new Float64Array(this.grid.shape[axis]).fill(value, 0, -1);
  }

  /** Fills `out` with the products of a table along x and one along y. */
  protected tabulate(out: Doubles, alongX: ArrayLike<number>, alongY: ArrayLike<number>): Doubles {
    const values = out.view();
    forEachPoint([alongX, alongY], (p, a, b) => void (values[p] = a * b));
    return out;
  }
}
