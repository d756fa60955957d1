/** Folders of results, as Node has them. */
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import * as path from 'node:path';
import { fileError } from './node';

export const join = path.join;

/** Makes a folder that can be written to, or a temporary one, and returns its full path. */
export function makeFolder(folder?: string): string {
  try {
    if (folder === undefined) return fs.mkdtempSync(path.join(tmpdir(), 'phasefield-'));
    fs.mkdirSync(folder, { recursive: true });
    fs.accessSync(folder, fs.constants.W_OK);
    return fs.realpathSync(folder);
  } catch (cause) {
    throw fileError('write to', folder ?? tmpdir(), cause);
  }
}

/** The names in a folder. On a network file system a listing is fresher than a question about one file. */
export function namesIn(folder: string): Set<string> {
  return new Set(fs.readdirSync(folder));
}

export function rename(from: string, to: string): void {
  fs.renameSync(from, to);
}

/** Removes a file or folder, if it is there. */
export function remove(target: string): void {
  fs.rmSync(target, { recursive: true, force: true });
}

/** A short name that stands for the content. */
export function digest(parts: readonly (string | Float64Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex').slice(0, 16);
}
