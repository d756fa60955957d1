/** The library as a notebook's user meets it, installed far from the notebook as `npm install -g` would. */
import { Client } from './client';
import { installCopy, scratchFolders, SLOW_RUN } from './support';

const folder = scratchFolders();
const kernel = new Client();

beforeAll(async () => {
  await kernel.start(folder(), installCopy(folder()).cli);
  await kernel.value(SLOW_RUN, 'const sim = model.allenCahn().grid({ n: 32 })');
});
afterAll(() => kernel.stop());

/** A request with the cursor at the bar in `marked`. */
function at(type, marked) {
  return kernel.request(type, { code: marked.replace('|', ''), cursor_pos: marked.indexOf('|') });
}

test('a run shows as a figure, an image and text', async () => {
  const { result } = await kernel.execute("sim.scheme('esi-sav').run({ dt: 0.1, until: 1 })");
  expect(Object.keys(result)).toEqual(
    expect.arrayContaining(['application/vnd.plotly.v1+json', 'image/png', 'text/plain']),
  );
});

test('results keep their types from cell to cell, and the names can be imported or taken over', async () => {
  await kernel.value(
    'const run = sim.run({ dt: 0.1, until: 0.2 }); const { history } = run; const picture = run.plot(); const source = paper("esi-sav")',
  );
  for (const name of ['run', 'history.energy', 'picture', 'source', 'run.field.values', 'lastRun'])
    expect((await kernel.execute(`${name}.nothing`)).reply.evalue).toContain("'nothing' does not exist");
  expect(await kernel.value("import { model as mine, type Run } from 'phasefield'; mine === model")).toBe(
    'true',
  );
  expect(await kernel.value('const load = (run: Run) => run.steps', 'load(run)')).toBe('2');
});

test('scheme names and options complete', async () => {
  const name = { matches: ['esi-sav'], cursor_start: 12 };
  expect(await at('complete_request', "sim.scheme('esi-|")).toMatchObject({ ...name, cursor_end: 16 });
  expect(await at('complete_request', "sim.scheme('esi|-s')")).toMatchObject({ ...name, cursor_end: 17 });
  expect((await at('complete_request', "sim.scheme('esi-sav', { | })")).matches).toContain('stabilizer');
  expect((await at('complete_request', "sim.scheme('esi-sav', { stepper: 'b|' })")).matches).toContain(
    'bdf2',
  );
  expect((await at('complete_request', 'sim.run({ unt|')).matches).toEqual(['until']);
});

test.each([
  ['sim.run({ prog|ress: false })', /progress bar.*Default/s],
  ['lastRun|', /lastRun: Run\n\nThe run that was last interrupted/],
  ['lastRun.continue(|', /continue\(options.*\n\n\w/s],
])('%s has documentation', async (marked, pattern) => {
  expect((await at('inspect_request', marked)).data['text/plain']).toMatch(pattern);
});

test("a bad argument's traceback is the user's line and the message", async () => {
  const { traceback } = (await kernel.execute('sim\n  .run({ dt: -1 })')).reply;
  expect(traceback).toEqual([
    expect.stringMatching(/^In \[\d+\], line 2$/),
    '    .run({ dt: -1 })',
    '     ^',
    expect.stringMatching(/^PhasefieldError: .*dt must be/),
  ]);
});

test('a long run has one bar, updated in place with a picture, then cleared away', async () => {
  const { outputs } = await kernel.execute("console.log('kept'); slow({ progress: 'live' }).steps");
  expect(outputs.map(({ type }) => type).join(' ')).toMatch(
    /^stream display_data (update_display_data )+clear_output stream execute_result$/,
  );
  expect(outputs[1].content.data['text/html']).toMatch(/<progress.*t = .*steps\/s.*left.*<img/);
  expect(outputs[2].content.transient).toEqual(outputs[1].content.transient);
  expect(outputs.at(-2).content).toEqual({ name: 'stdout', text: 'kept\n' });
});

test.each(['', 'await null;'])('an interrupted run can be plotted and continued: %s', async (before) => {
  const id = await kernel.send('execute_request', { code: `${before} sim.run({ dt: 1e-6, until: 100 })` });
  await kernel.until(() => kernel.about(id).some(({ type }) => type === 'display_data'));
  kernel.process.kill('SIGINT');
  const { reply, outputs } = await kernel.outcome(id);
  expect(outputs.slice(-2).map(({ type }) => type)).toEqual(['clear_output', 'error']);
  expect(reply.evalue).toContain(`step ${await kernel.value('lastRun.steps')} `);
  expect(reply.traceback.at(-1)).toContain('lastRun');
  expect((await kernel.execute('lastRun.plot()')).result).toHaveProperty(['image/png']);
  expect(await kernel.value('lastRun.continue({ until: lastRun.time + 1e-5 }).steps - lastRun.steps')).toBe(
    '10',
  );
});

test('a run that diverges is kept too', async () => {
  const { reply } = await kernel.execute(
    "sim.initial(10).scheme('semi-implicit').run({ dt: 10, until: 1000 })",
  );
  expect(reply.traceback.at(-1)).toContain('lastRun');
  expect(await kernel.value('[lastRun.dt, lastRun.time < 1000]')).toBe('[ 10, true ]');
});
