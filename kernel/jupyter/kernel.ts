/** What the kernel replies to each of Jupyter's requests. */
import { version as compilerVersion } from '@tslab/typescript-for-tslab';
import { isCompleteCode } from 'tslab/dist/converter';
import { integer, text } from '../../src/support/check';
import { complete, documentation } from '../cells/assist';
import { Executor } from '../cells/executor';
import { Interrupt } from '../cells/interrupt';
import { describeError } from '../cells/traceback';
import { LANGUAGE_INFO } from '../notebook/format';
import { VERSION } from '../package';
import { CellOutput } from './cell-output';
import { History } from './history';
import { progressDisplay } from './progress';
import { type Content, type Message, PROTOCOL_VERSION } from './wire';

export type Publish = (type: string, content: object, parent?: Message) => void;

const KERNEL_INFO = {
  protocol_version: PROTOCOL_VERSION,
  implementation: 'phasefield',
  implementation_version: VERSION,
  language_info: { ...LANGUAGE_INFO, version: compilerVersion },
  banner: `phasefield ${VERSION}, in TypeScript. Try model.allenCahn().scheme('esi-sav').run()`,
  help_links: [],
};

/** The protocol counts code points where JavaScript counts UTF-16 units. */
function cursor(content: Content): { code: string; offset: number } {
  const code = text(content.code, 'code');
  const points = integer(0)(content.cursor_pos ?? code.length, 'cursor_pos');
  return { code, offset: [...code].slice(0, points).join('').length };
}

export class Kernel {
  private readonly history = new History();
  private count = 0;
  private executor!: Executor;
  /** That of the latest cell, which also gets whatever earlier cells print later on. */
  private output = new CellOutput(() => {});

  private constructor(
    private readonly publish: Publish,
    private readonly stopFlag: Int32Array,
  ) {}

  static async start(publish: Publish, stopFlag: Int32Array): Promise<Kernel> {
    const kernel = new Kernel(publish, stopFlag);
    const stopIfAsked = (): void => {
      if (Atomics.exchange(stopFlag, 0, 0)) throw new Interrupt();
    };
    kernel.executor = await Executor.start({
      emit: (message) => kernel.output.emit(message),
      progressBar: () => progressDisplay(kernel.output, stopIfAsked),
    });
    return kernel;
  }

  /** The content of the reply, or nothing for a message that has none. */
  async reply(request: Message): Promise<Content | undefined> {
    try {
      const reply = await this.dispatch(request);
      return reply && { status: 'ok', ...reply };
    } catch (error) {
      return { status: 'error', ...describeError(error, new Map()) };
    }
  }

  private dispatch(request: Message): Promise<Content> | Content | undefined {
    const { type, content } = request;
    switch (type) {
      case 'execute_request':
        return request.isAbandoned ? { status: 'aborted' } : this.execute(request);
      case 'complete_request': {
        const { code, offset } = cursor(content);
        const { matches, start, end } = complete(this.executor, code, offset);
        const [cursor_start, cursor_end] = [start, end].map((at) => [...code.slice(0, at)].length);
        return { matches, cursor_start, cursor_end, metadata: {} };
      }
      case 'inspect_request': {
        const { code, offset } = cursor(content);
        const found = documentation(this.executor, code, offset);
        return { found: Boolean(found), data: found ? { 'text/plain': found } : {}, metadata: {} };
      }
      case 'is_complete_request': {
        const { completed, indent } = isCompleteCode(text(content.code, 'code'));
        return completed ? { status: 'complete' } : { status: 'incomplete', indent };
      }
      case 'history_request':
        return { history: this.history.query(content) };
      case 'kernel_info_request':
        return KERNEL_INFO;
      case 'comm_info_request':
        return { comms: {} };
      case 'comm_open':
        this.publish('comm_close', { comm_id: content.comm_id, data: {} }, request);
        return undefined;
      case 'interrupt_request':
        this.executor.interrupt();
        return {};
      case 'shutdown_request':
        return { restart: Boolean(content.restart) };
      default:
        return undefined;
    }
  }

  private async execute(request: Message): Promise<Content> {
    const { silent, store_history, user_expressions } = request.content;
    const code = text(request.content.code, 'code');
    const isCounted = !silent && store_history !== false;
    const execution_count = isCounted ? ++this.count : this.count;
    const publish = (type: string, content: object): void => {
      if (!silent) this.publish(type, content, request);
    };
    publish('execute_input', { code, execution_count });
    const previous = this.output;
    this.output = new CellOutput(publish);
    Atomics.store(this.stopFlag, 0, 0);
    const { result, error } = await this.executor.execute(code, `In [${execution_count}]`);
    this.output.finish();
    if (silent) this.output = previous;
    if (isCounted) this.history.add(execution_count, code, result?.['text/plain']);
    if (error) {
      publish('error', error);
      return { status: 'error', execution_count, ...error };
    }
    if (result) publish('execute_result', { execution_count, data: result, metadata: {} });
    return { execution_count, payload: [], user_expressions: await this.evaluateAll(user_expressions) };
  }

  private async evaluateAll(expressions: unknown): Promise<Content> {
    const values: Content = {};
    for (const [name, code] of Object.entries(expressions ?? {})) {
      const { result = { 'text/plain': 'undefined' }, error } = await this.executor.execute(
        `(${code})`,
        name,
      );
      values[name] = error ? { status: 'error', ...error } : { status: 'ok', data: result, metadata: {} };
    }
    return values;
  }
}
