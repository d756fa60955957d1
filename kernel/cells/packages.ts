/**
 * Gives cells the same surroundings in every folder: this package and Node's types appear to be installed
 * there. Otherwise `import ... from 'phasefield'` would fail outside a project, and under a global install
 * the compiler would refuse to declare a variable whose type it can reach only through another node_modules.
 */
import Module from 'node:module';
import * as path from 'node:path';
import * as ts from '@tslab/typescript-for-tslab';
import { PACKAGE_ROOT } from '../package';

function withSlashes(file: string): string {
  return file.replaceAll(path.sep, '/');
}

function isWithin(file: string, folder: string): boolean {
  return file === folder || file.startsWith(`${folder}/`);
}

function mountForCompiler(folder: string): void {
  // The compiler cannot name a package in nested node_modules, as it would be for the notebooks that we ship.
  const [project] = withSlashes(folder).split(/\/node_modules(?:\/|$)/);
  const modules = `${project.replace(/\/$/, '')}/node_modules`;
  const library = `${modules}/phasefield`;
  const types = `${modules}/@types`;
  // tslab's own copy, since later releases of these types are too new for its compiler.
  const nodeTypes = require.resolve('@types/node/package.json', { paths: [require.resolve('tslab')] });
  const mounts = [
    [library, withSlashes(PACKAGE_ROOT)],
    [`${types}/node`, withSlashes(path.dirname(nodeTypes))],
  ];
  const locate = (file: string): string => {
    const mount = mounts.find(([from]) => isWithin(file, from));
    return mount ? mount[1] + file.slice(mount[0].length) : file;
  };
  const real = { ...ts.sys } as Required<ts.System>;
  const unwatched: ts.FileWatcher = { close() {} };
  const mounted: Partial<ts.System> = {
    readFile: (file, encoding) => real.readFile(locate(file), encoding),
    fileExists: (file) => real.fileExists(locate(file)),
    directoryExists: (file) => file === types || real.directoryExists(locate(file)),
    realpath: (file) => (isWithin(file, library) ? file : real.realpath(locate(file))),
    getDirectories(file) {
      if (!file.endsWith('/@types')) return real.getDirectories(locate(file));
      return file === types ? ['node'] : [];
    },
    // tslab's converter breaks for good when anything but a source file reports a change.
    watchDirectory: () => unwatched,
    watchFile: (file, ...rest) =>
      /\.[cm]?[jt]sx?$/.test(file) && !file.includes('/node_modules/')
        ? real.watchFile(file, ...rest)
        : unwatched,
  };
  Object.assign(ts.sys, mounted);
}

function mountForRequire(): void {
  const loader = Module as unknown as { _resolveFilename(request: string, ...rest: unknown[]): string };
  const resolve = loader._resolveFilename;
  loader._resolveFilename = (request, ...rest) =>
    resolve.call(loader, request === 'phasefield' ? PACKAGE_ROOT : request, ...rest);
}

/** Call once, before the converter is made. */
export function mountPackages(folder: string): void {
  mountForCompiler(folder);
  mountForRequire();
}
