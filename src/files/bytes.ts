/** Small operations on bytes that several formats need. */

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Whether the bytes start with `signature`, whose characters stand for one byte each. */
export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, k) => bytes[k] === character.charCodeAt(0));
}

export function doublesToBytes(values: Float64Array, order: 'little-endian' | 'big-endian'): Uint8Array {
  const bytes = new Uint8Array(8 * values.length);
  const view = viewOf(bytes);
  const isLittle = order === 'little-endian';
  for (let k = 0; k < values.length; k++) view.setFloat64(8 * k, values[k], isLittle);
  return bytes;
}

/** Joins bytes and text, the latter as UTF-8. */
export function concatenate(parts: readonly (Uint8Array | string)[]): Uint8Array {
  const pieces = parts.map((part) => (typeof part === 'string' ? new TextEncoder().encode(part) : part));
  const joined = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    joined.set(piece, offset);
    offset += piece.length;
  }
  return joined;
}
