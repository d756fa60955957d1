/** For docs.test.ts: runs each page that it is sent as fresh cells, and answers with a traceback or ''. */
const { Executor } = require('../../dist/kernel/cells/executor');

const started = Executor.start({ emit() {}, progressBar() {} });

async function runPage({ folder, blocks }) {
  const executor = await started;
  await executor.reset();
  process.chdir(folder);
  for (const { code, label } of blocks) {
    const { error } = await executor.execute(code, label);
    if (error) return error.traceback.join('\n');
  }
  return '';
}

process.on('message', async (page) => process.send(await runPage(page)));
