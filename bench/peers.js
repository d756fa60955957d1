/** The programs that we are measured against: SciPy doing the same steps, and native FFTW doing only their transforms. */
const { execFileSync, spawnSync } = require('node:child_process');
const path = require('node:path');
const { ROOT } = require('./measure');

/** Without the two thresholds, page faults slow NumPy down up to threefold, which would flatter us. */
const PYTHON_ENVIRONMENT = {
  ...process.env,
  OMP_NUM_THREADS: '1',
  MALLOC_MMAP_THRESHOLD_: '2000000000',
  MALLOC_TRIM_THRESHOLD_: '2000000000',
};

const json = (command, args, env) =>
  JSON.parse(execFileSync(command, args.map(String), { encoding: 'utf8', env }));

function scipy() {
  const candidates = [process.env.PYTHON, 'python3', '/usr/bin/python3'].filter(Boolean);
  const python = candidates.find((name) => spawnSync(name, ['-c', 'import scipy.fft']).status === 0);
  if (!python)
    throw new Error('The peer needs Python with SciPy (Debian: python3-scipy). Set PYTHON to choose one.');
  return (...args) => json(python, [path.join(__dirname, 'baseline.py'), ...args], PYTHON_ENVIRONMENT);
}

function nativeFftw() {
  const binary = path.join(ROOT, 'build/native');
  const { status } = spawnSync('cc', [
    '-O2',
    path.join(__dirname, 'native.c'),
    '-lfftw3',
    '-lm',
    '-o',
    binary,
  ]);
  if (status !== 0)
    throw new Error('The native limit needs a C compiler and FFTW (Debian: gcc libfftw3-dev).');
  return (...args) => json(binary, args).msPerPair;
}

module.exports = { nativeFftw, scipy };
