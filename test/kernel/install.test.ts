import * as fs from 'node:fs';
import * as path from 'node:path';
import { userDataFolder } from '../../kernel/install/places';
import { CLI, phasefield, scratchFolders } from './support';

const folder = scratchFolders();

test.each([
  ['linux', {}, '/home/u', '/home/u/.local/share/jupyter'],
  ['linux', { XDG_DATA_HOME: '/data' }, '/home/u', '/data/jupyter'],
  ['darwin', { XDG_DATA_HOME: '/data' }, '/Users/u', '/Users/u/Library/Jupyter'],
  ['darwin', { JUPYTER_DATA_DIR: '/mine' }, '/Users/u', '/mine'],
  ['win32', { APPDATA: 'C:\\u\\Roaming' }, 'C:\\u', 'C:\\u\\Roaming\\jupyter'],
  ['win32', {}, 'C:\\u', 'C:\\u\\.jupyter\\data'],
] as const)("the user's folder on %s with %j", (platform, env, home, expected) => {
  expect(userDataFolder({ platform, env, home })).toBe(expected);
});

test('install replaces an earlier release, and uninstall removes only what is ours', () => {
  const data = folder();
  const [kernel, extension, other] = [
    'kernels/phasefield',
    'labextensions/phasefield-plotly',
    'kernels/python3',
  ].map((part) => path.join(data, part));
  for (const part of [other, path.join(extension, 'outdated')]) fs.mkdirSync(part, { recursive: true });
  const command = (name) => phasefield([name], data, { JUPYTER_DATA_DIR: data }).stdout;

  expect(command('install')).toContain(
    `the kernel in ${kernel}\nInstalled the JupyterLab extension in ${extension}`,
  );
  const spec = JSON.parse(fs.readFileSync(path.join(kernel, 'kernel.json'), 'utf8'));
  expect(spec.argv).toEqual([process.execPath, CLI, 'kernel', '{connection_file}']);
  expect(fs.readdirSync(kernel)).toEqual(expect.arrayContaining(['kernel.js', 'plotly.min.js']));
  expect(fs.readdirSync(extension)).toContain('package.json');
  expect(fs.readdirSync(extension)).not.toContain('outdated');

  expect(command('uninstall')).toContain(`Removed the kernel from ${kernel}`);
  expect([kernel, extension, other].map((part) => fs.existsSync(part))).toEqual([false, false, true]);
  expect(command('uninstall')).toContain('Nothing to remove');
});

test.each([[['--prefix', 'env']], [['--sys-prefix']]])('install %j goes under share/jupyter', (args) => {
  const cwd = folder();
  phasefield(['install', ...args], cwd, { VIRTUAL_ENV: path.join(cwd, 'env'), JUPYTER_DATA_DIR: cwd });
  expect(fs.readdirSync(cwd)).toEqual(['env']);
  expect(fs.existsSync(path.join(cwd, 'env/share/jupyter/kernels/phasefield/kernel.json'))).toBe(true);
});

test('install says why it cannot write', () => {
  const cwd = folder();
  fs.writeFileSync(path.join(cwd, 'file'), '');
  const { status, stderr } = phasefield(['install', '--prefix', 'file'], cwd);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: Cannot change .*Choose another place/),
  ]);
});
