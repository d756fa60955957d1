/** The plain arrays that files are read into and written from. */
import { reject } from '../support/check';
import { PhasefieldError } from '../support/errors';

/** Numbers in C order: the first index, x, varies slowest. An empty shape is a single number. */
export interface NdArray {
  readonly values: Float64Array;
  readonly shape: readonly number[];
}

export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((product, length) => product * length, 1);
}

/** Throws unless the values fill the shape. */
export function checkShape({ values, shape }: NdArray, name: string): void {
  if (!shape.every((length) => Number.isInteger(length) && length >= 0) || sizeOf(shape) !== values.length)
    reject(`The shape of ${name}`, shape, `that of its ${values.length} values`);
}

/** The same numbers with the order of the axes reversed, which turns C order into Fortran order and back. */
export function reverseAxes({ values, shape }: NdArray): NdArray {
  const reversed = new Float64Array(values.length);
  const strides = shape.map((_, axis) => sizeOf(shape.slice(0, axis)));
  const index = shape.map(() => 0);
  let target = 0;
  for (let source = 0; source < values.length; source++) {
    reversed[target] = values[source];
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      target += strides[axis];
      if (++index[axis] < shape[axis]) break;
      target -= shape[axis] * strides[axis];
      index[axis] = 0;
    }
  }
  return { values: reversed, shape: [...shape].reverse() };
}

/** Throws the error for a file whose content cannot be used. `reason` is one or more sentences. */
export function unreadable(name: string, reason: string, cause?: unknown): never {
  throw new PhasefieldError('file', `Cannot read '${name}': ${reason}`, { cause });
}
