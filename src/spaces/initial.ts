/** Turns whatever was passed to `.initial()` into a `Shape`. */
import { parse } from '../compute/parse';
import { finite, reject } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { Field } from './field';
import { AXIS_NAMES, sameBox, samePoints, settingsOf } from './grid';
import { resample } from './resample';
import { checkAxes, sampleFormula, sampleFunction } from './sample';
import { Shape } from './shape';

/** The start of one field: a formula in `x`, `y`, `z`; a function of them; a constant; a field; a `field.*` shape. */
export type Start = string | ((x: number, y: number, z: number) => number) | number | Field | Shape;

function fromField(given: Field, label: string): Shape {
  const copy = new Field(given.grid, given.values.slice());
  const sample: Shape['sample'] = (grid) => {
    if (samePoints(grid, copy.grid)) return copy.values.slice();
    if (sameBox(grid, copy.grid)) return resample(copy, grid).values;
    const message = `${label} has ${copy.grid}, but the simulation has ${grid}. Only n may differ.`;
    throw new PhasefieldError('argument', message);
  };
  return new Shape({ shape: 'field', n: [...copy.grid.n] }, sample, settingsOf(copy.grid));
}

export function toShape(start: unknown, label: string, parameters: Readonly<Record<string, number>>): Shape {
  if (start instanceof Shape) return start;
  if (start instanceof Field) return fromField(start, label);
  if (typeof start === 'number') {
    return new Shape({ shape: 'constant', value: finite(start, label) }, (grid) =>
      new Float64Array(grid.points).fill(start),
    );
  }
  if (typeof start === 'function') {
    return new Shape({ shape: 'function' }, (grid) => sampleFunction(grid, start as () => number));
  }
  if (typeof start !== 'string') {
    return reject(
      label,
      start,
      'a formula, a function (x, y, z) => number, a number, a field or a shape such as field.noise()',
    );
  }
  const formula = parse(start, { label, variables: AXIS_NAMES, parameters });
  return new Shape({ shape: 'formula', formula: start }, (grid) => {
    checkAxes(formula, grid.dimension, label);
    return sampleFormula(grid, formula, 0);
  });
}
