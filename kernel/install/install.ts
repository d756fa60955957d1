/** Puts the kernel and its figure renderers into one of Jupyter's data folders, and takes them out. */
import * as fs from 'node:fs';
import * as path from 'node:path';
import { PhasefieldError } from '../../src/support/errors';
import { KERNELSPEC } from '../notebook/format';
import { PACKAGE_ROOT } from '../package';

const PARTS = [
  { name: 'the kernel', from: 'kernelspec', to: path.join('kernels', KERNELSPEC.name) },
  {
    name: 'the JupyterLab extension',
    from: 'labextension',
    to: path.join('labextensions', 'phasefield-plotly'),
  },
];

function kernelJson(): string {
  const { display_name, language } = KERNELSPEC;
  const argv = [
    process.execPath,
    path.join(PACKAGE_ROOT, 'dist', 'kernel', 'cli.js'),
    'kernel',
    '{connection_file}',
  ];
  // Node cannot receive Jupyter's signal on Windows.
  const interrupt_mode = process.platform === 'win32' ? 'message' : 'signal';
  return `${JSON.stringify({ argv, display_name, language, interrupt_mode }, null, 2)}\n`;
}

function changing<T>(folder: string, change: () => T): T {
  try {
    return change();
  } catch (cause) {
    const message = `Cannot change '${folder}': ${(cause as Error).message}. Choose another place with --user, --sys-prefix or --prefix.`;
    throw new PhasefieldError('file', message, { cause });
  }
}

/** Installs into the data folder `folder`, over any earlier release. Returns what it did, in sentences. */
export function install(folder: string): string[] {
  const built = path.join(PACKAGE_ROOT, 'dist', 'frontend');
  const missing = PARTS.map(({ from }) => path.join(built, from)).find((source) => !fs.existsSync(source));
  if (missing) throw new PhasefieldError('file', `'${missing}' is missing. Run 'npm run build' first.`);
  return changing(folder, () =>
    PARTS.map(({ name, from, to }) => {
      const target = path.join(folder, to);
      // Copied beside its place first, so that a full disk leaves the earlier release working.
      const draft = `${target}.new`;
      try {
        fs.cpSync(path.join(built, from), draft, { recursive: true });
        if (from === 'kernelspec') fs.writeFileSync(path.join(draft, 'kernel.json'), kernelJson());
        fs.rmSync(target, { recursive: true, force: true });
        fs.renameSync(draft, target);
      } finally {
        if (fs.existsSync(draft)) fs.rmSync(draft, { recursive: true });
      }
      return `Installed ${name} in ${target}`;
    }),
  );
}

/** Removes what `install` put into `folder`. Returns what it did, in sentences. */
export function uninstall(folder: string): string[] {
  const present = PARTS.filter(({ to }) => fs.existsSync(path.join(folder, to)));
  if (present.length === 0) return [`Nothing to remove: phasefield is not installed in ${folder}`];
  return present.map(({ name, to }) => {
    changing(folder, () => fs.rmSync(path.join(folder, to), { recursive: true }));
    return `Removed ${name} from ${path.join(folder, to)}`;
  });
}
