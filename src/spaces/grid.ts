/** Boxes and the points on them. */
import {
  boolean,
  checkOptions,
  finite,
  integer,
  listOf,
  oneOf,
  positive,
  reject,
  show,
} from '../support/check';
import type { Check } from '../support/check';
import { PhasefieldError } from '../support/errors';

export type Boundary = 'periodic' | 'no-flux';

/** An array has one entry for each axis and sets the dimension, 1 to 3. A single value stands for all axes. */
export interface GridOptions {
  /** The number of intervals, at least 2. Any number works; products of 2, 3 and 5 are fastest. Default: enough for the model. */
  n?: number | readonly number[];
  /** The lengths of the box. Default: the model's, mostly 2 pi. */
  size?: number | readonly number[];
  /** The lower corner of the box. Default: 0. */
  origin?: number | readonly number[];
  /**
   * `'periodic'`: points at `origin + i*size/n`, Fourier series. `'no-flux'`: walls, points at the cell centres,
   * cosine series. Default: the model's, mostly `'periodic'`.
   */
  boundary?: Boundary | readonly Boundary[];
  /** Whether the Laplacian keeps the highest mode of a periodic axis with even `n`, or takes it as 0. Default: `'keep'`. */
  nyquist?: 'keep' | 'zero';
  /** Whether to keep only the lowest two thirds of the modes of each axis, in the start and ever after. Default: false. */
  dealias?: boolean;
}

/** Grid options with nothing left open. */
export interface GridSettings {
  readonly n: readonly number[];
  readonly size: readonly number[];
  readonly origin: readonly number[];
  readonly boundary: readonly Boundary[];
  readonly nyquist: 'keep' | 'zero';
  readonly dealias: boolean;
}

/** Where the points of an axis lie: at the start of each interval, at its centre, or at both its ends. */
export type Placement = 'starts' | 'centres' | 'vertices';

export const AXIS_NAMES = ['x', 'y', 'z'] as const;

const PER_AXIS = ['n', 'size', 'origin', 'boundary'] as const;

export function perAxis<T>(item: Check<T>): Check<T | T[]> {
  return (value, name) => {
    if (!Array.isArray(value)) return item(value, name);
    if (value.length < 1 || value.length > 3) reject(name, value, 'one value, or an array of 1 to 3');
    return listOf(item)(value, name);
  };
}

/** The dimension that the arrays among the options agree on, if there are any. */
export function dimensionOf(options: GridOptions): number | undefined {
  const arrays = PER_AXIS.filter((key) => Array.isArray(options[key]));
  const lengths = arrays.map((key) => (options[key] as unknown[]).length);
  if (lengths.some((length) => length !== lengths[0])) {
    const given = arrays.map((key) => `${key} is ${show(options[key])}`).join(' and ');
    throw new PhasefieldError(
      'argument',
      `grid: ${given}, but the arrays must have one length, the dimension.`,
    );
  }
  return lengths[0];
}

export function checkGridOptions(options: unknown): GridOptions {
  const checked = checkOptions<GridOptions>(options, 'grid', {
    n: perAxis(integer(2)),
    size: perAxis(positive),
    origin: perAxis(finite),
    boundary: perAxis(oneOf(['periodic', 'no-flux'])),
    nyquist: oneOf(['keep', 'zero']),
    dealias: boolean,
  });
  dimensionOf(checked);
  return checked;
}

/** The points at which a field has values. */
export class Grid implements GridSettings {
  /** The number of intervals along each axis. */
  readonly n: readonly number[];
  /** The lengths of the box. */
  readonly size: readonly number[];
  /** The lower corner of the box. */
  readonly origin: readonly number[];
  readonly boundary: readonly Boundary[];
  readonly nyquist: 'keep' | 'zero';
  readonly dealias: boolean;
  /** Where the points of each axis lie. */
  readonly placement: readonly Placement[];
  /** The number of points along each axis: `n`, or `n + 1` on vertices. */
  readonly shape: readonly number[];

  constructor(settings: GridSettings, placement?: readonly Placement[]) {
    this.n = Object.freeze([...settings.n]);
    this.size = Object.freeze([...settings.size]);
    this.origin = Object.freeze([...settings.origin]);
    this.boundary = Object.freeze([...settings.boundary]);
    this.nyquist = settings.nyquist;
    this.dealias = settings.dealias;
    this.placement = placement ?? this.boundary.map((kind) => (kind === 'periodic' ? 'starts' : 'centres'));
    this.shape = Object.freeze(this.n.map((n, axis) => (this.placement[axis] === 'vertices' ? n + 1 : n)));
  }

  get dimension(): number {
    return this.n.length;
  }

  /** The number of points in all. */
  get points(): number {
    return this.shape.reduce((a, b) => a * b);
  }

  /** The length, area or volume of the box. */
  get volume(): number {
    return this.size.reduce((a, b) => a * b);
  }

  /** The distance between neighbouring points along each axis. */
  get spacing(): number[] {
    return this.size.map((size, axis) => size / this.n[axis]);
  }

  /** The coordinates of the points along each axis. */
  get axes(): Float64Array[] {
    return this.shape.map((length, axis) => {
      const shift = this.placement[axis] === 'centres' ? 0.5 : 0;
      return Float64Array.from(
        { length },
        (_, i) => this.origin[axis] + ((i + shift) * this.size[axis]) / this.n[axis],
      );
    });
  }

  toString(): string {
    const short = (value: number): number => Number(value.toPrecision(4));
    const box = this.size.map((size, i) => `[${short(this.origin[i])}, ${short(this.origin[i] + size)}]`);
    const walls = new Set(this.boundary).size === 1 ? this.boundary[0] : this.boundary.join(' × ');
    return `${this.shape.join(' × ')} points on ${box.join(' × ')}, ${walls}`;
  }
}

export function settingsOf({ n, size, origin, boundary, nyquist, dealias }: GridSettings): GridSettings {
  return { n: [...n], size: [...size], origin: [...origin], boundary: [...boundary], nyquist, dealias };
}

/** Whether two grids cover the same box, to rounding, with the same walls. */
export function sameBox(a: Grid, b: Grid): boolean {
  const near = (p: number, q: number, axis: number): boolean => Math.abs(p - q) <= 1e-12 * a.size[axis];
  return (
    a.boundary.join() === b.boundary.join() &&
    a.size.every((size, axis) => near(size, b.size[axis], axis) && near(a.origin[axis], b.origin[axis], axis))
  );
}

export function samePoints(a: Grid, b: Grid): boolean {
  return sameBox(a, b) && a.placement.join() === b.placement.join() && a.shape.join() === b.shape.join();
}

/** Visits every point, x slowest, with the entry of each axis's table there; an absent axis gives `absent`. */
export function forEachPoint(
  tables: readonly ArrayLike<number>[],
  visit: (index: number, a: number, b: number, c: number) => void,
  absent = 0,
): void {
  const [first, second = [absent], third = [absent]] = tables;
  let index = 0;
  for (let i = 0; i < first.length; i++) {
    for (let j = 0; j < second.length; j++) {
      for (let k = 0; k < third.length; k++) visit(index++, first[i], second[j], third[k]);
    }
  }
}

/** The quadrature weights along each axis: the spacing, halved at the ends of a vertex axis. */
export function quadratureWeights(grid: Grid): Float64Array[] {
  return grid.spacing.map((h, axis) => {
    const weights = new Float64Array(grid.shape[axis]).fill(h);
    if (grid.placement[axis] === 'vertices') weights[0] = weights[grid.n[axis]] = h / 2;
    return weights;
  });
}
