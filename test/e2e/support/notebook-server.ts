/** Classic Notebook on loopback, with no settings or kernels but those under one folder. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PATIENCE } from './browser';

/** Serves `folder`, into which the kernel was installed with --prefix. */
export async function startNotebookServer(folder: string) {
  const runtime = path.join(folder, 'runtime');
  const server = spawn(
    'jupyter-notebook',
    ['--no-browser', '--allow-root', '--ip=127.0.0.1', '--port=18888'],
    {
      cwd: folder,
      env: {
        ...process.env,
        JUPYTER_DATA_DIR: path.join(folder, 'share/jupyter'),
        JUPYTER_CONFIG_DIR: path.join(folder, 'config'),
        JUPYTER_RUNTIME_DIR: runtime,
      },
      stdio: ['ignore', 'ignore', 'pipe'],
    },
  );
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  await once(server, 'spawn');
  const closed = once(server, 'close');
  const stop = async () => {
    server.kill();
    await closed;
  };

  // The server moves on to a free port, and has written down which by the time it says how to reach it.
  const deadline = Date.now() + PATIENCE;
  while (!log.includes('To access the notebook')) {
    if (server.exitCode !== null || Date.now() > deadline) {
      await stop();
      throw new Error(`Classic Notebook did not start:\n${log}`);
    }
    await sleep(100);
  }
  const { url, token } = JSON.parse(
    fs.readFileSync(path.join(runtime, `nbserver-${server.pid}.json`), 'utf8'),
  );
  return { urlOf: (notebook: string) => `${url}notebooks/${notebook}?token=${token}`, stop };
}
