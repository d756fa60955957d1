/** Runs cells, for the Jupyter server and the notebook runner alike. */
import * as vm from 'node:vm';
import { type Converter, createConverter, type SideOutput } from 'tslab/dist/converter';
import { createExecutor } from 'tslab/dist/executor';
import * as library from '../../src/index';
import { host, type ProgressBar } from '../../src/support/host';
import type { MimeBundle } from '../notebook/format';
import { type CellBody, compile, CompileError } from './compiler';
import { drive, interruptible, unlessInterrupted } from './interrupt';
import { resultOf, captureOutput, type OutputMessage } from './output';
import { mountPackages } from './packages';
import { Scope } from './scope';
import { type CellError, type CellSource, describeCompileError, describeError } from './traceback';

/** Where the output and progress of cells go. */
export interface Audience {
  emit(message: OutputMessage): void;
  progressBar(): ProgressBar | undefined;
}

/** How a cell ended: with an error, or else with its last expression, if that has a value. */
export interface Outcome {
  result?: MimeBundle;
  error?: CellError;
}

/** The unseen first cell. */
const PRELUDE = `
import { ${Object.keys(library).join(', ')} } from 'phasefield';
/** The run that was last interrupted or diverged, at its last good state. Plot it, or \`continue\` it. */
let lastRun: import('phasefield').Run;`;

const LAST_RUN_HINT = 'The run so far is kept as lastRun: try lastRun.plot() or lastRun.continue({ until }).';

/** tslab's `require`, which also loads `tslab` itself and whichever compiled modules are added. */
function createLoader(converter: Converter): { require: unknown; add(modules?: SideOutput[]): unknown } {
  let sideOutputs: SideOutput[] | undefined;
  const node = { ...converter, convert: () => ({ diagnostics: [], sideOutputs }) };
  const tslab = createExecutor(process.cwd(), { node, browser: node, close() {} }, console);
  return {
    require: Reflect.get(globalThis, '__tslab__').require,
    add(modules) {
      sideOutputs = modules;
      return tslab.execute('');
    },
  };
}

/** One for each process: it takes over the standard streams, SIGINT, uncaught errors and the library's host. */
export class Executor {
  private readonly loader: ReturnType<typeof createLoader>;
  private readonly cells = new Map<string, CellSource>();
  private scope = new Scope();
  private running = new AbortController();
  private keepRun: (run: unknown) => void = () => {};
  /** The declarations of all variables so far. */
  types = '';

  private constructor(readonly converter: Converter) {
    this.loader = createLoader(converter);
  }

  static async start(audience: Audience): Promise<Executor> {
    mountPackages(process.cwd());
    const executor = new Executor(createConverter());
    await executor.reset();
    captureOutput((message) => audience.emit(message));
    Object.assign(host, {
      interruptible,
      progressBar: () => audience.progressBar(),
      stopSignal: () => executor.running.signal,
    });
    // Deep enough to reach the user's cell from within the library.
    Error.stackTraceLimit = 100;
    process.on('SIGINT', () => executor.interrupt());
    process.on('uncaughtException', (error) => console.error(executor.describe(error).traceback.join('\n')));
    return executor;
  }

  /** Forgets all variables but the preloaded ones. */
  async reset(): Promise<void> {
    this.scope = new Scope();
    this.types = '';
    await this.evaluate(PRELUDE, 'Prelude');
    this.keepRun = Object.getOwnPropertyDescriptor(this.scope.variables, 'lastRun')!.set!;
  }

  /** Runs one cell, which tracebacks call `label`. Wait for it before running the next. */
  async execute(source: string, label: string): Promise<Outcome> {
    const code = source.replace(/\r\n?/g, '\n');
    try {
      const value = await this.evaluate(code, label);
      return value === undefined ? {} : { result: unlessInterrupted(() => resultOf(value)) };
    } catch (error) {
      return {
        error:
          error instanceof CompileError ? describeCompileError(error, label, code) : this.describe(error),
      };
    }
  }

  /** Abandons a cell that is waiting. One that is computing is stopped by SIGINT itself. */
  interrupt(): void {
    this.running.abort();
  }

  private async evaluate(code: string, label: string): Promise<unknown> {
    this.running = new AbortController();
    const { script, names, types, resultKey, modules } = compile(this.converter, this.types, code);
    await this.loader.add(modules);
    const filename = `cell-${this.cells.size}`;
    this.cells.set(filename, { label, code, script });
    const body: CellBody = vm.runInThisContext(script, { filename, displayErrors: false });
    const { scope } = this;
    const undo = scope.declare(names);
    try {
      await drive(body(scope.variables, this.loader.require, scope.share), this.running.signal);
    } catch (error) {
      undo();
      throw error;
    }
    this.types = types;
    return resultKey === undefined ? undefined : scope.take(resultKey);
  }

  private describe(error: unknown): CellError {
    const described = describeError(error, this.cells);
    if (error instanceof library.PhasefieldError && 'run' in error && error.run) {
      this.keepRun(error.run);
      // The library points at the error's property, which a cell has no way to reach.
      described.traceback = [
        ...described.traceback.map((line) => line.replace(/ The run up to .* error's \.run\./, '')),
        LAST_RUN_HINT,
      ];
    }
    return described;
  }
}
