/** For full.test.ts: type-checks the cells of the papers' notebooks with `full` set, and sends what is wrong. */
const { compile } = require('../../dist/kernel/cells/compiler');
const { Executor } = require('../../dist/kernel/cells/executor');
const { readNotebook } = require('../../dist/kernel/notebook');
const { turnFullOn } = require('../../dist/kernel/notebook/run');

async function main(files) {
  const { converter, types: preloaded } = await Executor.start({ emit() {}, progressBar() {} });
  return files.flatMap((file) => {
    const cells = readNotebook(file).cells.filter(({ cell_type }) => cell_type === 'code');
    turnFullOn(file, cells[0]);
    try {
      cells.reduce((types, { source }) => compile(converter, types, source).types, preloaded);
      return [];
    } catch (error) {
      return [`${file}: ${error.message}`];
    }
  });
}

main(process.argv.slice(2)).then((problems) => process.send(problems));
