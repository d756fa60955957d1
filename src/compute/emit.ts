/**
 * Writes a fused loop as a WebAssembly module, two doubles at a time. Opcodes and sections are those of the
 * WebAssembly Core Specification 2.0, chapter 5.
 *
 * The module exports `run(start, end, ...arrays, ...scalars)`, which works on the bytes from `start` to `end`
 * of every array and returns the reductions. At each point it reads all it needs before it writes.
 */
import { fold, LIBRARY, share, type Call, type Expression, type Instruction } from './expression';
import { MOST_PAGES } from './runtime';

export type Reduction = 'sum' | 'min' | 'max';

export interface Program {
  /** Whether it is for a memory that threads share. */
  readonly shared: boolean;
  readonly arrays: readonly string[];
  readonly scalars: readonly string[];
  readonly stores: readonly { readonly array: string; readonly value: Expression }[];
  readonly reductions: readonly { readonly kind: Reduction; readonly value: Expression }[];
}

type Code = number[];

function unsigned(value: number): Code {
  return value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >>> 7)];
}

const sized = (bytes: Code): Code => unsigned(bytes.length).concat(bytes);

/** `Array.prototype.flat` is many times slower. */
function join(pieces: Code[]): Code {
  const code: Code = [];
  for (const piece of pieces) for (const byte of piece) code.push(byte);
  return code;
}

const list = (items: Code[]): Code => join([unsigned(items.length), ...items]);
const text = (name: string): Code => sized([...name].map((letter) => letter.charCodeAt(0)));
const section = (id: number, items: Code[]): Code => [id].concat(sized(list(items)));
const simd = (opcode: number): Code => [0xfd, ...unsigned(opcode)];
const get = (local: number): Code => [0x20, ...unsigned(local)];
const set = (local: number): Code => [0x21, ...unsigned(local)];

const [I32, F64, V128] = [0x7f, 0x7c, 0x7b];
const [BLOCK, LOOP, IF, END, BR, BR_IF, CALL, NO_RESULT] = [0x02, 0x03, 0x04, 0x0b, 0x0c, 0x0d, 0x10, 0x40];
const [I32_CONST, I32_LT_U, I32_GE_U, I32_ADD] = [0x41, 0x49, 0x4f, 0x6a];
const ALIGNED_TO_8 = 3;
const loadPair = (shift: number): Code => [...simd(0x00), ALIGNED_TO_8, shift];
const storePair = (shift: number): Code => [...simd(0x0b), ALIGNED_TO_8, shift];
const LOAD_ONE = [...simd(0x0a), ALIGNED_TO_8, 0];
const STORE_ONE = [...simd(0x5b), ALIGNED_TO_8, 0, 0];
const SPLAT = simd(0x14);
const lane = (index: number): Code => [...simd(0x21), index];
const replaceLane = (index: number): Code => [...simd(0x22), index];

function constant(value: number): Code {
  const bytes = new DataView(new ArrayBuffer(16));
  bytes.setFloat64(0, value, true);
  bytes.setFloat64(8, value, true);
  return [...simd(0x0c), ...new Uint8Array(bytes.buffer)];
}

const MASK_TO_NUMBER = [...constant(1), ...simd(0x4e)];

const OPCODES: Record<Exclude<Instruction, 'choose'>, Code> = {
  add: simd(0xf0),
  subtract: simd(0xf1),
  multiply: simd(0xf2),
  divide: simd(0xf3),
  negate: simd(0xed),
  abs: simd(0xec),
  sqrt: simd(0xef),
  floor: simd(0x75),
  ceil: simd(0x74),
  min: simd(0xf4),
  max: simd(0xf5),
  less: [...simd(0x49), ...MASK_TO_NUMBER],
  lessOrEqual: [...simd(0x4b), ...MASK_TO_NUMBER],
  equal: [...simd(0x47), ...MASK_TO_NUMBER],
};

/** How each reduction starts, and how it joins two pairs and two doubles. */
const REDUCTIONS: Record<Reduction, { start: number; pairs: Code; doubles: number }> = {
  sum: { start: 0, pairs: OPCODES.add, doubles: 0xa0 },
  min: { start: Infinity, pairs: OPCODES.min, doubles: 0xa4 },
  max: { start: -Infinity, pairs: OPCODES.max, doubles: 0xa5 },
};

/** A loop of up to this many operations does two pairs of points a round, which halves the work on addresses. */
const MOST_UNROLLED = 32;

const LIBRARY_NAMES = Object.keys(LIBRARY);
const [OFFSET, END_OFFSET, FIRST_ARRAY] = [0, 1, 2];

class FunctionBody {
  readonly parameters: number[];
  private readonly values: Expression[];
  private readonly code: Code[] = [];
  private readonly invariants = new Map<number | string, number>();
  private readonly totals: number[];
  private locals = 0;

