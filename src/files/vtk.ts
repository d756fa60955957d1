/** VTK's legacy format for structured points, which ParaView and VisIt open. */
import { reject } from '../support/check';
import { checkShape, type NdArray, reverseAxes, sizeOf } from './array';
import { concatenate, doublesToBytes } from './bytes';

export interface Lattice {
  /** The position of the first point, one number an axis. */
  readonly origin: readonly number[];
  /** The distance between neighbouring points, one number an axis. */
  readonly spacing: readonly number[];
}

/** VTK ends a name at white space, and reads %20 and the like as bytes of UTF-8. */
function escapeName(name: string): string {
  const escaped = encodeURIComponent(name);
  if (escaped === '' || escaped.length > 255) reject('The name of a VTK field', name, '1 to 255 characters');
  return escaped;
}

/** Named fields of one shape, in 1 to 3 dimensions, as binary doubles. */
export function encodeVtk(fields: Record<string, NdArray>, { origin, spacing }: Lattice): Uint8Array {
  const entries = Object.entries(fields);
  if (entries.length === 0) reject('The fields of a VTK file', fields, 'at least one');
  const { shape } = entries[0][1];
  if (shape.length < 1 || shape.length > 3) reject('The shape of a VTK field', shape, 'of 1 to 3 dimensions');
  for (const list of [origin, spacing])
    if (list.length !== shape.length) reject('Origin and spacing', list, `${shape.length} numbers each`);
  const triple = (list: readonly number[], filler: number): string =>
    [...list, filler, filler].slice(0, 3).join(' ');
  const header = [
    '# vtk DataFile Version 3.0',
    'phasefield',
    'BINARY',
    'DATASET STRUCTURED_POINTS',
    `DIMENSIONS ${triple(shape, 1)}`,
    `ORIGIN ${triple(origin, 0)}`,
    `SPACING ${triple(spacing, 1)}`,
    `POINT_DATA ${sizeOf(shape)}\n`,
  ];
  const data = entries.flatMap(([name, field], k) => {
    checkShape(field, name);
    if (String(field.shape) !== String(shape))
      reject(`The shape of ${name}`, field.shape, `[${shape.join(', ')}]`);
    // By default VTK's reader skips all SCALARS but the first, while it reads every array of a FIELD.
    const heading =
      k === 0
        ? `SCALARS ${escapeName(name)} double 1\nLOOKUP_TABLE default\n`
        : `${k === 1 ? `FIELD fields ${entries.length - 1}\n` : ''}${escapeName(name)} 1 ${sizeOf(shape)} double\n`;
    // In VTK x varies fastest.
    return [heading, doublesToBytes(reverseAxes(field).values, 'big-endian'), '\n'];
  });
  return concatenate([header.join('\n'), ...data]);
}
