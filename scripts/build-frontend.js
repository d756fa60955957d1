/** Builds the browser code of kernel/frontend into dist/frontend. */
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { unlessCurrent } = require('./cache');
const { noticesComment } = require('./notices');

const ROOT = path.join(__dirname, '..');
const SOURCE = path.join(ROOT, 'kernel/frontend');
const OUTPUT = path.join(ROOT, 'dist/frontend');
const PLOTLY = require.resolve('plotly.js-dist-min');

/** What the bundles depend on outside kernel/frontend. */
const COMMON_INPUTS = [
  __filename,
  'scripts/notices.js',
  'package-lock.json',
  'kernel/export/content.ts',
  'src/display/text.ts',
];

function bundle(entry, options) {
  return require('esbuild').build({
    absWorkingDir: ROOT,
    entryPoints: [path.join(SOURCE, entry)],
    bundle: true,
    target: 'es2022',
    logLevel: 'warning',
    ...options,
  });
}

/** Plotly's own header names its licence but does not quote it, as the licence asks. */
function licensedPlotly() {
  const licence = fs.readFileSync(path.join(path.dirname(PLOTLY), 'LICENSE'), 'utf8');
  return `/*!\n${licence}*/\n${fs.readFileSync(PLOTLY, 'utf8')}`;
}

async function buildKernelspec() {
  await bundle('classic.ts', { outfile: path.join(OUTPUT, 'kernelspec/kernel.js') });
  fs.writeFileSync(path.join(OUTPUT, 'kernelspec/plotly.min.js'), licensedPlotly());
}

/** Jupyter's builder wants a JavaScript package of its own, so one is staged under build/. */
async function buildLabExtension() {
  const stage = path.join(ROOT, 'build/labextension');
  // Browsers keep an extension's files for ever, so the name changes with the content.
  const plotlyFile = `plotly-${require('plotly.js-dist-min/package.json').version}.min.js`;
  await bundle('labextension.ts', {
    outfile: path.join(stage, 'index.js'),
    format: 'esm',
    packages: 'external',
    define: { PLOTLY_FILE: JSON.stringify(plotlyFile) },
  });
  const { version, license } = require('../package.json');
  const manifest = {
    name: 'phasefield-plotly',
    description: 'Draws Plotly figures in JupyterLab 4 and Notebook 7',
    version,
    license,
    main: 'index.js',
    jupyterlab: {
      mimeExtension: true,
      outputDir: '../../dist/frontend/labextension',
      // Any JupyterLab 4 will do, not only the one whose list of packages we build against.
      sharedPackages: { '@lumino/widgets': { requiredVersion: '^2.0.0' } },
    },
  };
  fs.writeFileSync(path.join(stage, 'package.json'), JSON.stringify(manifest));
  const builder = require.resolve('@jupyter/builder/lib/build-labextension.js');
  const core = require.resolve('@jupyterlab/core-meta/core.package.json');
  // Its output is shown only as part of the error, should it fail.
  execFileSync(process.execPath, [builder, '--core-package-file', core, stage], { cwd: ROOT, stdio: 'pipe' });
  fs.writeFileSync(path.join(OUTPUT, 'labextension/static', plotlyFile), licensedPlotly());
}

/** Every browser reads WOFF2, so the two older formats of each font are left out of the pages. */
const onlyWoff2 = {
  name: 'only-woff2',
  setup(build) {
    build.onLoad({ filter: /katex\.css$/ }, (file) => ({
      contents: fs
        .readFileSync(file.path, 'utf8')
        .replace(/,\s*url\([^)]+\) format\("(woff|truetype)"\)/g, ''),
      loader: 'css',
    }));
  },
};

/** The script and style sheet of exported pages. */
async function buildViewer() {
  const outfile = path.join(OUTPUT, 'viewer/viewer.js');
  const { metafile } = await bundle('viewer/main.ts', {
    outfile,
    minify: true,
    metafile: true,
    loader: { '.woff2': 'dataurl' },
    // Rendermime wants only the sanitiser from this package, whose index would bring React and all of Lab's icons.
    alias: { '@jupyterlab/apputils': '@jupyterlab/apputils/lib/sanitizer.js' },
    plugins: [onlyWoff2],
  });
  fs.appendFileSync(outfile, noticesComment(metafile, ROOT));
}

/** Runs one part of the build, unless its sources and the locked dependencies are as they were. */
function step(name, sources, outputs, work) {
  const files = fs
    .readdirSync(SOURCE, { recursive: true })
    .filter((file) => sources.some((source) => file.startsWith(source)))
    .map((file) => path.join(SOURCE, file))
    .filter((file) => fs.statSync(file).isFile());
  const products = outputs.map((file) => path.join(OUTPUT, name, file));
  return unlessCurrent(name, [...COMMON_INPUTS, ...files], products, work);
}

async function main() {
  await step('kernelspec', ['plotly', 'classic'], ['kernel.js', 'plotly.min.js'], buildKernelspec);
  await step('labextension', ['plotly', 'labextension'], ['package.json'], buildLabExtension);
  await step('viewer', ['plotly', 'viewer'], ['viewer.js', 'viewer.css'], buildViewer);
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
