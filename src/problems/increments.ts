/** How a formula changes when its names are moved, in forms that keep their digits when the move is small. */
import { derivative } from '../compute/derivative';
import { add, call, divide, fold, multiply, substitute, subtract } from '../compute/expression';
import type { Call, Expression } from '../compute/expression';

/** By how much each name is moved. Other names stay. */
export type Moves = Readonly<Record<string, Expression>>;

/** Beyond this degree, a polynomial costs more to expand than to evaluate a few times. */
const HIGHEST_DEGREE = 12;

const moveOf = (leaf: number | string, moves: Moves): Expression =>
  typeof leaf === 'string' && Object.hasOwn(moves, leaf) ? moves[leaf] : 0;

function changeOf(node: Call, changes: Expression[]): Expression {
  const [a, b] = node.args;
  const [da, db] = changes;
  switch (node.operation) {
    case 'add':
    case 'subtract':
    case 'negate':
      return call(node.operation, ...changes);
    case 'multiply':
      if (a === b) return multiply(da, add(a, a, da));
      return add(multiply(da, add(b, db)), multiply(a, db));
    case 'divide':
      return divide(subtract(da, multiply(node, db)), add(b, db));
    case 'log':
      return call('log1p', divide(da, a));
    case 'log1p':
      return call('log1p', divide(da, add(1, a)));
    case 'exp':
    case 'expm1':
      return multiply(call('exp', a), call('expm1', da));
    case 'sin':
      return multiply(2, call('cos', add(a, divide(da, 2))), call('sin', divide(da, 2)));
    case 'cos':
      return multiply(-2, call('sin', add(a, divide(da, 2))), call('sin', divide(da, 2)));
    case 'sqrt':
      return call('choose', da, divide(da, add(call('sqrt', add(a, da)), node)), 0);
    default:
      return subtract(call(node.operation, ...node.args.map((arg, i) => add(arg, changes[i]))), node);
  }
}

/** `F(u + move) - F(u)`. No two values of F are subtracted, except within functions that have no rule above. */
export function increment(F: Expression, moves: Moves): Expression {
  return fold<Expression>(
    (leaf) => moveOf(leaf, moves),
    (node, changes) => (changes.every((change) => change === 0) ? 0 : changeOf(node, changes)),
  )(F);
}

type Series = Expression[];

function seriesOf(node: Call, args: Series[]): Series | undefined {
  const [a, b] = args;
  const terms = (length: number, term: (k: number) => Expression): Series | undefined =>
    length > HIGHEST_DEGREE + 1 ? undefined : Array.from({ length }, (_, k) => term(k));
  switch (node.operation) {
    case 'add':
    case 'subtract':
    case 'negate':
      return terms(Math.max(...args.map((arg) => arg.length)), (k) =>
        call(node.operation, ...args.map((arg) => arg[k] ?? 0)),
      );
    case 'multiply':
      return terms(a.length + b.length - 1, (k) => add(...a.map((term, j) => multiply(term, b[k - j] ?? 0))));
    case 'divide':
      return b.length === 1 ? a.map((term) => divide(term, b[0])) : undefined;
    default:
      return args.every((arg) => arg.length === 1) ? [node] : undefined;
  }
}

/** The coefficients of z, z^2, ... in `F(u + z move)`: all of them if it is a polynomial, else the first two. */
export function expansion(F: Expression, moves: Moves): { terms: Expression[]; isExact: boolean } {
  const series = fold<Series | undefined>(
    (leaf) => (moveOf(leaf, moves) === 0 ? [leaf] : [leaf, moveOf(leaf, moves)]),
    (node, args) => (args.includes(undefined) ? undefined : seriesOf(node, args as Series[])),
  )(F);
  if (series) return { terms: series.slice(1), isExact: true };
  const z = 'distance moved';
  const moved = Object.entries(moves).map(([name, move]) => [name, add(name, multiply(z, move))]);
  const slope = derivative(substitute(F, Object.fromEntries(moved)), z);
  const terms = [slope, divide(derivative(slope, z), 2)];
  return { terms: terms.map((term) => substitute(term, { [z]: 0 })), isExact: false };
}
