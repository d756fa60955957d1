import fc from 'fast-check';
import { contour } from '../../src/display/contour';
import { isosurface, slices } from '../../src/display/mesh';
import { thinned } from '../../src/display/polyline';
import { cellRange, resample } from '../../src/display/resample';
import { extent, shareOf, tickWidth, widened, withTicks } from '../../src/display/ticks';
import { noise, sampled } from './samples';

describe('resampling', () => {
  const amplitude = (period: number) => {
    const wave = sampled([1000, 2], [1000, 2], (x) => Math.cos((2 * Math.PI * x) / period));
    return extent([resample(wave, [200, 2]).values.subarray(20, -20)])[1];
  };

  test('keeps a pattern that the coarse grid resolves', () => expect(amplitude(23)).toBeGreaterThan(0.95));

  test.each([2.6, 4.9, 5.2, 7])('fades a period of %d cells, which would alias', (period) => {
    expect(amplitude(period)).toBeLessThan(0.03);
  });

  test('keeps the box and the bounds of a step', () => {
    const coarse = resample(
      sampled([90, 60], [3, 1], (x) => Math.sign(x - 1.2)),
      [31, 17],
    );
    expect(cellRange(coarse.axes[0])[1]).toBeCloseTo(3, 12);
    expect(extent([coarse.values])).toEqual([-1, 1]);
  });

  test('does not spread a value that is not finite', () => {
    const holed = sampled([60, 60], [1, 1], (x) => (x < 0.5 ? NaN : 1));
    expect(resample(holed, [20, 20]).values.filter(Number.isNaN)).toHaveLength(200);
  });
});

describe('contours', () => {
  test('of a cone are one closed circle, on a rectangular grid', () => {
    const { x, y } = contour(
      sampled([80, 50], [4, 2], (x, y) => Math.hypot(x - 2.5, y - 1)),
      0.7,
    );
    expect(x.findIndex(Number.isNaN)).toBe(x.length - 1);
    expect([x[0], y[0]]).toEqual([x.at(-2), y.at(-2)]);
    x.subarray(0, -1).forEach((at, i) => expect(Math.hypot(at - 2.5, y[i] - 1)).toBeCloseTo(0.7, 2));
  });

  test('of noise are closed or end at the walls', () => {
    const { x, y } = contour(sampled([20, 13], [20, 13], noise()), 0);
    const isAtWall = (i: number) => [0.5, 19.5].includes(x[i]) || [0.5, 12.5].includes(y[i]);
    const gaps = [...x.keys()].filter((i) => Number.isNaN(x[i]));
    expect(gaps.length).toBeGreaterThan(10);
    gaps.forEach((gap, n) => {
      const [first, last] = [n === 0 ? 0 : gaps[n - 1] + 1, gap - 1];
      expect((x[first] === x[last] && y[first] === y[last]) || (isAtWall(first) && isAtWall(last))).toBe(
        true,
      );
    });
  });
});

describe('meshes', () => {
  test('the isosurface of a ball is a closed sphere, facing out, of the right volume', () => {
    const ball = sampled([40, 30, 36], [4, 3, 3], (x, y, z) => -Math.hypot(x - 2, y - 1.4, z - 1.6));
    const { points, triangles } = isosurface(ball, -1);
    let volume = 0;
    for (let t = 0; t < triangles.length; t += 3) {
      const [a, b, c] = triangles.slice(t, t + 3).map((p) => points.slice(3 * p, 3 * p + 3));
      for (let k = 0; k < 3; k++) {
        volume += (a[k] * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3])) / 6;
      }
    }
    expect(Math.abs(volume / ((4 * Math.PI) / 3) - 1)).toBeLessThan(0.02);
    // Euler's formula: vertices less half the triangles.
    expect(points.length / 3 - triangles.length / 6).toBe(2);
  });

  test('slices carry the field at their vertices', () => {
    const f = (x: number, y: number, z: number) => x + 10 * y + 100 * z;
    const { points, values } = slices(sampled([8, 6, 4], [8, 6, 4], f), Infinity);
    const inside = values!.flatMap((value, p) => {
      const [x, y, z] = points.slice(3 * p, 3 * p + 3);
      return [x, y, z].some(Number.isInteger) ? [] : value - f(x, y, z);
    });
    expect(inside).toEqual(new Array(6 * 4 + 6 * 2 + 4 * 2).fill(0));
  });
});

describe('thinning a curve', () => {
  const t = Float64Array.from({ length: 100_000 }, (_, i) => i / 1e5);

  test('keeps a spike and a gap', () => {
    const line = { x: t.slice(), y: new Float64Array(t.length) };
    line.y[31_415] = 7;
    line.x[70_001] = line.y[70_001] = NaN;
    const { y } = thinned(line, [0, 1], 500);
    expect(y.length).toBeLessThan(520);
    expect([y.includes(7), y.includes(NaN)]).toEqual([true, true]);
  });

  test('keeps the reach of a curve that winds', () => {
    const { x } = thinned(
      { x: t.map((s) => Math.cos(200 * s)), y: t.map((s) => Math.sin(200 * s)) },
      [-1, 1],
      500,
    );
    expect(x.length).toBeLessThan(520);
    expect(extent([x])[0]).toBeCloseTo(-1, 6);
  });
});

describe('ticks', () => {
  const labels = (range: [number, number], log = false) =>
    withTicks({ range, log }, 300, 'up').ticks.map(({ text, exponent }) =>
      exponent ? `${text}^${exponent}` : text,
    );

  test('are round numbers', () => {
    expect(labels([-0.31, 0.32])).toEqual(['−0.3', '−0.2', '−0.1', '0', '0.1', '0.2', '0.3']);
    expect(labels([-1e-12, 1.1e-12])).toEqual(['−1×10^−12', '−0.5×10^−12', '0', '0.5×10^−12', '1×10^−12']);
    expect(labels([-12.5, -1], true)).toEqual([12, 10, 8, 6, 4, 2].map((n) => `10^−${n}`));
    expect(labels([-1.9, -0.6], true)).toEqual(['0.02', '0.05', '0.1', '0.2']);
  });

  test('are two or more, differ and do not touch, whatever the range', () => {
    const ranges = fc.tuple(
      fc.integer({ min: -999, max: 999 }),
      fc.integer({ min: -16, max: 3 }),
      fc.integer({ min: -200, max: 200 }),
    );
    const property = fc.property(ranges, ([start, span, power]) => {
      const range = widened([start * 10 ** power, (start + 3 * 10 ** span) * 10 ** power]);
      const { ticks } = withTicks({ range }, 500, 'across');
      expect(ticks.length).toBeGreaterThan(1);
      ticks.slice(1).forEach((tick, i) => {
        expect(tick.text).not.toBe(ticks[i].text);
        const gap = 500 * (shareOf(range, tick.at) - shareOf(range, ticks[i].at));
        expect(gap).toBeGreaterThan((tickWidth(tick) + tickWidth(ticks[i])) / 2);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
