/** A small Jupyter client. It shares no code with the kernel, so the two agree only through the protocol. */
import { spawn } from 'node:child_process';
import { createHmac, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import * as net from 'node:net';
import * as path from 'node:path';
import { Dealer, Request, Subscriber } from 'zeromq';
import { CLI, until } from './support';

const KEY = 'a key for tests';

function sign(parts, key = KEY) {
  return createHmac('sha256', key).update(parts.join('')).digest('hex');
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => net.createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as net.AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

export class Client {
  readonly shell = new Dealer({ linger: 0 });
  readonly control = new Dealer({ linger: 0 });
  readonly iopub = new Subscriber({ linger: 0, receiveHighWaterMark: 0 });
  readonly hb = new Request({ linger: 0 });
  readonly received = [];
  log = '';
  process;

  /** Starts a kernel in `folder`, with the command line at `cli`. */
  async start(folder, cli = CLI) {
    const connection = { transport: 'tcp', ip: '127.0.0.1', key: KEY, signature_scheme: 'hmac-sha256' };
    const ports = await freePorts(5);
    ['shell', 'control', 'iopub', 'hb', 'stdin'].forEach((name, index) => {
      connection[`${name}_port`] = ports[index];
      this[name]?.connect(`tcp://127.0.0.1:${ports[index]}`);
    });
    const file = path.join(folder, 'connection.json');
    fs.writeFileSync(file, JSON.stringify(connection));
    this.process = spawn(process.execPath, [cli, 'kernel', file], { cwd: folder });
    this.process.stderr.on('data', (text) => (this.log += text));
    this.iopub.subscribe();
    for (const channel of ['shell', 'control', 'iopub']) void this.listen(channel);
    while (!this.received.some(({ channel }) => channel === 'iopub')) {
      const id = await this.send('kernel_info_request', {});
      await this.until(() => this.about(id, 'shell').length > 0);
    }
  }

  stop() {
    this.process.kill('SIGKILL');
    for (const socket of [this.shell, this.control, this.iopub, this.hb]) socket.close();
  }

  frames(type, content, key = KEY) {
    const id = randomUUID();
    const header = { msg_id: id, msg_type: type, session: 'test', username: 'test', version: '5.3' };
    const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
    return { id, frames: ['<IDS|MSG>', sign(parts, key), ...parts] };
  }

  async send(type, content, channel = 'shell') {
    const { id, frames } = this.frames(type, content);
    await this[channel].send(frames);
    return id;
  }

  /** The messages so far that answer the request `id`. */
  about(id, channel = 'iopub') {
    return this.received.filter((message) => message.parent === id && message.channel === channel);
  }

  async until(isReady) {
    await until(() => isReady() || this.process.signalCode || this.process.exitCode);
    if (!isReady()) throw new Error(`The kernel died (${this.process.signalCode}). ${this.log}`);
  }

  /** Waits for the reply to `id`, and for the kernel to be idle. */
  async outcome(id, channel = 'shell') {
    const isIdle = ({ content }) => content.execution_state === 'idle';
    await this.until(() => this.about(id, channel).length > 0 && this.about(id).some(isIdle));
    const outputs = this.about(id).filter(({ type }) => type !== 'status' && type !== 'execute_input');
    const result = outputs.find(({ type }) => type === 'execute_result')?.content.data;
    return { id, reply: this.about(id, channel)[0].content, outputs, result };
  }

  async request(type, content, channel = 'shell') {
    return (await this.outcome(await this.send(type, content, channel), channel)).reply;
  }

  async execute(code, options = {}) {
    return this.outcome(await this.send('execute_request', { code, ...options }));
  }

  /** Runs cells that must succeed, and returns the text of the last one's result. */
  async value(...cells) {
    let text;
    for (const code of cells) {
      const { reply, result } = await this.execute(code);
      if (reply.status !== 'ok') throw new Error(reply.traceback.join('\n'));
      text = result?.['text/plain'];
    }
    return text;
  }

  private async listen(channel) {
    for await (const frames of this[channel]) {
      const texts = frames.map(String);
      const [signature, ...parts] = texts.slice(texts.indexOf('<IDS|MSG>') + 1);
      expect(signature).toBe(sign(parts));
      const [header, parent, , content] = parts.map((part) => JSON.parse(part));
      this.received.push({ channel, type: header.msg_type, parent: parent.msg_id, content });
    }
  }
}
