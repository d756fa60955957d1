/** Files, memory and native modules, as Node has them. A port to the browser replaces this file. */
import * as fs from 'node:fs';
import * as os from 'node:os';
import { deflateSync } from 'node:zlib';
import type { Resvg } from '@resvg/resvg-js';
import { PhasefieldError } from './errors';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EEXIST: 'a file has that name',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
};

export function fileError(verb: string, path: string, cause: unknown): PhasefieldError {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new PhasefieldError('file', `Cannot ${verb} '${path}': ${REASONS[code] ?? message}.`, { cause });
}

export function readBytes(path: string): Uint8Array {
  try {
    return fs.readFileSync(path);
  } catch (cause) {
    throw fileError('read', path, cause);
  }
}

/** Writes a file so that, whatever happens, `path` holds either its old content or all of the new. */
export function writeAtomically(path: string, content: Uint8Array | string): void {
  const temporary = `${path}.${process.pid}.${Math.random().toString(36).slice(2, 8)}.tmp`;
  try {
    fs.writeFileSync(temporary, content, { flush: true });
    fs.renameSync(temporary, path);
  } catch (cause) {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
    throw fileError('write', path, cause);
  }
}

/** The WebAssembly build of FFTW, with a memory of its own or for one that threads share. */
export function readFftwBinary(memory: 'own' | 'shared'): Uint8Array {
  return fs.readFileSync(require.resolve(memory === 'own' ? '#fftw' : '#fftw-shared'));
}

/** The memory of this machine or container, in bytes. */
export function totalMemory(): number {
  return Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
}

export { crc32 } from 'node:zlib';

/** Compresses to the zlib format, at a level from 0 (not at all) to 9. */
export function deflate(bytes: Uint8Array, level: number): Uint8Array {
  return deflateSync(bytes, { level });
}

export function toBase64(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');
}

/** The SVG rasteriser, a native module that is loaded only when a picture is drawn. */
export function loadResvg(): typeof Resvg {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (require('@resvg/resvg-js') as { Resvg: typeof Resvg }).Resvg;
}

/** The path of the font in which figures are set. */
export function fontFile(): string {
  return require.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf');
}

/** The source of Plotly for the browser. */
export function readPlotlyScript(): string {
  return fs.readFileSync(require.resolve('#plotly'), 'utf8');
}

/** The processor time that this process has used. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
