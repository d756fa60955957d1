/** What users may rely on for ever is written down in surface.txt, and the generated pages of the manual are current. */
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './kernel/support';

function script(name: string, ...args: string[]) {
  const file = join(ROOT, 'scripts', name);
  const { status, stdout, stderr } = spawnSync(process.execPath, [file, ...args], { encoding: 'utf8' });
  return { status, stdout, stderr };
}

test('the public surface is the one on record', () => {
  const record = join(__dirname, 'surface.txt');
  const { stdout, ...rest } = script('surface.js');
  expect(rest).toEqual({ status: 0, stderr: '' });
  if (process.env.UPDATE_SURFACE) writeFileSync(record, stdout);
  expect(stdout.split('\n')).toEqual(readFileSync(record, 'utf8').split(/\r?\n/));
});

test('the generated pages are up to date', () => {
  expect(script('manual/index.js', '--check')).toEqual({ status: 0, stdout: '', stderr: '' });
});
