/** NumPy's .npy format, versions 1 to 3, as specified in the documentation of `numpy.lib.format`. */
import { show } from '../support/check';
import { checkShape, type NdArray, reverseAxes, sizeOf, unreadable } from './array';
import { concatenate, doublesToBytes, startsWith, viewOf } from './bytes';

const MAGIC = '\x93NUMPY';
/** The data start at a multiple of this many bytes. */
const ALIGNMENT = 64;
/** NumPy's own limit on the length of a header. */
const MAX_HEADER = 10_000;

function halfToNumber(bits: number): number {
  const sign = bits >> 15 ? -1 : 1;
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** By NumPy's type code: a letter for the kind, and the size in bytes. */
const READERS = new Map<string, (view: DataView, at: number, isLittle: boolean) => number>([
  ['f8', (view, at, isLittle) => view.getFloat64(at, isLittle)],
  ['f4', (view, at, isLittle) => view.getFloat32(at, isLittle)],
  ['f2', (view, at, isLittle) => halfToNumber(view.getUint16(at, isLittle))],
  ['i8', (view, at, isLittle) => Number(view.getBigInt64(at, isLittle))],
  ['i4', (view, at, isLittle) => view.getInt32(at, isLittle)],
  ['i2', (view, at, isLittle) => view.getInt16(at, isLittle)],
  ['i1', (view, at) => view.getInt8(at)],
  ['u8', (view, at, isLittle) => Number(view.getBigUint64(at, isLittle))],
  ['u4', (view, at, isLittle) => view.getUint32(at, isLittle)],
  ['u2', (view, at, isLittle) => view.getUint16(at, isLittle)],
  ['u1', (view, at) => view.getUint8(at)],
  ['b1', (view, at) => (view.getUint8(at) === 0 ? 0 : 1)],
]);

const REFUSALS: Record<string, string> = {
  c: 'it holds complex numbers. Save the real part, array.real, instead.',
  O: 'it holds pickled Python objects. Save array.astype(float) instead.',
  U: 'it holds text, not numbers.',
  S: 'it holds text, not numbers.',
};

interface Contents {
  /** The type code without its byte order, such as `f8`. */
  readonly type: string;
  readonly isLittle: boolean;
  readonly isFortran: boolean;
  readonly shape: number[];
  readonly data: Uint8Array;
}

function withHeader(type: string, shape: readonly number[], data: Uint8Array): Uint8Array {
  const tuple = `(${shape.join(', ')}${shape.length === 1 ? ',' : ''})`;
  const dictionary = `{'descr': '<${type}', 'fortran_order': False, 'shape': ${tuple}, }`;
  const prefix = Uint8Array.from(`${MAGIC}\x01\0\0\0`, (character) => character.charCodeAt(0));
  const length = ALIGNMENT * Math.ceil((prefix.length + dictionary.length + 1) / ALIGNMENT) - prefix.length;
  viewOf(prefix).setUint16(8, length, true);
  return concatenate([prefix, `${dictionary.padEnd(length - 1)}\n`, data]);
}

function splitHeader(bytes: Uint8Array, name: string): [string, Uint8Array] {
  if (bytes.length === 0) unreadable(name, 'it is empty.');
  if (startsWith(bytes, 'PK')) unreadable(name, 'it is an archive such as .npz, not a single .npy array.');
  if (!startsWith(bytes, MAGIC)) unreadable(name, 'it is not a .npy file, as numpy.save writes them.');
  if (bytes.length < 12) unreadable(name, 'it is cut short within its header.');
  const version = bytes[6];
  if (version < 1 || version > 3)
    unreadable(name, `it has version ${version} of .npy; 1 to 3 are supported.`);
  const start = version === 1 ? 10 : 12;
  const length = version === 1 ? viewOf(bytes).getUint16(8, true) : viewOf(bytes).getUint32(8, true);
  if (start + length > bytes.length) unreadable(name, 'it is cut short within its header.');
  const header = new TextDecoder().decode(bytes.subarray(start, start + Math.min(length, MAX_HEADER)));
  return [header, bytes.subarray(start + length)];
}

function parse(bytes: Uint8Array, name: string): Contents {
  const [header, data] = splitHeader(bytes, name);
  const entry = (key: string, pattern: RegExp): string | undefined =>
    new RegExp(`['"]${key}['"]\\s*:\\s*${pattern.source}`).exec(header)?.[1];
  if (entry('descr', /(\[)/))
    unreadable(name, "it holds a structured array. Save one field, array['name'], instead.");
  const descr = entry('descr', /['"]([^'"]+)['"]/);
  const order = entry('fortran_order', /(True|False)/);
  // Python 2 wrote long integers as 3L.
  const lengths = entry('shape', /\(([\d\s,L]*)\)/)?.split(',');
  const shape = lengths
    ?.filter((length) => length.trim() !== '')
    .map((length) => Number(length.replace('L', '')));
  if (!descr || !order || !shape?.every(Number.isSafeInteger))
    return unreadable(name, 'its header is damaged.');
  return {
    type: descr.replace(/^[<>|=]/, ''),
    isLittle: descr[0] !== '>',
    isFortran: order === 'True',
    shape,
    data,
  };
}

function checkLength({ data }: Contents, expected: number, name: string): void {
  const fault = data.length < expected ? 'cut short' : 'damaged, or holds more than one array';
  if (data.length !== expected)
    unreadable(
      name,
      `it is ${fault}: its header announces ${expected} bytes of data, and ${data.length} follow.`,
    );
}

function toArray(contents: Contents, name: string): NdArray {
  const { type, isLittle, isFortran, shape, data } = contents;
  const read = READERS.get(type);
  if (!read)
    return unreadable(
      name,
      REFUSALS[type[0]] ?? `its type ${show(type)} is not supported. Save array.astype(float) instead.`,
    );
  const width = Number(type[1]);
  checkLength(contents, width * sizeOf(shape), name);
  const view = viewOf(data);
  const values = new Float64Array(sizeOf(shape));
  for (let k = 0; k < values.length; k++) values[k] = read(view, width * k, isLittle);
  return isFortran ? reverseAxes({ values, shape: [...shape].reverse() }) : { values, shape };
}

/** NumPy keeps text as UTF-32, padded with zeros. */
function toText(contents: Contents, name: string): string {
  const length = Number(contents.type.slice(1));
  checkLength(contents, 4 * length, name);
  const view = viewOf(contents.data);
  const points = Array.from({ length }, (_, k) => view.getUint32(4 * k, contents.isLittle));
  while (points.at(-1) === 0) points.pop();
  if (points.some((point) => point > 0x10ffff)) unreadable(name, 'its text is damaged.');
  return points.map((point) => String.fromCodePoint(point)).join('');
}

/** An array as little-endian doubles in C order, or a string as an array of no dimensions. */
export function encodeNpy(content: NdArray | string): Uint8Array {
  if (typeof content !== 'string') {
    checkShape(content, 'an array');
    return withHeader('f8', content.shape, doublesToBytes(content.values, 'little-endian'));
  }
  const characters = [...(content || '\0')];
  const data = new Uint8Array(4 * characters.length);
  const view = viewOf(data);
  characters.forEach((character, k) => view.setUint32(4 * k, character.codePointAt(0) ?? 0, true));
  return withHeader(`U${characters.length}`, [], data);
}

/** Reads floats, integers or booleans, in either order of axes and of bytes. `name` is for messages. */
export function decodeNpy(bytes: Uint8Array, name: string): NdArray {
  return toArray(parse(bytes, name), name);
}

/** Like `decodeNpy`, but also reads a single string. */
export function decodeNpyOrText(bytes: Uint8Array, name: string): NdArray | string {
  const contents = parse(bytes, name);
  const isText = /^U\d+$/.test(contents.type) && contents.shape.length === 0;
  return isText ? toText(contents, name) : toArray(contents, name);
}
