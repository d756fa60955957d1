/** Builds all that the package ships. Each step skips its work when its inputs have not changed. */
const { execFileSync } = require('node:child_process');
const path = require('node:path');

function node(script) {
  execFileSync(process.execPath, [script], { cwd: path.join(__dirname, '..'), stdio: 'inherit' });
}

try {
  node('scripts/build-fftw.js');
  node(require.resolve('typescript/bin/tsc'));
  node('scripts/build-frontend.js');
} catch (error) {
  process.exit(error.status ?? 1);
}
