/** Fields to and from the files of other programs. */
import { unreadable, type NdArray } from '../files/array';
import { decodeCsv, encodeCsv } from '../files/csv';
import { decodeNpy, encodeNpy } from '../files/npy';
import { decodePng } from '../files/png';
import { encodeVtk } from '../files/vtk';
import { checkOptions, finite, listOf, reject, text } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { readBytes, writeAtomically } from '../support/node';
import type { Grid } from './grid';
import { Shape } from './shape';

export interface FieldFileOptions {
  /** For a picture, the values of black and of white. Default: `[-1, 1]`. */
  range?: [number, number];
}

const DECODERS = new Map([
  ['npy', decodeNpy],
  ['csv', decodeCsv],
  ['tsv', decodeCsv],
  ['txt', decodeCsv],
  ['png', decodePng],
]);

const extensionOf = (path: string): string => path.slice(path.lastIndexOf('.') + 1).toLowerCase();

export function saveField(grid: Grid, values: Float64Array, path: string): void {
  const array = { values, shape: [...grid.shape] };
  switch (extensionOf(text(path, 'save: path'))) {
    case 'npy':
      return writeAtomically(path, encodeNpy(array));
    case 'csv':
      return writeAtomically(path, encodeCsv(array));
    case 'vtk':
      return writeAtomically(
        path,
        encodeVtk({ field: array }, { origin: grid.axes.map((axis) => axis[0]), spacing: grid.spacing }),
      );
    default:
      return reject(
        'save: path',
        path,
        'a file name that ends in .npy, .csv or .vtk (for a picture, use .plot().save)',
      );
  }
}

function readArray(path: string, options?: FieldFileOptions): NdArray {
  const extension = extensionOf(text(path, 'field.load: path'));
  const decode = DECODERS.get(extension);
  if (!decode)
    reject(
      'field.load: path',
      path,
      'a file name that ends in .npy, .csv, .tsv, .txt or .png (for a saved run, use load)',
    );
  const { range } = checkOptions<FieldFileOptions>(options, 'field.load', {
    range: (value, name) =>
      listOf(finite)(value, name).length === 2
        ? (value as [number, number])
        : reject(name, value, 'two numbers'),
  });
  if (range && extension !== 'png')
    throw new PhasefieldError('argument', 'field.load: range is for pictures only.');
  const { values, shape } = decode(readBytes(path), path);
  if (extension !== 'png') return { values, shape };
  const [black, white] = range ?? [-1, 1];
  return { values: values.map((grey) => black + (white - black) * grey), shape };
}

export function loadField(path: string, options?: FieldFileOptions): Shape {
  const array = readArray(path, options);
  const shape = array.shape.filter((n) => n !== 1);
  if (shape.length < 1 || shape.length > 3 || shape.includes(0)) {
    unreadable(
      path,
      `it holds an array of shape (${array.shape.join(', ')}), but a field has 1 to 3 axes of at least 2 points`,
    );
  }
  const sample = (grid: Grid): Float64Array => {
    if (grid.shape.join() === shape.join()) return array.values.slice();
    const message = `'${path}' has ${shape.join(' × ')} values, but the grid has ${grid.shape.join(' × ')} points. Leave n out, or make it match.`;
    throw new PhasefieldError('argument', message);
  };
  return new Shape({ shape: 'file', path, ...options }, sample, { n: shape, proportions: shape });
}