  constructor(private readonly program: Program) {
    const { arrays, scalars, stores, reductions } = program;
    this.parameters = [I32, I32, ...arrays.map(() => I32), ...scalars.map(() => F64)];
    this.values = share([...stores, ...reductions].map(({ value }) => value));
    scalars.forEach((name, i) => {
      this.invariants.set(name, this.local(get(FIRST_ARRAY + arrays.length + i), SPLAT));
    });
    this.totals = reductions.map(({ kind }) => this.local(constant(REDUCTIONS[kind].start)));
  }

  encode(): Code {
    let operations = 0;
    const count = fold(
      () => 0,
      () => operations++,
    );
    for (const value of this.values) count(value);
    if (operations <= MOST_UNROLLED) this.loop(2);
    this.loop(1);
    this.code.push(get(OFFSET), get(END_OFFSET), [I32_LT_U, IF, NO_RESULT]);
    this.point('lone');
    this.code.push([END]);
    this.program.reductions.forEach(({ kind }, i) => {
      this.code.push(get(this.totals[i]), lane(0), get(this.totals[i]), lane(1), [REDUCTIONS[kind].doubles]);
    });
    return sized(list([[...unsigned(this.locals), V128]]).concat(join(this.code), END));
  }

  /** Works on so many pairs of points at a time, for as long as there are that many. */
  private loop(pairs: number): void {
    const advanced = (bytes: number): Code => [...get(OFFSET), I32_CONST, bytes, I32_ADD];
    this.code.push([BLOCK, NO_RESULT, LOOP, NO_RESULT], advanced(16 * pairs - 8), get(END_OFFSET), [
      I32_GE_U,
      BR_IF,
      1,
    ]);
    for (let pair = 0; pair < pairs; pair++) this.point(16 * pair);
    this.code.push(advanced(16 * pairs), set(OFFSET), [BR, 0, END, END]);
  }

  /** A new local that holds the value of `code`. */
  private local(...code: Code[]): number {
    const index = this.parameters.length + this.locals++;
    this.code.push(...code, set(index));
    return index;
  }

  private address(array: string): Code {
    return [...get(FIRST_ARRAY + this.program.arrays.indexOf(array)), ...get(OFFSET), I32_ADD];
  }

  /** The work on the two points so many bytes past the offset, or on the lone last point of an odd length. */
  private point(shift: number | 'lone'): void {
    const lone = shift === 'lone';
    const [load, store] = lone ? [LOAD_ONE, STORE_ONE] : [loadPair(shift), storePair(shift)];
    const { stores, reductions } = this.program;
    const known = new Map(this.invariants);
    const leaf = (value: number | string): number => {
      if (typeof value === 'number') return this.local(constant(value));
      if (!known.has(value)) known.set(value, this.local(this.address(value), load));
      return known.get(value) as number;
    };
    const evaluate = fold(leaf, (node, args) => this.operation(node, args));
    const results = this.values.map((value) => evaluate(value));
    stores.forEach(({ array }, i) => {
      this.code.push(this.address(array), get(results[i]), store);
    });
    reductions.forEach(({ kind }, i) => {
      const { start, pairs } = REDUCTIONS[kind];
      const firstLaneOnly = lone ? [...constant(start), ...lane(1), ...replaceLane(1)] : [];
      this.code.push(
        get(this.totals[i]),
        get(results[stores.length + i]),
        firstLaneOnly,
        pairs,
        set(this.totals[i]),
      );
    });
  }

  private operation({ operation }: Call, args: number[]): number {
    if (operation === 'choose') {
      const [notEqual, select] = [simd(0x48), simd(0x52)];
      return this.local(get(args[1]), get(args[2]), get(args[0]), constant(0), notEqual, select);
    }
    const imported = LIBRARY_NAMES.indexOf(operation);
    if (imported < 0) return this.local(...args.map(get), OPCODES[operation as keyof typeof OPCODES]);
    const onLane = (index: number): Code => [
      ...args.flatMap((arg) => [...get(arg), ...lane(index)]),
      CALL,
      imported,
    ];
    return this.local(onLane(0), SPLAT, onLane(1), replaceLane(1));
  }
}

/** The module's bytes. It imports the memory and the C library's functions from `native`. */
export function emit(program: Program): Uint8Array {
  const body = new FunctionBody(program);
  const signature = (parameters: number[], results: number[]): Code => [
    0x60,
    ...sized(parameters),
    ...sized(results),
  ];
  const results = program.reductions.map(() => F64);
  const types = [signature(body.parameters, results), signature([F64], [F64]), signature([F64, F64], [F64])];
  const imports = Object.entries(LIBRARY).map(([name, { length }]) => [
    ...text('native'),
    ...text(name),
    0,
    length,
  ]);
  const memory = [
    ...text('native'),
    ...text('memory'),
    2,
    ...(program.shared ? [3, 0, ...unsigned(MOST_PAGES)] : [0, 0]),
  ];
  return Uint8Array.from(
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
      section(1, types),
      section(2, [...imports, memory]),
      section(3, [[0]]),
      section(7, [[...text('run'), 0, imports.length]]),
      section(10, [body.encode()]),
    ),
  );
}
