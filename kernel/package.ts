/** Where this package is, and which release. */
import * as fs from 'node:fs';
import * as path from 'node:path';

const PACKAGE_FILE = findPackageFile(__dirname);
export const PACKAGE_ROOT = path.dirname(PACKAGE_FILE);
export const VERSION: string = JSON.parse(fs.readFileSync(PACKAGE_FILE, 'utf8')).version;

function findPackageFile(folder: string): string {
  const file = path.join(folder, 'package.json');
  return fs.existsSync(file) ? file : findPackageFile(path.dirname(folder));
}
