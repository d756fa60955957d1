import * as fs from 'node:fs';
import * as tty from 'node:tty';
import { host } from '../../src/support/host';
import { progressText } from '../../src/support/progress-text';

jest.mock('node:tty', () => ({ isatty: jest.fn() }));
jest.mock('node:fs', () => ({ writeSync: jest.fn() }));

const progress = { fraction: 0.25, detail: 't = 1 of 4, 80 steps/s' };

test('plain Node has no bar when stderr is piped', () => {
  jest.mocked(tty.isatty).mockReturnValue(false);
  expect(host.progressBar()).toBeUndefined();
});

test('on a terminal the bar stays on one line of stderr, and is erased', () => {
  jest.mocked(tty.isatty).mockReturnValue(true);
  process.env.TERM = 'xterm';
  const bar = host.progressBar();
  bar.update(progress, 2.5);
  bar.close();
  expect(jest.mocked(fs.writeSync).mock.calls).toEqual([
    [2, '\r[####------------] 25%, t = 1 of 4, 80 steps/s, 3 s left\x1b[K\r'],
    [2, '\r\x1b[K\r'],
  ]);
});

test.each([
  [600, ', 10 min left'],
  [9000, ', 2.5 h left'],
  [Infinity, ''],
])('%d seconds left read as "%s"', (seconds, ending) => {
  expect(progressText(progress, seconds)).toBe(`25%, ${progress.detail}${ending}`);
});
