/** Pictures as starting data. */
import { PNG, type PNGWithMetadata } from 'pngjs';
import { PhasefieldError } from '../support/errors';
import { type NdArray, unreadable } from './array';
import { startsWith, viewOf } from './bytes';

const SIGNATURE = '\x89PNG\r\n\x1a\n';
const MAX_SIDE = 8192;

/** Where the header, which always comes first, keeps the picture's size and the bits of a sample. */
const HEADER = { width: 16, height: 20, depth: 24, end: 33 };

/** The weights of red, green and blue in grey, in thousandths (ITU-R BT.601). */
const LUMA = [299, 587, 114];

function checkHeader(bytes: Uint8Array, name: string): void {
  if (startsWith(bytes, '\xff\xd8\xff')) unreadable(name, 'it is a JPEG picture. Save it as PNG.');
  if (!startsWith(bytes, SIGNATURE)) unreadable(name, 'it is not a PNG picture.');
  if (bytes.length < HEADER.end) unreadable(name, 'the picture is cut short.');
  const [width, height] = [HEADER.width, HEADER.height].map((at) => viewOf(bytes).getUint32(at));
  if (width * height > MAX_SIDE ** 2)
    throw new PhasefieldError(
      'limit',
      `'${name}' has ${width} x ${height} pixels; the limit is ${MAX_SIDE} x ${MAX_SIDE}.`,
    );
}

/** Some editors leave bytes after the last chunk. Viewers ignore them, and pngjs refuses them. */
function upToLastChunk(bytes: Uint8Array): Uint8Array {
  const view = viewOf(bytes);
  // A chunk is its length, its type, its data and a checksum.
  for (let at = SIGNATURE.length; at + 12 <= bytes.length; at += 12 + view.getUint32(at))
    if (startsWith(bytes.subarray(at + 4), 'IEND')) return bytes.subarray(0, at + 12);
  return bytes;
}

/**
 * The grey of each pixel, from 0 for black to 1 for white, with transparency laid over white. The shape is
 * `[width, height]`, with x to the right and y upward. `name` is for messages.
 */
export function decodePng(bytes: Uint8Array, name: string): NdArray {
  checkHeader(bytes, name);
  const isDeep = bytes[HEADER.depth] === 16;
  let picture: PNGWithMetadata;
  try {
    picture = PNG.sync.read(Buffer.from(upToLastChunk(bytes)), { skipRescale: isDeep });
  } catch (cause) {
    return unreadable(name, 'the picture is damaged or cut short.', cause);
  }
  const { width, height, data: rgba } = picture;
  const white = isDeep ? 65535 : 255;
  const values = new Float64Array(width * height);
  for (let x = 0; x < width; x++)
    for (let y = 0; y < height; y++) {
      const at = 4 * ((height - 1 - y) * width + x);
      const grey = (LUMA[0] * rgba[at] + LUMA[1] * rgba[at + 1] + LUMA[2] * rgba[at + 2]) / (1000 * white);
      const alpha = rgba[at + 3] / white;
      values[x * height + y] = alpha * grey + (1 - alpha);
    }
  return { values, shape: [width, height] };
}
