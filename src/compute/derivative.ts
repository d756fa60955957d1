/**
 * Symbolic differentiation. It works on the shared graph, not on mathjs's tree, because a manufactured solution
 * is differentiated up to ten times, and a tree would grow exponentially.
 */
import { add, call, divide, fold, multiply, share, sign, square, subtract } from './expression';
import type { Call, Expression } from './expression';

function chainRule(node: Call, [da, db, dc]: Expression[]): Expression {
  const [a, b] = node.args;
  switch (node.operation) {
    case 'add':
    case 'subtract':
      return call(node.operation, da, db);
    case 'negate':
      return call('negate', da);
    case 'multiply':
      return a === b ? multiply(2, multiply(a, da)) : add(multiply(da, b), multiply(a, db));
    case 'divide':
      return divide(subtract(da, multiply(node, db)), b);
    case 'pow':
      return add(multiply(b, call('pow', a, subtract(b, 1)), da), multiply(node, call('log', a), db));
    case 'abs':
      return multiply(sign(a), da);
    case 'sqrt':
      return divide(da, multiply(2, node));
    case 'cbrt':
      return divide(da, multiply(3, square(node)));
    case 'min':
      return call('choose', call('less', a, b), da, db);
    case 'max':
      return call('choose', call('less', b, a), da, db);
    case 'choose':
      return call('choose', a, db, dc);
    case 'exp':
      return multiply(node, da);
    case 'expm1':
      return multiply(call('exp', a), da);
    case 'log':
      return divide(da, a);
    case 'log1p':
      return divide(da, add(1, a));
    case 'sin':
      return multiply(call('cos', a), da);
    case 'cos':
      return call('negate', multiply(call('sin', a), da));
    case 'tan':
      return multiply(add(1, square(node)), da);
    case 'asin':
      return divide(da, call('sqrt', subtract(1, square(a))));
    case 'acos':
      return call('negate', divide(da, call('sqrt', subtract(1, square(a)))));
    case 'atan':
      return divide(da, add(1, square(a)));
    case 'atan2':
      return divide(subtract(multiply(b, da), multiply(a, db)), add(square(a), square(b)));
    case 'sinh':
      return multiply(call('cosh', a), da);
    case 'cosh':
      return multiply(call('sinh', a), da);
    case 'tanh':
      return multiply(subtract(1, square(node)), da);
    case 'asinh':
      return divide(da, call('sqrt', add(square(a), 1)));
    case 'acosh':
      return divide(da, call('sqrt', subtract(square(a), 1)));
    case 'atanh':
      return divide(da, subtract(1, square(a)));
    case 'floor':
    case 'ceil':
    case 'less':
    case 'lessOrEqual':
    case 'equal':
      return 0;
  }
}

/** The partial derivative with respect to `name`. Jumps count as having slope 0. */
export function derivative(expression: Expression, name: string): Expression {
  const slope = fold<Expression>(
    (leaf) => (leaf === name ? 1 : 0),
    (node, slopes) => (slopes.every((value) => value === 0) ? 0 : chainRule(node, slopes)),
  )(expression);
  return share([slope])[0];
}
