/** From what the user has chosen to a model, grid and scheme with nothing left open. */
import type { Expression } from '../compute/expression';
import { parse } from '../compute/parse';
import type { Model } from '../models/model';
import { chooseScheme, type SchemeChoice } from '../schemes/registry';
import { exactFields } from '../schemes/observations';
import type { Scheme, Setup } from '../schemes/scheme';
import type { Outline } from '../spaces/curves/outline';
import { FEWEST_SEGMENTS, lengthOf, total } from '../spaces/curves/polygon';
import { Field, type Fields } from '../spaces/field';
import { AXIS_NAMES, dimensionOf, Grid, type GridOptions, type GridSettings } from '../spaces/grid';
import { toShape } from '../spaces/initial';
import { checkAxes, checkFinite } from '../spaces/sample';
import type { GridHints, Shape } from '../spaces/shape';
import { checkOptions, integer } from '../support/check';

/** What the calls on a simulation have said so far. */
export interface Choices {
  readonly model: Model;
  /** The options that the model was given, without its defaults. */
  readonly modelOptions: object;
  readonly grid: GridOptions;
  readonly initial: Readonly<Record<string, Shape>>;
  /** In place of `initial`, for a sharp-interface model. */
  readonly outline?: Outline;
  readonly exact?: ExactSolution;
  readonly scheme?: SchemeChoice;
}

/** A manufactured solution for each field. */
export interface ExactSolution {
  readonly formulas: Readonly<Record<string, string>>;
  readonly expressions: Readonly<Record<string, Expression>>;
}

export interface System extends Setup<object> {
  readonly scheme: Scheme;
}

/** The fewest and the most points along an axis when `n` is left open, in 1, 2 and 3 dimensions. */
const DEFAULT_POINTS = [
  [256, 4096],
  [128, 512],
  [32, 64],
];

const MOST_SEGMENTS = 100_000;

/** The next of 2^k and 3 x 2^k. */
function convenient(n: number): number {
  const power = 2 ** Math.ceil(Math.log2(n));
  return 0.75 * power >= n ? 0.75 * power : power;
}

export function parseExact(model: Model, formulas: Readonly<Record<string, string>>): ExactSolution {
  const scope = { label: 'exact', variables: [...AXIS_NAMES, 't'], parameters: model.parameters };
  return {
    formulas,
    expressions: Object.fromEntries(model.fields.map((name) => [name, parse(formulas[name], scope)])),
  };
}

/** The start of each field: the user's, or else the model's. */
export function shapesOf({ model, initial }: Choices): Record<string, Shape> {
  const shapeOf = (name: string): Shape =>
    initial[name] ?? toShape(model.defaults.initial[name], 'initial', model.parameters);
  return Object.fromEntries(model.fields.map((name) => [name, shapeOf(name)]));
}

/** The start of a sharp-interface model: the user's, or else the model's. */
export const outlineOf = ({ model, outline }: Choices): Outline | undefined => outline ?? model.curves?.start;

/** Curves need no box: their grid has only the number of segments. */
export function checkCurveGrid(options: unknown): GridOptions {
  const segments = integer(FEWEST_SEGMENTS, MOST_SEGMENTS);
  return checkOptions<{ n: number }>(options, 'The grid of a sharp-interface model', {
    n: (value, name) => segments(Array.isArray(value) && value.length === 1 ? value[0] : value, name),
  });
}

/** The starting curves, and their arc length as a grid. */
function curvesOn(outline: Outline, n: number): Pick<System, 'grid' | 'curves'> {
  const curves = outline.sample(n);
  const boundary = curves.every(({ closed }) => closed) ? 'periodic' : 'no-flux';
  const size = [total(curves, lengthOf)];
  const grid = new Grid({ n: [n], size, origin: [0], boundary: [boundary], nyquist: 'keep', dealias: false });
  return { grid, curves };
}

function gridSettings({ model, grid, initial, exact }: Choices): GridSettings {
  const hints: GridHints = exact
    ? {}
    : Object.assign(
        {},
        ...Object.values(initial)
          .map((shape) => shape.hints)
          .reverse(),
      );
  const fallback = model.defaults.grid;
  const dimension = dimensionOf(grid) ?? dimensionOf(hints) ?? hints.dimension ?? dimensionOf(fallback) ?? 2;
  function perAxis<Key extends 'n' | 'size' | 'origin' | 'boundary'>(
    key: Key,
  ): GridSettings[Key] | undefined {
    const fits = (value: unknown): boolean =>
      value !== undefined && (!Array.isArray(value) || value.length === dimension);
    const value = [grid[key], hints[key], fallback[key]].find(fits) ?? [fallback[key]].flat()[0];
    return (
      Array.isArray(value) || value === undefined ? value : Array(dimension).fill(value)
    ) as GridSettings[Key];
  }
  const { proportions } = hints;
  const size = (perAxis('size') as number[]).map((length, axis) =>
    grid.size === undefined && proportions?.length === dimension
      ? (length * proportions[axis]) / Math.max(...proportions)
      : length,
  );
  const [fewest, most] = DEFAULT_POINTS[dimension - 1];
  const longest = Math.max(...size);
  const along = Math.min(most, Math.max(fewest, longest / model.defaults.spacing));
  return {
    n: perAxis('n') ?? size.map((length) => convenient(Math.max(4, (along * length) / longest))),
    size,
    origin: perAxis('origin') ?? size.map(() => 0),
    boundary: perAxis('boundary') ?? size.map(() => 'periodic'),
    nyquist: grid.nyquist ?? hints.nyquist ?? fallback.nyquist ?? 'keep',
    dealias: grid.dealias ?? hints.dealias ?? fallback.dealias ?? false,
  };
}

export function systemOf(choices: Choices): System {
  const { model, exact } = choices;
  const { name, options: usual } = model.defaults.scheme;
  const { scheme, options } = choices.scheme ?? chooseScheme(model, name, usual);
  const outline = outlineOf(choices);
  if (outline)
    return {
      model,
      scheme,
      options,
      ...curvesOn(
        outline,
        (choices.grid.n as number | undefined) ?? outline.segments(model.defaults.spacing),
      ),
    };
  const settings = gridSettings(choices);
  const grid = new Grid(settings, scheme.placement?.(model, settings));
  for (const solution of Object.values(exact?.expressions ?? {}))
    checkAxes(solution, grid.dimension, 'exact');
  return { model, grid, scheme, options, exact: exact?.expressions };
}

export function initialFields(choices: Choices, system: System): Fields {
  const { model, grid } = system;
  if (system.exact) return exactFields(system, 0);
  const { interfaceWidth, phases } = model;
  const fields = Object.entries(shapesOf(choices)).map(([name, shape], fieldIndex) => {
    const values = shape.sample(grid, { interfaceWidth, phases, fieldIndex });
    return [name, new Field(grid, checkFinite(grid, values, `The initial ${name}`))];
  });
  const initial: Fields = Object.fromEntries(fields);
  return model.admit?.(initial) ?? initial;
}
