/** Writes the PNG format (ISO 15948). pngjs, with which we read it, cannot write a palette. */
import { crc32, deflate } from '../support/node';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const COLOR_TYPE = { palette: 3, rgba: 6 };

function concatenated(parts: Uint8Array[]): Uint8Array {
  const all = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let start = 0;
  for (const part of parts) {
    all.set(part, start);
    start += part.length;
  }
  return all;
}

const word = (value: number): Uint8Array => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);

function chunk(type: string, content: Uint8Array): Uint8Array {
  const body = concatenated([new TextEncoder().encode(type), content]);
  return concatenated([word(content.length), body, word(crc32(body))]);
}

/** `data` holds, row by row, an index into `palette` for each pixel or, without one, its four RGBA bytes. */
export function encodePng(
  { width, height, data }: { width: number; height: number; data: Uint8Array },
  { palette, level }: { palette?: number[][]; level: number },
): Uint8Array {
  const stride = data.length / height;
  // Each row starts with the number of its filter, which is 0 for none.
  const rows = new Uint8Array(data.length + height);
  for (let y = 0; y < height; y++)
    rows.set(data.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  const format = Uint8Array.of(8, palette ? COLOR_TYPE.palette : COLOR_TYPE.rgba, 0, 0, 0);
  return concatenated([
    SIGNATURE,
    chunk('IHDR', concatenated([word(width), word(height), format])),
    ...(palette ? [chunk('PLTE', Uint8Array.from(palette.flat()))] : []),
    chunk('IDAT', deflate(rows, level)),
    chunk('IEND', new Uint8Array()),
  ]);
}
