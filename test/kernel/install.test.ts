import * as fs from 'node:fs';
import * as path from 'node:path';
import { userDataFolder } from '../../kernel/install/places';
import { CLI, installCopy, phasefield, scratchFolders } from './support';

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

test('lab copies only the notebooks that are missing, then starts Jupyter or says how to get it', () => {
  const [cwd, bin, data] = [folder(), folder(), folder()];
  const { root, cli } = installCopy(folder());
  fs.mkdirSync(path.join(root, 'notebooks/papers'), { recursive: true });
  for (const name of ['tour.ipynb', 'papers/a.ipynb'])
    fs.writeFileSync(path.join(root, 'notebooks', name), 'shipped');
  const lab = () =>
    phasefield(['lab', 'work', '--', '--no-browser'], cwd, { PATH: bin, JUPYTER_DATA_DIR: data }, cli);
  const work = (name) => path.join(cwd, 'work', name);

  expect(lab()).toMatchObject({ status: 1, stderr: expect.stringContaining('pip install jupyterlab') });
  fs.writeFileSync(work('tour.ipynb'), 'edited');
  fs.rmSync(work('papers/a.ipynb'));
  fs.writeFileSync(path.join(bin, 'jupyter-notebook'), '#!/bin/sh\necho "started in $PWD with $*"', {
    mode: 0o755,
  });
  const { status, stdout } = lab();
  expect(status).toBe(0);
  expect(stdout).toContain('1 copied, 1 already there');
  expect(stdout).toContain(`started in ${work('')} with --no-browser`);
  expect(['tour.ipynb', 'papers/a.ipynb'].map((name) => fs.readFileSync(work(name), 'utf8'))).toEqual([
    'edited',
    'shipped',
  ]);
  expect(fs.existsSync(path.join(data, 'kernels/phasefield/kernel.json'))).toBe(true);
});
