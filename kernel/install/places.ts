/** Where Jupyter looks for kernels and extensions: https://docs.jupyter.org/en/latest/use/jupyter-directories.html */
import { spawnSync } from 'node:child_process';
import * as os from 'node:os';
import * as path from 'node:path';
import { PhasefieldError } from '../../src/support/errors';

export interface Machine {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  home: string;
}

/** At most one of these is given. */
export interface Place {
  user?: boolean;
  sysPrefix?: boolean;
  prefix?: string;
}

/** The folder that `jupyter --data-dir` prints. */
export function userDataFolder({ platform, env, home }: Machine): string {
  if (env.JUPYTER_DATA_DIR) return env.JUPYTER_DATA_DIR;
  if (platform === 'darwin') return path.posix.join(home, 'Library', 'Jupyter');
  if (platform !== 'win32') return path.posix.join(env.XDG_DATA_HOME || `${home}/.local/share`, 'jupyter');
  if (env.APPDATA) return path.win32.join(env.APPDATA, 'jupyter');
  return path.win32.join(env.JUPYTER_CONFIG_DIR || `${home}\\.jupyter`, 'data');
}

/** The `sys.prefix` of the Python in use, which is that of the active environment if there is one. */
function pythonPrefix(): string {
  const active = process.env.VIRTUAL_ENV || process.env.CONDA_PREFIX;
  if (active) return active;
  for (const python of ['python3', 'python']) {
    const env = { ...process.env, PYTHONIOENCODING: 'utf-8' };
    const { status, stdout } = spawnSync(python, ['-c', 'import sys; print(sys.prefix)'], {
      encoding: 'utf8',
      env,
    });
    if (status === 0) return stdout.trim();
  }
  throw new PhasefieldError(
    'argument',
    '--sys-prefix needs a Python environment, but none is active and no Python is on the PATH. Name one with --prefix.',
  );
}

export function dataFolder({ sysPrefix, prefix }: Place): string {
  if (prefix === '') throw new PhasefieldError('argument', '--prefix must be a folder, but is empty.');
  if (sysPrefix || prefix) return path.resolve(prefix ?? pythonPrefix(), 'share', 'jupyter');
  return path.resolve(userDataFolder({ platform: process.platform, env: process.env, home: os.homedir() }));
}
