import { model } from '../../src';

const messages = (boundary, formula) =>
  model
    .gradientFlow({ linear: 'k2' })
    .grid({ n: [8, 6], boundary })
    .exact(formula)
    .run({ dt: 0.1, until: 0.1 })
    .warnings.filter(({ code }) => code === 'boundary')
    .map(({ message }) => message);

test.each([
  ['periodic', 'exp(sin(x + t))*cos(y)'],
  ['periodic', 't'],
  [['periodic', 'no-flux'], 'sin(x)*cos(y/2)*t'],
])('a manufactured solution that fits its %j box is not warned of: %s', (boundary, formula) => {
  expect(messages(boundary, formula)).toEqual([]);
});

test.each([
  ['periodic', 'x*t', 'not periodic along x'],
  ['periodic', 'sin(y/2)', 'not periodic along y'],
  [['periodic', 'no-flux'], 'sin(x)*sin(y)', 'slope at the walls along y'],
])('one that does not fit its %j box is: %s', (boundary, formula, message) => {
  expect(messages(boundary, formula)).toEqual([expect.stringContaining(message)]);
});
