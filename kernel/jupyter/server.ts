/** The sockets of a Jupyter kernel, and the order in which requests are served. */
import { once } from 'node:events';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { Publisher, Router } from 'zeromq';
import type { ControlData } from './control-thread';
import { Kernel } from './kernel';
import { address, Codec, type Connection, type Frames, type Message, SOCKET_OPTIONS } from './wire';

/** How long requests that were sent along with a failed cell may take to arrive, in milliseconds. */
const STRAGGLER_TIME = 50;

/** Writes to Jupyter's log, not to the notebook. */
function log(text: string): void {
  fs.writeSync(2, `phasefield: ${text}\n`);
}

class Server {
  private readonly codec: Codec;
  private readonly shell = new Router(SOCKET_OPTIONS);
  private readonly stdin = new Router(SOCKET_OPTIONS);
  private readonly iopub = new Publisher(SOCKET_OPTIONS);
  private readonly stopFlag = new Int32Array(new SharedArrayBuffer(4));
  private readonly control: Worker;
  private readonly kernel: Promise<Kernel>;

  constructor(connection: Connection) {
    this.codec = new Codec(connection);
    const workerData: ControlData = { connection, stopFlag: this.stopFlag };
    this.control = new Worker(path.join(__dirname, 'control-thread.js'), { workerData });
    const bound = (['shell', 'stdin', 'iopub'] as const).map((name) =>
      this[name].bind(address(connection, name)),
    );
    this.kernel = Promise.all(bound).then(() => Kernel.start(this.publish, this.stopFlag));
    this.control.on('message', (frames: Uint8Array[]) => {
      const request = this.decode(frames.map((frame) => Buffer.from(frame)));
      if (request) void this.answer(request, (reply) => this.control.postMessage(reply));
    });
    this.control.on('error', (error) => {
      log(`The control channel failed: ${error.message}`);
      process.exit(1);
    });
  }

  async serveShell(): Promise<void> {
    await this.kernel;
    const send = (reply: Frames): void => void this.shell.send(reply);
    const abandoned: Buffer[][] = [];
    const abandonQueue = async (): Promise<void> => {
      await sleep(STRAGGLER_TIME);
      while (this.shell.readable) abandoned.push(await this.shell.receive());
    };
    for await (const frames of this.shell) {
      const request = this.decode(frames);
      if (request) await this.answer(request, send, abandonQueue);
      for (const queued of abandoned.splice(0).map(this.decode))
        if (queued) await this.answer({ ...queued, isAbandoned: true }, send);
    }
  }

  private readonly decode = (frames: Buffer[]): Message | undefined => {
    try {
      return this.codec.decode(frames);
    } catch (error) {
      log(`A message was dropped: ${(error as Error).message}.`);
      return undefined;
    }
  };

  private readonly publish = (type: string, content: object, parent?: Message): void => {
    void this.iopub.send([type, ...this.codec.encode(type, content, parent)]);
  };

  /** `afterFailure` runs between a cell's failure and the reply, so a client that waits is never abandoned. */
  private async answer(
    request: Message,
    send: (reply: Frames) => void,
    afterFailure?: () => Promise<void>,
  ): Promise<void> {
    const kernel = await this.kernel;
    const { type, content, identities } = request;
    this.publish('status', { execution_state: 'busy' }, request);
    const reply = await kernel.reply(request);
    const hasFailed = type === 'execute_request' && reply?.status === 'error';
    if (hasFailed && content.stop_on_error !== false && !content.silent) await afterFailure?.();
    if (reply) send([...identities, ...this.codec.encode(type.replace(/request$/, 'reply'), reply, request)]);
    this.publish('status', { execution_state: 'idle' }, request);
    if (type === 'shutdown_request') await this.close();
  }

  private async close(): Promise<void> {
    // Leaves time for the last messages to go out, which an exit does not wait for.
    await sleep(100);
    this.control.postMessage('close');
    await once(this.control, 'exit');
    process.exit(0);
  }
}

/** Serves until Jupyter asks for a shutdown. */
export function serve(connection: Connection): Promise<void> {
  // An interrupt during start-up has nothing to stop, and must not end the process.
  process.on('SIGINT', () => {});
  return new Server(connection).serveShell();
}
