import { model } from '../../src';

test('a small wave in a diblock copolymer grows at its linear rate, about a mean that stays', () => {
  const [epsilon, sigma, mobility, mean, k2] = [0.2, 1.5, 0.5, 0.2, 4];
  const { field } = model
    .diblockCopolymer({ epsilon, sigma, mobility })
    .grid({ n: [8, 5], size: [2 * Math.PI, 3] })
    .initial(`${mean} + 1e-6*cos(2*x)`)
    .scheme('etdrk4')
    .run({ dt: 0.02, until: 1 });
  const rate = mobility * (k2 * (1 - 3 * mean ** 2 - epsilon ** 2 * k2) - sigma);
  expect(Math.log(1e6 * (field.values[0] - mean))).toBeCloseTo(rate, 4);
  expect(field.mean()).toBeCloseTo(mean, 14);
});
