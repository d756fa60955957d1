import { Field } from '../../src/spaces/field';
import { Grid } from '../../src/spaces/grid';
import { resample } from '../../src/spaces/resample';
import { sampleFunction } from '../../src/spaces/sample';

/** A wave on [0, 2] x [0, 3], with vertices and walls along x, and periodic along y. */
function wave(n: number[]) {
  const box = { size: [2, 3], origin: [0, 0], nyquist: 'keep', dealias: false } as const;
  const grid = new Grid({ ...box, n, boundary: ['no-flux', 'periodic'] }, ['vertices', 'starts']);
  return new Field(
    grid,
    sampleFunction(grid, (x, y) => Math.cos(1.5 * Math.PI * x) * Math.sin((2 * Math.PI * y) / 3)),
  );
}

test('a field on vertices has the Sobolev norms of its cosine series', () => {
  const weight = 1 + (1.5 * Math.PI) ** 2 + ((2 * Math.PI) / 3) ** 2;
  expect(wave([7, 6]).norm('h1')).toBeCloseTo(Math.sqrt(1.5 * weight), 11);
  expect(wave([7, 6]).norm('h2')).toBeCloseTo(Math.sqrt(1.5) * weight, 11);
});

test('a resolved field on vertices is resampled exactly, up and down', () => {
  const [coarse, fine] = [wave([7, 6]), wave([12, 9])];
  expect(resample(coarse, fine.grid).minus(fine).norm('max')).toBeLessThan(1e-14);
  expect(resample(fine, coarse.grid).minus(coarse).norm('max')).toBeLessThan(1e-14);
});
