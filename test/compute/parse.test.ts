import { parse } from '../../src/compute/parse';

const attempt = (text: string) => () =>
  parse(text, { label: 'potential', variables: ['phi'], parameters: { epsilon: 0.5 } });

test('an error points at the character and suggests the name meant', () => {
  expect(attempt('phi^4 - epsilom*phi')).toThrow(
    "potential, character 9: unknown name 'epsilom'. Did you mean 'epsilon'? The others are phi, pi, e.\n" +
      '  phi^4 - epsilom*phi\n' +
      '          ^',
  );
});

test.each([
  ['1 + ph', /character 5: unknown name 'ph'. Did you mean 'phi'/],
  ['phi + 2ph', /character 8: unknown name 'ph'/],
  ['2*ln(phi)', /character 3: unknown function 'ln'. Did you mean 'log'/],
  ['phi(1 - phi)', /write phi\*\(\.\.\.\)/],
  ['sin + 1', /sin is a function/],
  ['phi**2', /character 4: write powers with '\^'/],
  ['(phi + 1', /character 9: parenthesis \) expected/],
  ['phi + * 2', /character 7/],
  ['atan2(phi)', /atan2 takes 2 arguments, not 1/],
  ['phi!', /character 4: the operator ! is not available/],
  ['  ', /empty/],
  ['constructor', /unknown name 'constructor'/],
  ['toString(1)', /unknown function 'toString'/],
  ['import(1)', /unknown function 'import'/],
])('%s is refused with its reason', (text, message) => expect(attempt(text)).toThrow(message));

test.each([
  'a = 1',
  'f(x) = x',
  '[1, 2]',
  '{a: 1}',
  '"text"',
  'phi.constructor',
  '1:3',
  '1; 2',
  'true',
  '1e999',
])('%s is not arithmetic', (text) => expect(attempt(text)).toThrow(/only do arithmetic/));

test('line breaks and comments are blank space', () => {
  expect(attempt('1 + # the first term\r\n  2*epsilon')()).toBe(2);
});

test('length and depth have stated limits', () => {
  expect(attempt('1+'.repeat(2000) + '1')).toThrow('at most 4000 characters');
  expect(attempt('('.repeat(51) + '1' + ')'.repeat(51))).toThrow('at most 50 deep');
  expect(attempt('1+'.repeat(500) + '1')).toThrow('at most 400 operations deep');
  expect(attempt('-'.repeat(3999) + '1')).toThrow('at most 400 operations deep');
  expect(attempt('2^'.repeat(1999) + '1')).toThrow('at most 400 operations deep');
  expect(attempt('('.repeat(50) + '1' + ')'.repeat(50))()).toBe(1);
});
