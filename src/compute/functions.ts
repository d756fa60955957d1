/** The functions and operators that a formula may use, by their mathjs names. */
import { add, call, divide, multiply, sign, square, subtract } from './expression';
import type { Expression, Operation } from './expression';

export interface FunctionRule {
  /** The least and the greatest number of arguments. */
  readonly arity: readonly [number, number];
  readonly build: (...args: Expression[]) => Expression;
}

type Build = FunctionRule['build'];

const rule = (build: Build, least = build.length, most = least): FunctionRule => ({
  arity: [least, most],
  build,
});
const unary = (operation: Operation): FunctionRule => rule((a) => call(operation, a));
const binary = (operation: Operation): FunctionRule => rule((a, b) => call(operation, a, b));
const not = (a: Expression): Expression => call('equal', a, 0);
const modulo = rule((a, b) => subtract(a, multiply(b, call('floor', divide(a, b)))));
const logarithm = (a: Expression, base: Expression): Expression => divide(call('log', a), call('log', base));

const PLAIN = [
  ...['abs', 'sqrt', 'cbrt', 'floor', 'ceil', 'exp', 'expm1', 'log1p'],
  ...['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'],
] as Operation[];

export const FUNCTIONS = new Map<string, FunctionRule>([
  ...PLAIN.map((name): [string, FunctionRule] => [name, unary(name)]),
  ['log', rule((a, base) => (base === undefined ? call('log', a) : logarithm(a, base)), 1, 2)],
  ['log2', rule((a) => logarithm(a, 2))],
  ['log10', rule((a) => logarithm(a, 10))],
  ['pow', binary('pow')],
  ['atan2', binary('atan2')],
  ['sec', rule((a) => divide(1, call('cos', a)))],
  ['csc', rule((a) => divide(1, call('sin', a)))],
  ['cot', rule((a) => divide(1, call('tan', a)))],
  ['sech', rule((a) => divide(1, call('cosh', a)))],
  ['csch', rule((a) => divide(1, call('sinh', a)))],
  ['coth', rule((a) => divide(1, call('tanh', a)))],
  ['sign', rule(sign)],
  ['round', rule((a) => multiply(sign(a), call('floor', add(call('abs', a), 0.5))))],
  ['mod', modulo],
  ['min', rule((...args) => args.reduce((a, b) => call('min', a, b)), 2, Infinity)],
  ['max', rule((...args) => args.reduce((a, b) => call('max', a, b)), 2, Infinity)],
  ['hypot', rule((...args) => call('sqrt', add(...args.map(square))), 2, Infinity)],
]);

export const OPERATORS = new Map<string, FunctionRule>([
  ['add', binary('add')],
  ['subtract', binary('subtract')],
  ['multiply', binary('multiply')],
  ['dotMultiply', binary('multiply')],
  ['divide', binary('divide')],
  ['dotDivide', binary('divide')],
  ['pow', binary('pow')],
  ['dotPow', binary('pow')],
  ['mod', modulo],
  ['unaryMinus', unary('negate')],
  ['unaryPlus', rule((a) => a)],
  ['smaller', binary('less')],
  ['smallerEq', binary('lessOrEqual')],
  ['larger', rule((a, b) => call('less', b, a))],
  ['largerEq', rule((a, b) => call('lessOrEqual', b, a))],
  ['equal', binary('equal')],
  ['unequal', rule((a, b) => not(call('equal', a, b)))],
  ['not', rule(not)],
  ['and', rule((a, b) => multiply(not(not(a)), not(not(b))))],
  ['or', rule((a, b) => not(multiply(not(a), not(b))))],
]);

export const CONSTANTS: Readonly<Record<string, number>> = { pi: Math.PI, e: Math.E };
