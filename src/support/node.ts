/** Everything that the library needs from Node. A port to the browser replaces this file. */
import * as fs from 'node:fs';
import * as os from 'node:os';
import { PhasefieldError } from './errors';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
};

function fileError(verb: string, path: string, cause: unknown): PhasefieldError {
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

/** The WebAssembly build of FFTW. */
export function readFftwBinary(): Uint8Array {
  return fs.readFileSync(require.resolve('#fftw'));
}

/** The memory of this machine or container, in bytes. */
export function totalMemory(): number {
  return Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
}
