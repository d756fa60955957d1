/**
 * Real transforms between values on a box and coefficients in a product of orthonormal bases, one for each axis.
 * Coefficients are real and have the shape of the values, so Parseval's identity is a plain dot product.
 *
 * On an axis of n points and length L, with s measured from the start of the axis, slot j holds the coefficient of
 *
 *     'fourier'   cos(2 pi j s / L) for j <= n/2, else sin(2 pi (n - j) s / L),   at s = i L / n
 *     'cosine'    cos(pi j s / L),                                                at s = (i + 1/2) L / n
 *
 * each scaled to norm 1 in the inner product (L/n) sum(u v). One pass of native/lines.c handles an axis and moves
 * it from last place to first, so after a pass for each axis the order is the original one.
 */
import type { Task } from './job';
import type { Doubles, Workspace } from './workspace';

export interface Axis {
  readonly basis: 'fourier' | 'cosine';
  readonly n: number;
  readonly length: number;
}

/** The wavenumber of each slot, without sign. */
export function wavenumbers({ basis, n, length }: Axis): Float64Array {
  return Float64Array.from({ length: n }, (_, j) =>
    basis === 'cosine' ? (Math.PI * j) / length : (2 * Math.PI * Math.min(j, n - j)) / length,
  );
}

/**
 * For each k up to n/2, the basis functions (or their slopes) of slots k and n - k as A cos + A' sin and
 * B cos + B' sin of 2 pi j k / n, where j counts the points in the order in which lines.c arranges them.
 */
function blocks(axis: Axis, differentiate: boolean, factor: number): Float64Array {
  const { basis, n, length } = axis;
  const waves = wavenumbers(axis);
  const table = new Float64Array(4 * (Math.floor(n / 2) + 1));
  for (let k = 0; 2 * k <= n; k++) {
    const shift = basis === 'cosine' ? (Math.PI * k) / (2 * n) : 0;
    const [cos, sin] = [Math.cos(shift), Math.sin(shift)];
    const low = waves[k];
    // On a cosine axis, the partner of slot k is an alias of the negative wavenumber k - n.
    const high = basis === 'cosine' ? -waves[(n - k) % n] : low;
    const block = differentiate ? [-low * sin, -low * cos, high * cos, -high * sin] : [cos, -sin, sin, cos];
    const unpaired = k === 0 || 2 * k === n;
    const isConstantInSize = k === 0 || (unpaired && basis === 'fourier');
    const scale = Math.sqrt((isConstantInSize ? 1 : 2) / length) * (unpaired ? 1 : 0.5);
    for (let i = 0; i < 4; i++) table[4 * k + i] = factor * scale * block[i];
  }
  return table;
}

/** Fours of lines are transposed in blocks: long enough to fill several cache lines, short enough to stay in cache. */
const blockFor = (n: number): number => Math.max(2, Math.min(16, Math.floor(2 ** 14 / n)));

/** The transform along one axis: from values[lines][n] to coefficients[n][lines], or back. */
export class AxisPasses {
  private readonly handle: number;
  private readonly lines: number;
  /** The lines of a block, which is what a thread takes on. */
  private readonly piece: number;
  private readonly tasks: Task[];
  private readonly tables: (Doubles | undefined)[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly axis: Axis,
    points: number,
  ) {
    this.lines = points / axis.n;
    const block = Math.min(blockFor(axis.n), Math.ceil(this.lines / 4));
    this.piece = 4 * block;
    const lanes = this.lines > this.piece ? workspace.lanes : 1;
    this.handle = workspace.native.axis_create(axis.n, Number(axis.basis === 'cosine'), block, lanes);
    const names = ['axis_synthesise', 'axis_analyse'] as const;
    this.tasks = names.map((name) => ({ name, kernel: workspace.native[name], outputs: 0 }));
  }

  run(analyse: boolean, differentiate: boolean, from: Doubles, to: Doubles): void {
    const { axis, workspace, lines, piece } = this;
    const table = (this.tables[2 * Number(analyse) + Number(differentiate)] ??= workspace.upload(
      blocks(axis, differentiate, analyse ? axis.length / axis.n : 1),
    ));
    // Folding a line mirrors its odd points, which turns their slopes round.
    const oddSign = differentiate && axis.basis === 'cosine' ? -1 : 1;
    const args = [0, 0, this.handle, table.address, oddSign, from.address, to.address, lines, 0];
    workspace.execute({ task: this.tasks[Number(analyse)], length: lines, piece, args });
  }
}

export class Transform {
  private readonly passes: AxisPasses[];
  private readonly scratch?: Doubles;

  constructor(workspace: Workspace, axes: readonly Axis[]) {
    const points = axes.reduce((product, { n }) => product * n, 1);
    this.passes = axes.map((axis) => new AxisPasses(workspace, axis, points));
    if (axes.length > 1) this.scratch = workspace.allocate(points);
  }

  /**
   * The values of a series, or of its slope along the axis `slope`. The slope of a Fourier axis's Nyquist mode
   * is 0. `coefficients` is left as it is, and must be another array than `values`.
   */
  synthesise(coefficients: Doubles, values: Doubles, slope = -1): void {
    this.run(false, coefficients, values, slope);
  }

  /** The adjoint of `synthesise`, which without `slope` is its inverse. With `slope` it is minus the derivative. */
  analyse(values: Doubles, coefficients: Doubles, slope = -1): void {
    this.run(true, values, coefficients, slope);
  }

  /**
   * Where values that are needed no further can wait for `analyse`, if it is the next transform: in the array that its
   * second pass overwrites anyway. One array fewer then goes through the cache.
   */
  staging(coefficients: Doubles): Doubles | undefined {
    return this.passes.length === 2 ? coefficients : this.scratch;
  }

  private run(analyse: boolean, input: Doubles, output: Doubles, slope: number): void {
    const last = this.passes.length - 1;
    for (let pass = 0, from = input; pass <= last; pass++) {
      const axis = analyse ? last - pass : pass;
      const to = (last - pass) % 2 === 0 ? output : (this.scratch as Doubles);
      this.passes[axis].run(analyse, axis === slope, from, to);
      from = to;
    }
    output.touch();
  }
}
