/** Runs the benchmarks: all, or the one named. Nothing else should be running. See docs/performance.md. */
const os = require('node:os');

const PARTS = ['step', 'scaling', 'sweep', 'memory', 'adaptive', 'schemes'];
const [part, ...rest] = process.argv.slice(2);

if (part && !PARTS.includes(part)) {
  console.error(`Usage: npm run bench [-- ${PARTS.join(' | ')} [grid or family...]]`);
  process.exit(2);
}
console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}`);
(async () => {
  for (const name of part ? [part] : PARTS) await require(`./${name}`)(rest);
})();
