/**
 * The formula compiler: pointwise formulas over arrays, fused into one SIMD pass.
 *
 *     const RESIDUAL = new Loop({ store: { r: 'b - d*x' }, sum: { size: 'r^2' } });
 *     const { size } = RESIDUAL.run({ r, b, d, x });
 *
 * Each operand may be an array, a linear combination of arrays or a number; the loop is compiled once for each
 * pattern of these that it meets. An array may be both read and stored.
 */
import { Combination, type Linear } from './combination';
import { emit, type Program, type Reduction } from './emit';
import { add, fold, multiply, namesIn, substitute, type Expression } from './expression';
import { piecesOf, type Job, type Kernel, type Task } from './job';
import { parse } from './parse';
import { compileModule, instantiate, type WasmModule } from './runtime';
import { Doubles, type Workspace } from './workspace';

/** Formulas by name. A string is parsed as a formula. */
type Formulas<Name extends string = string> = Readonly<Record<Name, Expression>>;

/** The formulas of a loop, in this order. Each may use the names before it, stored ones with their new values. */
export interface LoopDefinition<Total extends string> {
  /** Intermediate values. */
  readonly let?: Formulas;
  /** What to write, by the name of the array. */
  readonly store?: Formulas;
  readonly sum?: Partial<Formulas<Total>>;
  readonly min?: Partial<Formulas<Total>>;
  readonly max?: Partial<Formulas<Total>>;
}

export type Operand = Linear | number;

/** Sums are taken over pieces of this many points and then added up, which keeps their rounding error small. It is also what a thread takes on. */
const PIECE = 8192;
const JOIN = { sum: (a: number, b: number): number => a + b, min: Math.min, max: Math.max };

/** Compiled modules by their programs, so that a later run of the same equation starts on optimised code. */
const modules = new Map<string, WasmModule>();
const MOST_MODULES = 256;

function keyOf({ shared, arrays, scalars, stores, reductions }: Program): string {
  const nodes: unknown[] = [];
  const visit = fold<unknown>(
    (leaf) => (typeof leaf === 'string' ? `$${leaf}` : `${leaf}`),
    ({ operation }, args) => nodes.push([operation, args]),
  );
  const outputs = [
    stores.map(({ array, value }) => [array, visit(value)]),
    reductions.map(({ kind, value }) => [kind, visit(value)]),
  ];
  return JSON.stringify([shared, arrays, scalars, nodes, outputs]);
}

function moduleFor(program: Program): WasmModule {
  const key = keyOf(program);
  const module = modules.get(key) ?? compileModule(emit(program));
  modules.delete(key);
  modules.set(key, module);
  if (modules.size > MOST_MODULES) modules.delete(modules.keys().next().value as string);
  return module;
}

interface Resolved {
  readonly operands: string[];
  readonly stores: Program['stores'];
  readonly reductions: { name: string; kind: Reduction; value: Expression }[];
}

function resolve(definition: LoopDefinition<string>): Resolved {
  const defined: Record<string, Expression> = {};
  const expand = (formula: Expression): Expression =>
    substitute(typeof formula === 'string' ? parse(formula, { label: 'loop' }) : formula, defined);
  for (const [name, formula] of Object.entries(definition.let ?? {})) defined[name] = expand(formula);
  const stores = Object.entries(definition.store ?? {}).map(([array, formula]) => {
    defined[array] = expand(formula);
    return { array, value: defined[array] };
  });
  const reductions = (['sum', 'min', 'max'] as const).flatMap((kind) =>
    Object.entries(definition[kind] ?? {}).map(([name, formula]) => ({
      name,
      kind,
      value: expand(formula as Expression),
    })),
  );
  const values = [...stores, ...reductions].map(({ value }) => value);
  return { operands: namesIn(...stores.map(({ array }) => array), ...values), stores, reductions };
}

/** The program for one pattern of operands, with arguments in the order in which `Loop.run` collects them. */
function specialise(
  { operands: names, stores, reductions }: Resolved,
  operands: Record<string, Operand>,
  shared: boolean,
): Program {
  const arrays: string[] = [];
  const scalars: string[] = [];
  const expansions: Record<string, Expression> = {};
  for (const name of names) {
    const operand = operands[name];
    if (operand instanceof Doubles) arrays.push(name);
    else if (operand instanceof Combination) {
      const terms = operand.arrays.map((_, i) => {
        arrays.push(`${name}[${i}]`);
        scalars.push(`${name} weight ${i}`);
        return multiply(`${name} weight ${i}`, `${name}[${i}]`);
      });
      expansions[name] = add(...terms);
    } else if (operand === 0) expansions[name] = 0;
    else scalars.push(name);
  }
  const expand = <T extends { value: Expression }>(item: T): T => ({
    ...item,
    value: substitute(item.value, expansions),
  });
  return { shared, arrays, scalars, stores: stores.map(expand), reductions: reductions.map(expand) };
}

