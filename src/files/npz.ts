/** NumPy's .npz format: a zip archive of .npy files. */
import { unzipSync, type UnzipFileInfo, ZipPassThrough, zipSync } from 'fflate';
import { show } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { type NdArray, unreadable } from './array';
import { startsWith, viewOf } from './bytes';
import { decodeNpyOrText, encodeNpy } from './npy';

/** The limits of a zip archive without the Zip64 extension, and of what Node reads in one piece. */
const MAX_BYTES = 2 ** 31 - 2 ** 24;
const MAX_ENTRIES = 65_534;

/** Deflate cannot shrink data by more than this factor. */
const MAX_COMPRESSION = 1032;

/** The records of a zip archive that are read here: sections 4.3.12 and 4.3.16 of PKWARE's APPNOTE. */
const ENTRY = { signature: 0x02014b50, length: 46, crc: 16, variableLengths: [28, 30, 32] };
const END = { signature: 0x06054b50, length: 22, directoryStart: 16, maxComment: 65_535 };

/** The checksum of each entry, in the order of the archive's directory. fflate does not read them. */
function storedChecksums(bytes: Uint8Array, name: string): number[] {
  const view = viewOf(bytes);
  const earliest = Math.max(0, bytes.length - END.length - END.maxComment);
  let end = bytes.length - END.length;
  while (end >= earliest && view.getUint32(end, true) !== END.signature) end--;
  if (end < earliest) unreadable(name, 'it is cut short; the end of the archive is missing.');
  const checksums: number[] = [];
  let at = view.getUint32(end + END.directoryStart, true);
  while (at + ENTRY.length <= end && view.getUint32(at, true) === ENTRY.signature) {
    checksums.push(view.getInt32(at + ENTRY.crc, true));
    at += ENTRY.variableLengths.reduce((sum, field) => sum + view.getUint16(at + field, true), ENTRY.length);
  }
  return checksums;
}

function checksumOf(data: Uint8Array): number {
  const stream = new ZipPassThrough('');
  stream.ondata = () => {};
  stream.push(data, true);
  return stream.crc | 0;
}

function unzip(
  bytes: Uint8Array,
  name: string,
  filter: (entry: UnzipFileInfo) => boolean,
): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, { filter });
  } catch (cause) {
    if (cause instanceof PhasefieldError) throw cause;
    return unreadable(name, `the archive is damaged (${(cause as Error).message}).`, cause);
  }
}

/** The names of the archive's entries, after checking that they are `count` arrays of a plausible size. */
function listEntries(bytes: Uint8Array, name: string, count: number): string[] {
  const names = new Set<string>();
  let total = 0;
  unzip(bytes, name, (entry) => {
    if (names.size === count || names.has(entry.name))
      unreadable(name, "the archive's directory is damaged.");
    if (!entry.name.endsWith('.npy'))
      unreadable(name, `it is a zip archive, but not of NumPy arrays: it holds ${show(entry.name)}.`);
    total += entry.originalSize;
    if (total > MAX_COMPRESSION * bytes.length)
      unreadable(name, `the archive is damaged: its ${bytes.length} bytes claim to hold ${total}.`);
    if (total > MAX_BYTES)
      throw new PhasefieldError('limit', `'${name}' unpacks to more than the limit of 2 GB.`);
    names.add(entry.name);
    return false;
  });
  if (names.size !== count) unreadable(name, "the archive's directory is damaged.");
  return [...names];
}

/** An archive that `numpy.load` opens without pickle. The same entries always give the same bytes. */
export function encodeNpz(entries: Record<string, NdArray | string>): Uint8Array {
  const contents = Object.entries(entries);
  const size = contents.reduce(
    (sum, [, entry]) => sum + (typeof entry === 'string' ? 4 * entry.length : entry.values.byteLength),
    0,
  );
  if (size > MAX_BYTES || contents.length > MAX_ENTRIES)
    throw new PhasefieldError(
      'limit',
      `A .npz file holds at most 2 GB in ${MAX_ENTRIES} arrays, but this one needs ${(size / 1e9).toFixed(1)} GB in ${contents.length}.`,
    );
  const files = Object.fromEntries(contents.map(([key, entry]) => [`${key}.npy`, encodeNpy(entry)]));
  // Doubles hardly compress. Zip stores local time, so this date is the same in every time zone.
  return zipSync(files, { level: 0, mtime: new Date(1980, 0, 1, 12) });
}

/** The arrays and strings of an archive, compressed or not, by name. `name` is for messages. */
export function decodeNpz(bytes: Uint8Array, name: string): Record<string, NdArray | string> {
  if (bytes.length === 0) unreadable(name, 'it is empty.');
  if (!startsWith(bytes, 'PK')) unreadable(name, 'it is not a .npz archive.');
  const checksums = storedChecksums(bytes, name);
  const names = listEntries(bytes, name, checksums.length);
  const files = unzip(bytes, name, () => true);
  return Object.fromEntries(
    names.map((entry, k) => {
      if (checksumOf(files[entry]) !== checksums[k])
        unreadable(name, `the archive is damaged: the checksum of ${show(entry)} is wrong.`);
      return [entry.slice(0, -'.npy'.length), decodeNpyOrText(files[entry], `${name}/${entry}`)];
    }),
  );
}
