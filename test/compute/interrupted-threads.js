/** Interrupts a threaded run, alone and within a study, with a real SIGINT, and prints what became of them and their threads. */
require('node:os').availableParallelism = () => 2;
process.env.PHASEFIELD_THREADS = '';
const { field, model } = require('../..');
const { interruptible } = require('../../dist/kernel/cells/interrupt');
const { inStages } = require('../../dist/src/simulation/progress');
const { host } = require('../../dist/src/support/host');

host.interruptible = interruptible;
const report = { codes: [], started: 0, ended: 0 };
process.on('worker', (worker) => {
  report.started++;
  worker.on('exit', () => report.ended++).ref();
});
process.on('exit', () => console.log(JSON.stringify(report)));

const dt = 2 ** -10;
const simulation = model.cahnHilliard({ epsilon: 0.1 }).grid({ n: 192 }).initial(field.noise());
const onStep = ({ steps }) => steps === 200 && process.kill(process.pid, 'SIGINT');
const endless = () => simulation.run({ dt, until: 1000, onStep });
const [{ run }] = [endless, () => inStages([{ weight: 1, run: endless }])].map((job) => {
  try {
    return job();
  } catch (error) {
    report.codes.push(error.code);
    return error;
  }
});
const until = run.time + 20 * dt;
report.gap = run
  .continue({ until })
  .field.minus(simulation.run({ dt, until, threads: 1 }).field)
  .norm('max');
