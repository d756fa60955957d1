/** Publishes the output of one cell, and the passing displays among it that must not be saved. */
import { randomUUID } from 'node:crypto';
import type { OutputMessage } from '../cells/output';
import type { MimeBundle } from '../notebook/format';

/** Jupyter drops messages beyond 1000 a second. So text is gathered once a cell has printed this many times in one. */
const MOST_PRINTS_PER_SECOND = 50;
const GATHERING_TIME = 100;

type Stream = Extract<OutputMessage, { type: 'stream' }>;

/** A display that is redrawn in place and then taken away. */
export interface PassingDisplay {
  show(data: MimeBundle): void;
  remove(): void;
}

export class CellOutput {
  /** What the cell shows for good, so far. */
  private lasting: OutputMessage[] = [];
  private readonly passing = new Set<string>();
  private hasTraces = false;
  private gathered: Stream[] = [];
  private timer?: NodeJS.Timeout;
  private lastFlush = 0;
  private second = { start: 0, prints: 0 };
  private isFinished = false;

  constructor(private readonly publish: (type: string, content: object) => void) {}

  emit(message: OutputMessage): void {
    if (message.type === 'stream') return this.print(message);
    this.flush();
    this.send(message);
  }

  passingDisplay(): PassingDisplay {
    const display_id = randomUUID();
    const show = (data: MimeBundle): void => {
      this.flush();
      const type = this.passing.has(display_id) ? 'update_display_data' : 'display_data';
      this.passing.add(display_id);
      this.hasTraces = true;
      this.publish(type, { data, metadata: {}, transient: { display_id } });
    };
    const remove = (): void => {
      if (!this.passing.has(display_id)) return;
      show({});
      this.passing.delete(display_id);
      if (!this.isFinished && this.lasting.length === 0) this.wipeTraces();
    };
    return { show, remove };
  }

  /** Call before the result or error. It also removes any bar that an interrupt kept from being closed. */
  finish(): void {
    this.flush();
    this.wipeTraces();
    this.isFinished = true;
    this.lasting = [];
  }

  /** An emptied display would still be saved, and the protocol can only remove all outputs of a cell at once. */
  private wipeTraces(): void {
    if (!this.hasTraces) return;
    this.publish('clear_output', { wait: this.lasting.length > 0 });
    for (const { type, content } of this.lasting) this.publish(type, content);
    this.passing.clear();
    this.hasTraces = false;
  }

  private print(message: Stream): void {
    append(this.gathered, message);
    const now = performance.now();
    if (now - this.second.start > 1000) this.second = { start: now, prints: 0 };
    if (++this.second.prints <= MOST_PRINTS_PER_SECOND || now - this.lastFlush > GATHERING_TIME) this.flush();
    else this.timer ??= setTimeout(() => this.flush(), GATHERING_TIME);
  }

  private flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.lastFlush = performance.now();
    for (const message of this.gathered.splice(0)) this.send(message);
  }

  private send(message: OutputMessage): void {
    this.publish(message.type, message.content);
    if (this.isFinished) return;
    if (message.type === 'clear_output') {
      this.lasting = [];
      this.passing.clear();
      return;
    }
    if (message.type === 'update_display_data') {
      const id = message.content.transient?.display_id;
      this.lasting = this.lasting.filter(
        (old) => old.type !== message.type || old.content.transient?.display_id !== id,
      );
    }
    append(this.lasting, message);
  }
}

/** Adds a message to a list, joining text to the text before it. */
function append(list: OutputMessage[], message: OutputMessage): void {
  const last = list.at(-1);
  if (message.type === 'stream' && last?.type === 'stream' && last.content.name === message.content.name)
    last.content.text += message.content.text;
  else list.push(message);
}
