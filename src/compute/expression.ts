/** Arithmetic as a graph: what formulas are parsed into, differentiated as, and compiled from. */

/** Functions that compiled loops take from the C library, with their JavaScript twins for constant folding. */
export const LIBRARY = {
  exp: Math.exp,
  expm1: Math.expm1,
  log: Math.log,
  log1p: Math.log1p,
  cbrt: Math.cbrt,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  atan2: Math.atan2,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  pow: Math.pow,
};

/** Operations that are SIMD instructions. Comparisons give 1 or 0. */
const INSTRUCTIONS = {
  add: (a: number, b: number): number => a + b,
  subtract: (a: number, b: number): number => a - b,
  multiply: (a: number, b: number): number => a * b,
  divide: (a: number, b: number): number => a / b,
  negate: (a: number): number => -a,
  abs: Math.abs,
  sqrt: Math.sqrt,
  floor: Math.floor,
  ceil: Math.ceil,
  min: Math.min,
  max: Math.max,
  less: (a: number, b: number): number => +(a < b),
  lessOrEqual: (a: number, b: number): number => +(a <= b),
  equal: (a: number, b: number): number => +(a === b),
  choose: (condition: number, a: number, b: number): number => (condition !== 0 ? a : b),
};

export type Instruction = keyof typeof INSTRUCTIONS;
export type Operation = Instruction | keyof typeof LIBRARY;

const EVALUATE: Record<Operation, (...args: number[]) => number> = { ...INSTRUCTIONS, ...LIBRARY };

export interface Call {
  readonly operation: Operation;
  readonly args: readonly Expression[];
}

/** A constant, a name, or an operation on other expressions. */
export type Expression = number | string | Call;

/** Whole powers up to this become products, which are exact to a few roundings and far faster than `pow`. */
const LARGEST_EXPANDED_POWER = 32;

function power(base: Expression, exponent: number): Expression | undefined {
  if (exponent === 0) return 1;
  if (exponent === 1) return base;
  if (exponent === 0.5) return call('sqrt', base);
  if (!Number.isInteger(exponent) || Math.abs(exponent) > LARGEST_EXPANDED_POWER) return undefined;
  if (exponent < 0) return divide(1, call('pow', base, -exponent));
  const root = call('pow', base, Math.floor(exponent / 2));
  return exponent % 2 === 0 ? multiply(root, root) : multiply(multiply(root, root), base);
}

function simplify(operation: Operation, [a, b, c]: readonly Expression[]): Expression | undefined {
  switch (operation) {
    case 'add':
      return a === 0 ? b : b === 0 ? a : undefined;
    case 'subtract':
      return b === 0 ? a : a === 0 ? call('negate', b) : undefined;
    case 'multiply':
      return a === 0 || b === 0 ? 0 : a === 1 ? b : b === 1 ? a : undefined;
    case 'divide':
      if (a === 0) return 0;
      // The reciprocal of a power of two is exact.
      return typeof b === 'number' && b === 2 ** Math.round(Math.log2(b)) && b > 1e-300 && b < 1e300
        ? multiply(1 / b, a)
        : undefined;
    case 'pow':
      return typeof b === 'number' ? power(a, b) : undefined;
    case 'choose':
      return typeof a === 'number' ? (a !== 0 ? b : c) : b === c ? b : undefined;
    default:
      return undefined;
  }
}

/** Applies an operation, folding constants and dropping zeros and ones. */
export function call(operation: Operation, ...args: Expression[]): Expression {
  if (args.every((arg) => typeof arg === 'number')) return EVALUATE[operation](...(args as number[]));
  return simplify(operation, args) ?? { operation, args };
}

export const add = (...terms: Expression[]): Expression => terms.reduce((a, b) => call('add', a, b), 0);
export const subtract = (a: Expression, b: Expression): Expression => call('subtract', a, b);
export const multiply = (...factors: Expression[]): Expression =>
  factors.reduce((a, b) => call('multiply', a, b), 1);
export const divide = (a: Expression, b: Expression): Expression => call('divide', a, b);
export const square = (a: Expression): Expression => multiply(a, a);
export const sign = (a: Expression): Expression => subtract(call('less', 0, a), call('less', a, 0));

/** A function on expressions, defined from the leaves up, that visits each shared node once. */
export function fold<T>(
  leaf: (value: number | string) => T,
  branch: (node: Call, args: T[]) => T,
): (expression: Expression) => T {
  const done = new Map<Call, T>();
  return function visit(expression: Expression): T {
    if (typeof expression !== 'object') return leaf(expression);
    if (!done.has(expression)) done.set(expression, branch(expression, expression.args.map(visit)));
    return done.get(expression) as T;
  };
}

/** Replaces names by expressions. */
export function substitute(expression: Expression, values: Readonly<Record<string, Expression>>): Expression {
  return fold<Expression>(
    (leaf) => (typeof leaf === 'string' && Object.hasOwn(values, leaf) ? values[leaf] : leaf),
    (node, args) => call(node.operation, ...args),
  )(expression);
}

/** The names that the expressions use, in order of appearance. */
export function namesIn(...expressions: Expression[]): string[] {
  const names = new Set<string>();
  const visit = fold<unknown>(
    (leaf) => typeof leaf === 'string' && names.add(leaf),
    () => undefined,
  );
  expressions.forEach((expression) => visit(expression));
  return [...names];
}

/** The same expressions, with equal parts made one node. */
export function share(expressions: readonly Expression[]): Expression[] {
  type Keyed = { key: string; expression: Expression };
  const nodes = new Map<string, Keyed>();
  const visit = fold<Keyed>(
    (leaf) => ({ key: typeof leaf === 'string' ? `$${leaf}` : `${leaf}`, expression: leaf }),
    ({ operation }, args) => {
      const keys = args.map((arg) => arg.key);
      if (operation === 'add' || operation === 'multiply') keys.sort();
      const structure = `${operation}(${keys.join()})`;
      if (!nodes.has(structure)) {
        const expression = { operation, args: args.map((arg) => arg.expression) };
        nodes.set(structure, { key: `#${nodes.size}`, expression });
      }
      return nodes.get(structure) as Keyed;
    },
  );
  return expressions.map((expression) => visit(expression).expression);
}
