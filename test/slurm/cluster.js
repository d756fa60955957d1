/** A one-node Slurm cluster on the loopback interface, run from a scratch folder with Debian's packages. */
const { execFileSync, spawn, spawnSync } = require('node:child_process');
const { randomBytes } = require('node:crypto');
const { once } = require('node:events');
const fs = require('node:fs');
const net = require('node:net');
const os = require('node:os');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Waits until `test` gives something, and returns that. */
async function until(what, test, seconds = 120) {
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; await sleep(100)) {
    const found = test();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

/** cred_expire is also the pause before a requeued task starts again, which is two minutes by default. */
async function configuration(folder) {
  const [host, user] = [os.hostname().split('.')[0], os.userInfo().username];
  return `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${await freePort()}
SlurmdPort=${await freePort()}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${user}
SlurmdUser=${user}
AuthInfo=socket=${folder}/munge.socket,cred_expire=5
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=n1 NodeHostname=${host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=n1 Default=YES State=UP
`;
}

/** Starts the cluster, points this process's Slurm commands at it, and returns the function that stops it. */
async function startCluster(folder) {
  process.env.PATH += ':/usr/sbin';
  const file = (name) => path.join(folder, name);
  for (const name of ['state', 'spool']) fs.mkdirSync(file(name), { recursive: true });
  fs.writeFileSync(file('munge.key'), randomBytes(128), { mode: 0o600 });
  fs.writeFileSync((process.env.SLURM_CONF = file('slurm.conf')), await configuration(folder));
  for (const name of ['munged', 'slurmctld', 'slurmd', 'sbatch']) {
    if (spawnSync(name, ['-V']).error)
      throw new Error(`${name} is missing. On Debian: apt-get install slurmctld slurmd slurm-client munge`);
  }

  const log = fs.openSync(file('daemons.log'), 'a');
  const daemons = [];
  const start = (name, args) => daemons.push(spawn(name, args, { stdio: ['ignore', log, log] }));
  async function stop() {
    spawnSync('scancel', ['--partition=all', '--signal=KILL', '--full'], { timeout: 5000 });
    await until(
      'the tasks to end',
      () => `${spawnSync('squeue', ['-h'], { timeout: 5000 }).stdout}` === '',
      20,
    ).catch(console.error);
    for (const daemon of daemons.reverse()) if (daemon.kill('SIGKILL')) await once(daemon, 'exit');
  }
  try {
    const files = ['key', 'pid', 'seed'].map((kind) => `--${kind}-file=${file(`munge.${kind}`)}`);
    start('munged', ['-F', '-f', `--socket=${file('munge.socket')}`, ...files]);
    await until('munged', () => fs.existsSync(file('munge.socket')), 20);
    start('slurmctld', ['-D']);
    start('slurmd', ['-D', '-N', 'n1']);
    await until(
      'an idle node',
      () => `${spawnSync('sinfo', ['-h', '-o', '%t']).stdout}`.trim() === 'idle',
      60,
    );
  } catch (error) {
    await stop();
    throw new Error(`${error.message}\n${fs.readFileSync(file('daemons.log'), 'utf8')}`);
  }
  return stop;
}

const slurm = (command, ...args) => execFileSync(command, args, { encoding: 'utf8' }).trim();

module.exports = { slurm, startCluster, until };
