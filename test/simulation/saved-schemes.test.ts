/**
 * Runs in format version 1, of every model and every scheme, after three steps. The archive is never made again:
 * these are the files that users have. Its continued.json has the energies that they reached in three more steps.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { load } from '../../src';
import { scratchFolders } from '../kernel/support';

const folder = scratchFolders();
const { 'continued.json': record, ...files } = unzipSync(
  readFileSync(join(__dirname, 'fixtures/version-1-schemes.zip')),
);
const continued = JSON.parse(strFromU8(record));

test.each(Object.keys(files))('%s opens, and goes on as it did', (name) => {
  const path = join(folder(), name);
  writeFileSync(path, files[name]);
  const { saved, until, energy, modifiedEnergy } = continued[name];
  const run = load(path);
  expect([run.steps, run.energy]).toEqual([3, saved]);

  // The errors are shares of the change, so that a run that stood still would fail.
  const later = run.continue({ until });
  const change = Math.abs(energy - saved);
  expect(Math.abs(later.energy - energy)).toBeLessThan(1e-6 * change);
  expect(Math.abs(later.history.modifiedEnergy.at(-1) - modifiedEnergy)).toBeLessThan(1e-6 * change);
});
