/**
 * The thread that stays awake while a cell computes. It answers heartbeats, acts on requests to stop, and relays
 * the control channel to and from the main thread.
 */
import { parentPort, workerData } from 'node:worker_threads';
import { Reply, Router } from 'zeromq';
import { address, Codec, type Connection, type Frames, SOCKET_OPTIONS } from './wire';

export interface ControlData {
  connection: Connection;
  /** Set to 1 to stop a run at its next progress update, where SIGINT is not to be had. */
  stopFlag: Int32Array;
}

const { connection, stopFlag } = workerData as ControlData;
const main = parentPort!;
const codec = new Codec(connection);
const control = new Router(SOCKET_OPTIONS);
const heartbeat = new Reply({ linger: 0 });

function asksToStop(frames: Buffer[]): boolean {
  try {
    return ['interrupt_request', 'shutdown_request'].includes(codec.decode(frames).type);
  } catch {
    return false; // The main thread reports it.
  }
}

function stopCell(): void {
  if (process.platform === 'win32') Atomics.store(stopFlag, 0, 1);
  else process.kill(process.pid, 'SIGINT');
}

async function relayControl(): Promise<void> {
  await control.bind(address(connection, 'control'));
  for await (const frames of control) {
    if (asksToStop(frames)) stopCell();
    main.postMessage(frames.map((frame) => new Uint8Array(frame)));
  }
}

async function echoHeartbeats(): Promise<void> {
  await heartbeat.bind(address(connection, 'hb'));
  for await (const frames of heartbeat) await heartbeat.send(frames);
}

/** A kernel whose Jupyter was killed would otherwise compute on for ever. */
function endWithParent(): void {
  const parent = process.ppid;
  setInterval(() => process.ppid === parent || process.kill(process.pid, 'SIGTERM'), 1000).unref();
}

main.on('message', (frames: Frames | 'close') => {
  if (frames !== 'close') return void control.send(frames);
  control.close();
  heartbeat.close();
  main.close();
});
if (process.env.JPY_PARENT_PID) endWithParent();
void relayControl();
void echoHeartbeats();
