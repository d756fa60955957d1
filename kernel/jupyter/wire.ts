/** Jupyter's wire format: https://jupyter-client.readthedocs.io/en/stable/messaging.html#the-wire-protocol */
import { createHmac, getHashes, randomUUID, timingSafeEqual } from 'node:crypto';
import { isRecord } from '../../src/support/check';
import { PhasefieldError } from '../../src/support/errors';
import { readBytes } from '../../src/support/node';

export const PROTOCOL_VERSION = '5.3';

const DELIMITER = '<IDS|MSG>';

export type Channel = 'shell' | 'control' | 'iopub' | 'stdin' | 'hb';

/** The connection file that Jupyter hands to a kernel. */
export type Connection = Record<`${Channel}_port`, number> & {
  transport: 'tcp' | 'ipc';
  ip: string;
  key: string;
  signature_scheme?: string;
};

export type Content = Record<string, unknown>;
export type Frames = (Uint8Array | string)[];

export interface Message {
  /** Routes a reply back to the sender. */
  readonly identities: Frames;
  readonly header: Content;
  readonly type: string;
  readonly content: Content;
  /** Whether it was queued behind a cell that failed. */
  readonly isAbandoned?: boolean;
}

/** With no limit on the queue, a send never waits, so output flows even while a cell blocks the event loop. */
export const SOCKET_OPTIONS = { sendTimeout: 0, sendHighWaterMark: 0, linger: 500 };

export function readConnection(file: string): Connection {
  const text = Buffer.from(readBytes(file)).toString();
  try {
    const connection = JSON.parse(text);
    if (typeof connection.key === 'string' && connection.ip && connection.shell_port) return connection;
    throw new Error('it lacks a key, an address or ports');
  } catch (cause) {
    throw new PhasefieldError('file', `'${file}' is not a connection file: ${(cause as Error).message}.`);
  }
}

export function address(connection: Connection, channel: Channel): string {
  const { transport, ip } = connection;
  return `${transport}://${ip}${transport === 'ipc' ? '-' : ':'}${connection[`${channel}_port`]}`;
}

/** Signs outgoing messages and checks incoming ones. An empty key turns signatures off. */
export class Codec {
  private readonly session = randomUUID();
  private readonly seen = new Set<string>();
  private readonly key: string;
  private readonly hash: string;

  constructor({ key, signature_scheme = 'hmac-sha256' }: Pick<Connection, 'key' | 'signature_scheme'>) {
    this.key = key;
    this.hash = signature_scheme.replace(/^hmac-/, '');
    if (key && !getHashes().includes(this.hash))
      throw new PhasefieldError('unsupported', `The signature scheme '${signature_scheme}' is not known.`);
  }

  /** The frames of a message, to follow the identities or topic. */
  encode(type: string, content: object, parent?: Message): Frames {
    const header = {
      msg_id: randomUUID(),
      msg_type: type,
      session: this.session,
      username: 'phasefield',
      date: new Date().toISOString(),
      version: PROTOCOL_VERSION,
    };
    const parts = [header, parent?.header ?? {}, {}, content].map((part) => JSON.stringify(part));
    return [DELIMITER, this.sign(parts), ...parts];
  }

  /** Throws if the frames are malformed, wrongly signed, or a replay of earlier ones. */
  decode(frames: Buffer[]): Message {
    const start = frames.findIndex((frame) => frame.toString() === DELIMITER);
    const [signature, ...parts] = frames.slice(start + 1, start + 6);
    if (start < 0 || parts.length < 4) throw new Error('it is incomplete');
    if (this.key) {
      const expected = Buffer.from(this.sign(parts));
      if (signature.length !== expected.length || !timingSafeEqual(signature, expected))
        throw new Error('its signature is wrong');
      if (this.seen.has(signature.toString())) throw new Error('it was received before');
      this.seen.add(signature.toString());
    }
    const [header, , , content]: unknown[] = parts.map((part) => JSON.parse(part.toString()));
    if (!isRecord(header) || !isRecord(content)) throw new Error('its header or content is not an object');
    return { identities: frames.slice(0, start), header, type: String(header.msg_type), content };
  }

  private sign(parts: Frames): string {
    if (!this.key) return '';
    return parts.reduce((hmac, part) => hmac.update(part), createHmac(this.hash, this.key)).digest('hex');
  }
}
