import { once } from 'node:events';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { Client } from './client';
import { scratchFolders } from './support';

const folder = scratchFolders();
const kernel = new Client();
beforeAll(() => kernel.start(folder()));
afterAll(() => kernel.stop());

const SHOWN = `({ [Symbol.for('Jupyter.display')]: () => ({ 'text/html': '<b>shown</b>', 'text/plain': 'shown' }) })`;

test('says what it is, on both channels', async () => {
  for (const channel of ['shell', 'control']) {
    expect(await kernel.request('kernel_info_request', {}, channel)).toMatchObject({
      status: 'ok',
      protocol_version: '5.3',
      language_info: { name: 'typescript', file_extension: '.ts' },
    });
  }
});

test('a cell gives busy, its input, its output, its result and idle, in that order', async () => {
  const { id, reply } = await kernel.execute('console.log("out"); console.error("err"); 6 * 7');
  const { execution_count } = reply;
  expect(kernel.about(id).map(({ type, content }) => [type, content])).toMatchObject([
    ['status', { execution_state: 'busy' }],
    ['execute_input', { execution_count }],
    ['stream', { name: 'stdout', text: 'out\n' }],
    ['stream', { name: 'stderr', text: 'err\n' }],
    ['execute_result', { execution_count, data: { 'text/plain': '42' } }],
    ['status', { execution_state: 'idle' }],
  ]);
  expect((await kernel.execute('undefined')).reply.execution_count).toBe(execution_count + 1);
});

test('a silent cell runs, shows nothing and is not counted', async () => {
  const before = (await kernel.execute('')).reply.execution_count;
  const options = { silent: true, user_expressions: { twice: '2 * quiet', wrong: 'nothing' } };
  const { id, reply } = await kernel.execute('const quiet = 4; console.log(quiet); quiet', options);
  expect(kernel.about(id).map(({ type }) => type)).toEqual(['status', 'status']);
  expect(reply).toMatchObject({
    execution_count: before,
    user_expressions: { twice: { data: { 'text/plain': '8' } }, wrong: { status: 'error' } },
  });
});

test('values that display themselves do so as results and in console.log, and are drawn once', async () => {
  const { outputs } = await kernel.execute(`console.log('before', ${SHOWN}, 'after'); ${SHOWN}`);
  expect(outputs.map(({ type, content }) => [type, content.text ?? content.data['text/html']])).toEqual([
    ['stream', 'before\n'],
    ['display_data', '<b>shown</b>'],
    ['stream', 'after\n'],
    ['execute_result', '<b>shown</b>'],
  ]);
  const counted = `let draws = 0; ({ [Symbol.for('Jupyter.display')]: () => ({ 'text/html': String(++draws) }) })`;
  expect(await kernel.value(counted, 'draws')).toBe('1');
});

test("tslab's displays work and can be updated", async () => {
  const { outputs } = await kernel.execute(`import * as tslab from 'tslab';
    tslab.display.html('<i>a</i>'); const slot = tslab.newDisplay(); slot.text('b'); slot.text('c')`);
  expect(outputs.map(({ type }) => type)).toEqual(['display_data', 'display_data', 'update_display_data']);
  expect(outputs[2].content.transient).toEqual(outputs[1].content.transient);
});

test('a flood of lines arrives whole, in far fewer messages', async () => {
  const { outputs } = await kernel.execute('for (let i = 0; i < 20000; i++) console.log(i)');
  const lines = Array.from({ length: 20000 }, (_, i) => `${i}\n`);
  expect(outputs.map(({ content }) => content.text).join('')).toBe(lines.join(''));
  expect(outputs.length).toBeLessThan(2000);
});

test.each([
  [true, 'aborted'],
  [false, 'ok'],
])('with stop_on_error %s, a cell queued behind a failure is %s', async (stop_on_error, status) => {
  const failing = await kernel.send('execute_request', { code: 'throw new RangeError("no")', stop_on_error });
  const queued = await kernel.send('execute_request', { code: '1' });
  expect((await kernel.outcome(failing)).reply).toMatchObject({ ename: 'RangeError', evalue: 'no' });
  expect((await kernel.outcome(queued)).reply.status).toBe(status);
  expect(await kernel.value('2')).toBe('2');
});

test('tells finished code from unfinished', async () => {
  expect(await kernel.request('is_complete_request', { code: 'f(1)' })).toEqual({ status: 'complete' });
  const unfinished = await kernel.request('is_complete_request', { code: 'if (true) {' });
  expect(unfinished).toEqual({ status: 'incomplete', indent: '  ' });
});

test('counts the cursor in code points', async () => {
  const code = '"𝜙𝜙"; Math.hyp';
  const reply = await kernel.request('complete_request', { code, cursor_pos: 14 });
  expect(reply).toMatchObject({ matches: ['hypot'], cursor_start: 11, cursor_end: 14 });
});

