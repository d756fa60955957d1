import type { Grid, GridOptions } from './grid';

/** What a shape may take from the model that it starts. */
export interface ShapeContext {
  /** The `w` of the model's flat interface `tanh(distance / w)`, if it has one. */
  readonly interfaceWidth?: number;
  /** The field's values within and outside a body. Default: 1 and -1. */
  readonly phases?: readonly [number, number];
  /** Which of the model's fields is being set, from 0. */
  readonly fieldIndex: number;
}

/** What starting data implies about the grid, where `.grid()` is silent. */
export interface GridHints extends GridOptions {
  readonly dimension?: number;
  /** The ratios of the sides of the box. The longest has the model's default size. */
  readonly proportions?: readonly number[];
}

/** Starting data that takes its values once the grid is known. Pass it to `.initial()`. */
export class Shape {
  constructor(
    /** Its name and options, as they appear in `run.settings`. */
    readonly settings: { readonly shape: string } & Readonly<Record<string, unknown>>,
    /** @internal */
    readonly sample: (grid: Grid, context: ShapeContext) => Float64Array,
    /** @internal */
    readonly hints: GridHints = {},
  ) {}
}
