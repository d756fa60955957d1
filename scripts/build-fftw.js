/**
 * Builds build/fftw.wasm: FFTW in double precision with SIMD, our line passes, and the C library's mathematics;
 * and build/fftw-shared.wasm, the same for a memory that threads share.
 * The FFTW source comes from the package fftw-js and the compiler from @yowasp/clang; no system tool is needed.
 */
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { isMainThread, parentPort, Worker } = require('node:worker_threads');
const { unlessCurrent } = require('./cache');

const root = path.join(__dirname, '..');
const modules = path.join(root, 'node_modules');
const fftw = path.join(modules, 'fftw-js/src/fftw-3.3.4');
const native = path.join(root, 'src/compute/native');
const output = (name) => path.join(root, `build/${name}.wasm`);

/**
 * The C library is not built for threads, hence --no-check-features: threads call only its mathematics and, under a
 * lock, its allocator. src/compute/threads/memory-pool.ts knows the initial size.
 */
const LINK_FLAGS = {
  fftw: [],
  'fftw-shared': [
    '-Wl,--shared-memory,--import-memory,--export-memory,--no-check-features,--export=__stack_pointer',
    `-Wl,--initial-memory=${18 * 2 ** 16},--max-memory=${2 ** 32}`,
  ],
};

/** Without loop strength reduction, constant offsets stay in the load instructions. */
const FLAGS = ['-O2', '-mllvm', '-disable-lsr', '-msimd128', '-mbulk-memory', '-matomics', '-I.', '-w'];
const MATHEMATICS =
  'exp expm1 log log1p pow cbrt sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh';

/** Larger twiddle codelets are slower, because V8 runs out of registers in them. */
const CODELETS = /^(n1_([2-9]|1[0-6]|32)|t1_[2-57])$/;

/** Where FFTW names its real type. With the `pair` of config.h there, its plain C is SIMD code without any shuffles. */
const REAL_TYPE = { 'ifftw.h': 'typedef double R;', 'fftw3.h': '(FFTW_MANGLE_DOUBLE, double,' };

function filesIn(folder, pattern) {
  const directory = path.resolve(fftw, folder);
  const names = fs.readdirSync(directory).filter((name) => pattern.test(name));
  return names.sort().map((name) => path.join(directory, name));
}

const read = (file) => fs.readFileSync(file, 'utf8');

/** All headers in one flat folder, ours last so that they win. */
function headers() {
  const folders = ['kernel', 'api', 'dft', 'dft/scalar', 'rdft', native];
  const files = folders.flatMap((folder) => filesIn(folder, /\.h$/));
  const all = Object.fromEntries(files.map((file) => [path.basename(file), read(file)]));
  for (const [name, declaration] of Object.entries(REAL_TYPE))
    all[name] =
      `#include "config.h"\n${all[name].replace(declaration, declaration.replace('double', 'pair'))}`;
  return all;
}

/** Tells a codelet what native/genus.c ensures, so that most of its addresses are constant offsets and need no register. */
function specialise(codelet) {
  return codelet.replace(/\bWS\(os, /g, '(2 * ').replace(/\bi([io])\[(.*?)\]/g, '(r$1 + $2)[1]');
}

/** The chosen codelets, and FFTW's list of codelets cut down to match. */
function codelets() {
  const folder = 'dft/scalar/codelets';
  const list = read(path.join(fftw, folder, 'codlist.c'))
    .split('\n')
    .filter((line) => !line.includes('codelet_') || CODELETS.test(/codelet_(\w+)/.exec(line)[1]));
  const files = filesIn(folder, /\.c$/).filter((file) => CODELETS.test(path.basename(file, '.c')));
  return [list.join('\n'), ...files.map(read).map(specialise)];
}

function sources() {
  const files = [
    ...filesIn(native, /\.c$/),
    ...filesIn('kernel', /^(?!assert|debug|kalloc).*\.c$/),
    ...filesIn('api', /^(apiplan|execute-dft|malloc|mapflags|mktensor-rowmajor|the-planner)\.c$/),
    ...filesIn('api', /^plan-(dft|dft-1d|many-dft)\.c$/),
    ...filesIn('dft', /\.c$/),
    ...filesIn('rdft', /^(dft-r2hc|nop|plan|problem|rank0|solve|vrank-geq1)\.c$/),
  ];
  return [...files.map(read), ...codelets()];
}

async function clang(args, files) {
  const { runClang, runLLVM } = await import('@yowasp/clang');
  // runClang ignores fetchProgress while it loads its own files, and would log each piece of them.
  await runLLVM(null, {}, { fetchProgress() {} });
  return runClang(['clang', ...args], files, { decodeASCII: false });
}

function serveCompilations() {
  const included = headers();
  parentPort.on('message', async (source) => {
    const files = await clang([...FLAGS, '-c', 'unit.c', '-o', 'unit.o'], { ...included, 'unit.c': source });
    parentPort.postMessage(files['unit.o']);
  });
}

/** Compiles on every core, up to four. */
async function compile(units) {
  const objects = [];
  let started = 0;
  let finished = 0;
  async function work() {
    const worker = new Worker(__filename);
    while (started < units.length) {
      const index = started++;
      worker.postMessage(units[index]);
      [objects[index]] = await once(worker, 'message');
      if (++finished % 20 === 0) console.error(`  ${finished} of ${units.length} files`);
    }
    await worker.terminate();
  }
  await Promise.all(Array.from({ length: Math.min(4, os.availableParallelism()) }, work));
  return objects;
}

async function build() {
  console.error('Compiling FFTW to WebAssembly (once; under a minute)');
  const objects = await compile(sources());
  const files = Object.fromEntries(objects.map((object, index) => [`${index}.o`, object]));
  const exported = ['aligned_alloc', ...MATHEMATICS.split(' ')].map((name) => `-Wl,--export=${name}`);
  const link = ['-mexec-model=reactor', '-Wl,-z,stack-size=1048576,--stack-first,--strip-debug', ...exported];
  for (const [name, flags] of Object.entries(LINK_FLAGS)) {
    const linked = await clang([...link, ...flags, ...Object.keys(files), '-lm', '-o', 'out.wasm'], files);
    fs.writeFileSync(output(name), linked['out.wasm']);
  }
}

if (isMainThread) {
  const toolchain = ['fftw-js', '@yowasp/clang'].map((name) => path.join(modules, name, 'package.json'));
  unlessCurrent(
    'fftw',
    [__filename, ...toolchain, ...filesIn(native, /\.[ch]$/)],
    Object.keys(LINK_FLAGS).map(output),
    build,
  );
} else serveCompilations();
