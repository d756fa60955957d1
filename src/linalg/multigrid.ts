/**
 * Aggregation multigrid for the systems of mixed-stencil.ts. A coarse node stands for 2 x 2 fine ones, or for fewer at
 * an odd end, so any size will do, and every coarse level has five points. Residuals are summed and corrections copied.
 * Such transfers would make the Galerkin operator twice too stiff, so an edge gets half the sum of those that it
 * replaces. On cells that are nearly square, a W-cycle then converges at a rate that does not depend on the mesh.
 */
import { combine, type Linear } from '../compute/combination';
import { Loop } from '../compute/loop';
import type { Doubles, Workspace } from '../compute/workspace';
import { COLOURS, Colouring, type Colour } from './colouring';
import { COEFFICIENTS, edges, FIVE_POINT, neighbours, type Coefficient, type Stencil } from './mixed-stencil';

const COPY = new Loop({ store: { out: 'u' } });
const CORRECT = new Loop({ store: { v: 'v + first', mu: 'mu + second' } });

/** The share of each colour, in the order of `COLOURS`, in a coarse coefficient. */
const SHARES: Record<Exclude<Coefficient, 'hd'>, number[]> = {
  ...{ kx: [0, 0.5, 0, 0.5], ky: [0, 0.5, 0.5, 0], ax: [0, 0.5, 0, 0.5], ay: [0, 0.5, 0.5, 0] },
  ...{ d: [1, 1, 1, 1], h: [1, 1, 1, 1] },
};

/** A level with no more nodes than this is visited once: its loops cost more to call than to run. */
const FEW_NODES = 600;

type Passes = readonly (() => void)[];

function run(passes: Passes): void {
  for (const pass of passes) pass();
}

/** One level, and through it all the coarser ones. */
export class Multigrid {
  readonly colouring: Colouring;
  /** Sheets. */
  readonly coefficients: Readonly<Record<Coefficient, Doubles>>;
  /** The sheets of v and mu, one after the other, and those of f and g. */
  readonly x: Doubles;
  readonly rhs: Doubles;
  private readonly coarse?: Multigrid;
  /** What passes to and from the coarse level, for each equation or unknown, x slowest. */
  private readonly transfer: Doubles;
  private readonly passes: Record<'apply' | 'relax' | 'restrict' | 'correct', Passes>;

  /** `constants` are the numbers that the stencil's formulas name. */
  constructor(
    workspace: Workspace,
    nx: number,
    ny: number,
    stencil: Stencil,
    constants: Record<string, number> = {},
  ) {
    const colouring = (this.colouring = new Colouring(nx, ny));
    const zeros = (length: number): Doubles => workspace.upload(new Float64Array(length));
    const sheets = Object.fromEntries(COEFFICIENTS.map((name) => [name, zeros(colouring.length)]));
    this.coefficients = sheets as Record<Coefficient, Doubles>;
    [this.x, this.rhs] = [zeros(2 * colouring.length), zeros(2 * colouring.length)];
    this.transfer = zeros(2 * colouring.halves[0] * colouring.halves[1]);
    if (nx * ny > 1) this.coarse = new Multigrid(workspace, ...colouring.halves, FIVE_POINT);

    const operandsOf = (colour: Colour): Record<string, Doubles | number> => ({
      ...constants,
      ...edges((name, di, dj) => colouring.view(sheets[name], colour, di, dj)),
      ...neighbours('v', (di, dj) => colouring.view(this.x.part(0, 2), colour, di, dj)),
      ...neighbours('mu', (di, dj) => colouring.view(this.x.part(1, 2), colour, di, dj)),
      ...{ f: colouring.view(this.rhs.part(0, 2), colour), g: colouring.view(this.rhs.part(1, 2), colour) },
      ...{ first: this.transfer.part(0, 2), second: this.transfer.part(1, 2) },
    });
    const operands = COLOURS.map(operandsOf);
    const bound = (loop: Loop): Passes => operands.map((each) => loop.bind(each));
    this.passes = {
      apply: bound(stencil.apply),
      relax: bound(stencil.relax),
      // A sweep leaves no residual on the last colour, or with five points on the last two, and forgets the first.
      restrict: bound(stencil.restrict).slice(0, stencil === FIVE_POINT ? 2 : 3),
      correct: bound(CORRECT).slice(stencil === FIVE_POINT ? 2 : 1),
    };
  }

  /** Sets one of the coefficients on every level, from its values with x slowest. */
  set(name: Coefficient, values: Doubles): void {
    const { colouring, coarse, coefficients } = this;
    colouring.scatter(values, coefficients[name]);
    if (!coarse || name === 'hd') return;
    const blocks: Linear[] = COLOURS.map((colour) => colouring.view(coefficients[name], colour));
    const out = this.transfer.part(0, 2);
    COPY.run({ out, u: combine(SHARES[name], blocks) });
    coarse.set(name, out);
  }

  /** Sets `rhs` to the left-hand sides at `x`. */
  apply(): void {
    run(this.passes.apply);
  }

  /** Improves `x`. */
  cycle(): void {
    const { coarse, passes, transfer } = this;
    run(passes.relax);
    if (!coarse) return;
    transfer.view().fill(0);
    run(passes.restrict);
    coarse.colouring.scatter(transfer, coarse.rhs);
    coarse.x.view().fill(0);
    coarse.cycle();
    if (transfer.length / 2 > FEW_NODES) coarse.cycle();
    coarse.colouring.gather(coarse.x, transfer);
    run(passes.correct);
    run(passes.relax);
  }
}
