import type { Content } from './wire';

/** History is not kept from one start of the kernel to the next, so there is only one session. */
const SESSION = 1;

interface Entry {
  readonly line: number;
  readonly code: string;
  readonly result: unknown;
}

function globPattern(glob: string): RegExp {
  const escaped = glob.replace(/[\\^$.+()[\]{}|]/g, '\\$&');
  return new RegExp(`^${escaped.replace(/\*+/g, '.*').replaceAll('?', '.')}$`, 's');
}

/** The cells run so far, for `history_request`. */
export class History {
  private readonly entries: Entry[] = [];

  add(line: number, code: string, result: unknown = null): void {
    this.entries.push({ line, code, result });
  }

  query(request: Content): unknown[] {
    return this.select(request).map(({ line, code, result }) => [
      SESSION,
      line,
      request.output ? [code, result] : code,
    ]);
  }

  private select({ hist_access_type, session, start, stop, n, pattern, unique }: Content): Entry[] {
    if (hist_access_type === 'range') {
      if (session && session !== SESSION) return [];
      return this.entries.filter(({ line }) => line >= Number(start ?? 0) && line < Number(stop || Infinity));
    }
    let found = this.entries;
    if (hist_access_type === 'search') {
      const glob = globPattern(String(pattern ?? '*'));
      const latest = new Map(found.map(({ code, line }) => [code, line]));
      found = found.filter(({ code, line }) => glob.test(code) && (!unique || latest.get(code) === line));
    }
    return typeof n === 'number' ? found.slice(Math.max(0, found.length - n)) : found;
  }
}
