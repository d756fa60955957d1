/** Gathers the licences of the packages that have code or fonts in an esbuild bundle. */
const fs = require('node:fs');
const path = require('node:path');

function licenceIn(folder) {
  const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return file && fs.readFileSync(path.join(folder, file), 'utf8').trim();
}

/** Project Jupyter's packages name their licence but lack its text, which its builder has. */
function jupyterLicence() {
  const text = licenceIn(path.dirname(require.resolve('@jupyter/builder/package.json')));
  return text.replace(/^Copyright .*/m, 'Copyright (c) Jupyter Development Team and PhosphorJS Contributors');
}

/** A JavaScript comment. `root` is the folder in which esbuild worked. */
function noticesComment(metafile, root) {
  const folders = Object.values(metafile.outputs)
    .flatMap((output) => Object.entries(output.inputs))
    .filter(([file, { bytesInOutput }]) => bytesInOutput > 0 && !file.startsWith('(disabled)'))
    .flatMap(([file]) => file.match(/.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  const packagesByText = new Map();
  for (const folder of [...new Set(folders)].sort().map((name) => path.resolve(root, name))) {
    const { name, version, license, author } = require(path.join(folder, 'package.json'));
    const text = /^@(jupyterlab|lumino)\//.test(name)
      ? jupyterLicence()
      : (licenceIn(folder) ?? `Copyright (c) ${author?.name ?? author}`);
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version} (${license})`]);
  }
  const notices = [...packagesByText].map(([text, names]) => `${names.join('\n')}\n\n${text}`);
  return `/*! Bundled packages\n\n${notices.join('\n\n\n').replaceAll('*/', '* /')}\n*/\n`;
}

module.exports = { noticesComment };
