/** Skips a build step whose inputs have not changed since it last succeeded. */
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');

const ROOT = path.join(__dirname, '..');

/** Hashes names and contents. Names are relative to the project, so that it may be moved. */
function hashOf(files) {
  const hash = createHash('sha256');
  const names = files.map((file) => path.relative(ROOT, path.resolve(ROOT, file)));
  for (const name of names.sort()) {
    const content = fs.readFileSync(path.resolve(ROOT, name));
    hash.update(`${name}\0${content.length}\0`).update(content);
  }
  return hash.digest('hex');
}

/**
 * Awaits `work()`, unless every output exists and the inputs are those recorded in build/NAME.hash.
 * Paths are absolute or relative to the project's root.
 */
async function unlessCurrent(name, inputFiles, outputFiles, work) {
  const stamp = path.join(ROOT, 'build', `${name}.hash`);
  const hash = hashOf(inputFiles);
  const complete = [stamp, ...outputFiles].every((file) => fs.existsSync(path.resolve(ROOT, file)));
  if (complete && fs.readFileSync(stamp, 'utf8') === hash) return;

  // Work that fails half-way must not leave a stamp that vouches for its outputs.
  fs.rmSync(stamp, { force: true });
  fs.mkdirSync(path.dirname(stamp), { recursive: true });
  await work();
  fs.writeFileSync(stamp, hash);
}

module.exports = { unlessCurrent };
