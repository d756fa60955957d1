/**
 * The degenerate Cahn-Hilliard equation on uniform cells. A vector holds the cell averages, and
 *
 *     E = cell volume * (sum over cells of F(phi) + epsilon^2/2 sum over faces of (jump of phi / h)^2).
 *
 * Walls have no faces. A periodic axis has one between its last cell and its first.
 */
import type { Linear } from '../compute/combination';
import { derivative } from '../compute/derivative';
import type { Expression } from '../compute/expression';
import { Loop } from '../compute/loop';
import { Workspace } from '../compute/workspace';
import { formatNumber } from '../display/text';
import { Field, type Fields } from '../spaces/field';
import type { Grid } from '../spaces/grid';
import { SpectralSpace } from '../spaces/spectral';
import { PhasefieldError } from '../support/errors';
import type { Vector } from './problem';
import type { States } from './states';

export interface DegenerateFlow {
  readonly epsilon: number;
  /** M = mobility (1 - phi^2)^power */
  readonly mobility: number;
  readonly power: number;
  /** F, in `phi`. */
  readonly potential: Expression;
}

/** The cells along one axis: `n` of width `h`, at a distance of `stride` in a vector. */
export interface CellAxis {
  readonly n: number;
  readonly h: number;
  readonly stride: number;
  readonly periodic: boolean;
}

/** F and its first two derivatives along a line, valid until the next evaluation. */
export type PotentialValues = Readonly<Record<'F' | 'dF' | 'ddF', Float64Array>>;

const DOT = new Loop({ sum: { product: 'u*v' } });
const STATISTICS = new Loop({ sum: { total: 'u' }, min: { min: 'u' }, max: { max: 'u' } });

export class FiniteVolumes implements States {
  readonly axes: readonly CellAxis[];
  private readonly workspace = new Workspace();
  private readonly cell: number;
  private readonly bulk: Loop<'total'>;
  private readonly pointwise: Loop;

  constructor(
    readonly flow: DegenerateFlow,
    readonly grid: Grid,
  ) {
    if (grid.dealias) throw new PhasefieldError('unsupported', 'Finite volumes have no modes to dealias.');
    this.axes = grid.n.map((n, axis) => ({
      n,
      h: grid.spacing[axis],
      stride: grid.n.slice(axis + 1).reduce((a, b) => a * b, 1),
      periodic: grid.boundary[axis] === 'periodic',
    }));
    this.cell = grid.volume / grid.points;
    const [F, dF] = [flow.potential, derivative(flow.potential, 'phi')];
    this.bulk = new Loop({ sum: { total: F } });
    this.pointwise = new Loop({ store: { F, dF, ddF: derivative(dF, 'phi') } });
  }

  /** A function that evaluates the potential on lines of `n` cells. */
  potentialOnLines(n: number): (u: Float64Array) => PotentialValues {
    const [phi, F, dF, ddF] = Array.from({ length: 4 }, () => this.workspace.allocate(n));
    const operands = { phi, F, dF, ddF };
    const look = (): Record<keyof typeof operands, Float64Array> => ({
      ...{ phi: phi.view(), F: F.view() },
      ...{ dF: dF.view(), ddF: ddF.view() },
    });
    let views = look();
    return (u) => {
      // A view is emptied when the memory grows.
      if (views.phi.length === 0) views = look();
      views.phi.set(u);
      this.pointwise.run(operands);
      return views;
    };
  }

  energy(u: Vector): number {
    const bulk = this.bulk.run({ phi: u }).total;
    const values = u.view();
    let slopes = 0;
    for (const { n, h, stride, periodic } of this.axes) {
      for (let block = 0; block < values.length; block += n * stride) {
        const last = block + (n - 1) * stride;
        let jumps = 0;
        for (let i = block; i < last; i++) jumps += (values[i + stride] - values[i]) ** 2;
        for (let i = 0; periodic && i < stride; i++) jumps += (values[block + i] - values[last + i]) ** 2;
        slopes += jumps / (h * h);
      }
    }
    return this.cell * (bulk + (this.flow.epsilon ** 2 / 2) * slopes);
  }

  vector(): Vector {
    return this.workspace.allocate(this.grid.points);
  }

  dot(u: Linear, v: Linear): number {
    return this.cell * DOT.run({ u, v }).product;
  }

  fromFields({ phi }: Fields, out: Vector): void {
    if (phi.norm('max') > 1) {
      const range = `${formatNumber(phi.min())} to ${formatNumber(phi.max())}`;
      const message = `The initial phi must lie between -1 and 1, where the mobility vanishes, but goes from ${range}.`;
      throw new PhasefieldError('argument', message);
    }
    out.write(phi.values);
  }

  toFields(u: Vector): Fields {
    return { phi: new Field(this.grid, u.read()) };
  }

  statistics(u: Vector): { mass: number; min: number; max: number }[] {
    const { total, min, max } = STATISTICS.run({ u });
    return [{ mass: this.cell * total, min, max }];
  }

  roughness(u: Vector): number {
    const space = new SpectralSpace(this.grid);
    return space.tail(space.analyse(u.read()));
  }
}
