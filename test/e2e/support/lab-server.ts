/** Serves JupyterLab 4 on loopback, from a build that needs no Python, with our extension as its only one. */
import { once } from 'node:events';
import * as fs from 'node:fs';
import * as http from 'node:http';
import type { AddressInfo } from 'node:net';
import * as path from 'node:path';
import { PACKAGE_ROOT } from '../../../kernel/package';

const LAB = path.join(PACKAGE_ROOT, 'node_modules/@galaxyproject/jupyterlite/static/dist/_output');

const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
};

const readJson = (file: string) => JSON.parse(fs.readFileSync(file, 'utf8'));

/** `extension` is the folder into which the extension was installed. */
export async function serveLab(extension: string) {
  const { name, jupyterlab } = readJson(path.join(extension, 'package.json'));
  const settings = readJson(path.join(LAB, 'jupyter-lite.json'));
  Object.assign(settings['jupyter-config-data'], {
    exposeAppInBrowser: true,
    litePluginSettings: {},
    federated_extensions: [{ name, ...jupyterlab._build }],
  });

  const prefix = `/extensions/${name}/`;
  const server = http.createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const file = pathname.startsWith(prefix)
      ? path.join(extension, pathname.slice(prefix.length))
      : path.join(LAB, pathname);
    if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return response.writeHead(404).end();
    response.writeHead(200, { 'content-type': TYPES[path.extname(file)] ?? 'application/octet-stream' });
    response.end(pathname === '/jupyter-lite.json' ? JSON.stringify(settings) : fs.readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/lab/index.html`,
    close: () => server.close().closeAllConnections(),
  };
}
