import { BlockTridiagonal } from '../../src/linalg/block-tridiagonal';

test.each([
  ['chain', 1],
  ['chain', 9],
  ['ring', 3],
  ['ring', 9],
])('a %s of %i nodes is solved to rounding', (kind, count) => {
  const system = new BlockTridiagonal(12);
  const { diagonal, lower, upper, values } = system;
  [diagonal, lower, upper, values].forEach((array, k) => array.set(array.map((_, i) => Math.sin(i * i + k))));
  for (let row = 0; row < 4 * count; row++) diagonal[4 * row + (row % 4)] += 5;
  const [D, b] = [diagonal.slice(), values.slice()];
  if (kind === 'ring') system.solveRing(count);
  else system.solveChain(count);
  const size = 4 * count;
  const u = (i: number) => (kind === 'ring' ? values[(i + size) % size] : i < 0 || i >= size ? 0 : values[i]);
  for (let row = 0; row < size; row++) {
    let product = lower[row] * u(row - 4) + upper[row] * u(row + 4);
    for (let c = 0; c < 4; c++) product += D[4 * row + c] * u(row - (row % 4) + c);
    expect(product).toBeCloseTo(b[row], 13);
  }
});
