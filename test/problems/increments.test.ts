import { derivative } from '../../src/compute/derivative';
import { substitute, type Expression } from '../../src/compute/expression';
import { parse } from '../../src/compute/parse';
import { evaluatePolynomial } from '../../src/linalg/roots';
import { expansion, increment } from '../../src/problems/increments';

const formula = (text: string) => parse(text, { label: 'F', variables: ['u', 'v'] });
const at = (F: Expression, u: number, v = 0.7) => substitute(F, { u, v }) as number;

const WITH_RULES = [
  '(u^2 - 1)^2/4 - u*v',
  '-u/(v + u^2)',
  'u*log(u) - log1p(u^2)',
  'exp(u) + expm1(u*v)',
  'sin(u)*cos(2*u)',
  'sqrt(1 + u)',
];

test.each([...WITH_RULES, 'tanh(u) + abs(u - 1)^2.5'])('the increment of %s is its difference', (text) => {
  const F = formula(text);
  expect(at(increment(F, { u: 0.2, v: -0.1 }), 0.3)).toBeCloseTo(at(F, 0.5, 0.6) - at(F, 0.3), 14);
});

test.each(WITH_RULES)('the increment of %s keeps its digits over a move of 1e-20', (text) => {
  const F = formula(text);
  expect(at(increment(F, { u: 1e-20 }), 0.3) / 1e-20).toBeCloseTo(at(derivative(F, 'u'), 0.3), 13);
});

test('a polynomial is expanded in full, even with other functions of what does not move', () => {
  const F = formula('(u^3 - 1)^2/3 - u*sin(v)');
  const { terms, isExact } = expansion(F, { u: 0.5 });
  expect([isExact, terms.length]).toEqual([true, 6]);
  expect(evaluatePolynomial([0, ...terms.map((term) => at(term, 0.3))], 2)).toBeCloseTo(
    at(F, 1.3) - at(F, 0.3),
    13,
  );
});

test('any other formula is expanded to second order', () => {
  const { terms, isExact } = expansion(formula('exp(u)'), { u: 3 });
  expect([isExact, ...terms.map((term) => at(term, 0))]).toEqual([false, 3, 4.5]);
});
