/** Gives the workspaces of a large run shared memory and threads, and takes both back when it ends. */
import { usableCores } from '../../support/threads';
import { Workspace } from '../workspace';

/** With fewer points for each, passing work between threads costs more than it saves. */
const POINTS_A_THREAD = 8192;
/** Beyond this, the speed of memory is the limit. */
const MOST_THREADS = 8;

/** The workspaces of the runs under way. There are several if one is started from within another. */
const open = new Set<Workspace[]>();

/** The run that is being set up, if it is to have threads. */
let sharing: { readonly threads: number; readonly workspaces: Workspace[] } | undefined;

/** A new workspace. If a run is being set up, it has that run's threads and ends with it. */
export function teamWorkspace(): Workspace {
  const workspace = new Workspace(sharing?.threads);
  sharing?.workspaces.push(workspace);
  return workspace;
}

export type Share = <T>(setUp: () => T) => T;

/** The threads that pay on a grid of so many points. */
export function threadsFor(points: number, limit = Infinity): number {
  return Math.max(1, Math.min(limit, usableCores(), MOST_THREADS, Math.floor(points / POINTS_A_THREAD)));
}

/**
 * Runs `job`. The team workspaces that are made within its `share` divide their work among `threads`.
 * They end with the job, and their memory then goes to later ones.
 */
export function withThreads<T>(threads: number, job: (share: Share) => T): T {
  const workspaces: Workspace[] = [];
  open.add(workspaces);
  try {
    return job((setUp) => {
      sharing = threads > 1 ? { threads, workspaces } : undefined;
      try {
        return setUp();
      } finally {
        sharing = undefined;
      }
    });
  } finally {
    open.delete(workspaces);
    for (const workspace of workspaces) workspace.close();
  }
}

/** After an interrupt, which skips the `finally` blocks above. The workspaces can still be read. */
export function dismissThreads(): void {
  sharing = undefined;
  for (const workspaces of open) for (const workspace of workspaces) workspace.dismissThreads();
  open.clear();
}