export class Loop<Total extends string = never> {
  private resolved?: Resolved;
  private readonly modules = new Map<string, WasmModule>();
  private readonly tasks = new WeakMap<Workspace, Map<string, Task>>();

  /** Nothing is parsed or compiled before the first `run`, so a loop may be a constant of its module. */
  constructor(private readonly definition: LoopDefinition<Total>) {}

  /**
   * Runs the loop over arrays of one length and returns its sums, minima and maxima. An operand of 0 drops
   * the terms that it multiplies. If the formulas name no array, any array among the operands sets the length.
   */
  run(operands: Readonly<Record<string, Operand>>): Record<Total, number> {
    const resolved = (this.resolved ??= resolve(this.definition));
    const { workspace, job } = this.job(resolved, operands);
    const results = workspace.execute(job);

    const totals: Record<string, number> = {};
    const { outputs } = job.task;
    for (let i = 0; i < outputs; i++) {
      const { name, kind } = resolved.reductions[i];
      let total = results[i];
      for (let piece = 1; piece < piecesOf(job); piece++)
        total = JOIN[kind](total, results[piece * outputs + i]);
      totals[name] = total;
    }
    for (const { array } of resolved.stores) (operands[array] as Doubles).touch();
    return totals;
  }

  /** For a loop without totals that is run many times on the same short arrays: finds its code and arguments once. */
  bind(operands: Readonly<Record<string, Operand>>): () => void {
    const resolved = (this.resolved ??= resolve(this.definition));
    const { workspace, job } = this.job(resolved, operands);
    const stored = resolved.stores.map(({ array }) => operands[array] as Doubles);
    return () => {
      workspace.execute(job);
      for (const array of stored) array.touch();
    };
  }

  private job(resolved: Resolved, operands: Record<string, Operand>): { workspace: Workspace; job: Job } {
    const arrays: Doubles[] = [];
    const scalars: number[] = [];
    let pattern = '';
    for (const name of resolved.operands) {
      const operand = operands[name];
      if (operand instanceof Doubles) {
        pattern += 'a';
        arrays.push(operand);
      } else if (operand instanceof Combination) {
        pattern += `${operand.arrays.length},`;
        arrays.push(...operand.arrays);
        scalars.push(...operand.weights);
      } else if (typeof operand !== 'number') throw new Error(`A loop lacks its operand ${name}.`);
      else if (operand === 0) pattern += 'z';
      else {
        pattern += 's';
        scalars.push(operand);
      }
    }
    const { workspace, length } = arrays[0] ?? anyArray(operands);
    const args = [0, 0];
    for (const array of arrays) {
      if (array.length !== length || array.workspace !== workspace)
        throw new Error('The arrays of a loop differ.');
      args.push(array.address);
    }
    args.push(...scalars, 0);
    const job = {
      task: this.task(workspace, pattern, resolved, operands),
      length: 8 * length,
      piece: 8 * PIECE,
      args,
    };
    return { workspace, job };
  }

  private task(
    workspace: Workspace,
    pattern: string,
    resolved: Resolved,
    operands: Record<string, Operand>,
  ): Task {
    let tasks = this.tasks.get(workspace);
    if (!tasks) this.tasks.set(workspace, (tasks = new Map()));
    let task = tasks.get(pattern);
    if (!task) {
      const shared = workspace.lanes > 1;
      const key = `${pattern} ${shared}`;
      const module = this.modules.get(key) ?? moduleFor(specialise(resolved, operands, shared));
      this.modules.set(key, module);
      const kernel = instantiate<{ run: Kernel }>(module, { native: workspace.native }).run;
      tasks.set(pattern, (task = { name: 'run', module, kernel, outputs: resolved.reductions.length }));
    }
    return task;
  }
}

function anyArray(operands: Readonly<Record<string, Operand>>): Doubles {
  for (const operand of Object.values(operands)) {
    if (typeof operand !== 'number') return operand instanceof Doubles ? operand : operand.arrays[0];
  }
  throw new Error('A loop needs an array.');
}