test('keeps a history', async () => {
  await kernel.value('100 + 1', '100 + 2');
  const line = (await kernel.execute('100 + 1')).reply.execution_count;
  const history = async (query) => (await kernel.request('history_request', query)).history;
  expect(await history({ hist_access_type: 'tail', n: 1, output: true })).toEqual([
    [1, line, ['100 + 1', '101']],
  ]);
  const second = [1, line - 1, '100 + 2'];
  expect(await history({ hist_access_type: 'range', session: 0, start: line - 1, stop: line })).toEqual([
    second,
  ]);
  expect(await history({ hist_access_type: 'search', pattern: '100 + ?', unique: true })).toEqual([
    second,
    [1, line, '100 + 1'],
  ]);
});

test('runs no message that is wrongly signed, replayed or cut short, and lives on', async () => {
  await kernel.value('let runs = 0');
  const signed = kernel.frames('execute_request', { code: 'runs++' }).frames;
  const misSigned = kernel.frames('execute_request', { code: 'runs += 10' }, 'another key').frames;
  for (const frames of [misSigned, signed, signed, signed.slice(0, 3)]) await kernel.shell.send(frames);
  expect(await kernel.value('runs')).toBe('1');
  await kernel.until(() => /signature is wrong.*received before.*incomplete/s.test(kernel.log));
});

test('answers a malformed request with an error, and closes comms', async () => {
  expect(await kernel.request('execute_request', {})).toMatchObject({ status: 'error' });
  expect(await kernel.request('comm_info_request', {})).toEqual({ status: 'ok', comms: {} });
  const id = await kernel.send('comm_open', { comm_id: 'c', target_name: 'jupyter.widget', data: {} });
  await kernel.until(() => kernel.about(id).length === 3);
  expect(kernel.about(id)[1]).toMatchObject({ type: 'comm_close', content: { comm_id: 'c' } });
});

test('an error thrown outside any cell is printed, and the kernel lives', async () => {
  const { reply, outputs } = await kernel.execute(`
    Promise.reject(new Error('unhandled')); await new Promise((done) => setTimeout(done, 10))`);
  expect(reply.status).toBe('ok');
  expect(outputs[0].content).toMatchObject({
    name: 'stderr',
    text: expect.stringContaining('Error: unhandled'),
  });
});

describe('an interrupt', () => {
  async function started(code) {
    const id = await kernel.send('execute_request', { code });
    await kernel.until(() => kernel.about(id).some(({ type }) => type === 'stream'));
    return id;
  }

  test.each([
    ['a loop', 'console.log(1); for (;;) ticks++'],
    ['a loop after an await', 'await null; console.log(1); for (;;) ticks++'],
    ['a wait', 'console.log(1); await new Promise((done) => setTimeout(done, 1e6)); ticks++'],
    ['a loop that waits', 'for (;;) { if (++ticks === 100) console.log(1); await null }'],
  ])('stops %s for good, and keeps the variables', async (_name, code) => {
    await kernel.value('let ticks = 0');
    const id = await started(code);
    await new Promise((resolve) => setTimeout(resolve, 50));
    kernel.process.kill('SIGINT');
    expect((await kernel.outcome(id)).reply).toMatchObject({ status: 'error', ename: 'Interrupted' });
    expect(await kernel.value('ticks')).toBe(await kernel.value('ticks'));
  });

  test('leaves no module half loaded', async () => {
    const module = path.join(folder(), 'slow.js');
    fs.writeFileSync(module, 'while (!globalThis.isLate) console.log(1); exports.answer = 42;');
    const load = `require(${JSON.stringify(module)}).answer`;
    const id = await started(load);
    kernel.process.kill('SIGINT');
    await kernel.outcome(id);
    expect(await kernel.value('Object.assign(globalThis, { isLate: true }); 0', load)).toBe('42');
  });

  test('may come as a message, and the heart beats while a cell computes', async () => {
    const id = await started('console.log(1); for (;;);');
    await kernel.hb.send('ping');
    expect(String(await kernel.hb.receive())).toBe('ping');
    expect(await kernel.request('interrupt_request', {}, 'control')).toEqual({ status: 'ok' });
    expect((await kernel.outcome(id)).reply.ename).toBe('Interrupted');
  });

  test('between cells does nothing', async () => {
    await kernel.request('interrupt_request', {}, 'control');
    expect(await kernel.value('1')).toBe('1');
  });

  test('precedes a shutdown, which is answered and ends the process cleanly', async () => {
    await started('setInterval(() => {}, 1000); console.log(1); for (;;);');
    const exit = once(kernel.process, 'exit');
    const reply = await kernel.request('shutdown_request', { restart: true }, 'control');
    expect(reply).toEqual({ status: 'ok', restart: true });
    expect(await exit).toEqual([0, null]);
  });
});
