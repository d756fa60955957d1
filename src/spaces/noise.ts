import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { checkOptions, finite, integer, nonNegative } from '../support/check';
import { Field } from './field';
import { Shape } from './shape';

export interface NoiseOptions {
  /** The mean of the field, which is met to rounding. Default: 0. */
  mean?: number;
  /** The values are uniform within this distance of the mean. Default: 0.1. */
  amplitude?: number;
  /** A whole number from 0 to 2^32 - 1. One seed gives one field on one grid, on every machine. Default: 1. */
  seed?: number;
}

/** `count` numbers, uniform in [-1, 1). Each `stream` of a seed is independent of the others. */
export function uniformNumbers(count: number, seed: number, stream: number): Float64Array {
  const generator = xoroshiro128plus(seed | 0);
  // The first jump also mixes the state: neighbouring seeds would otherwise start alike.
  for (let jumps = 0; jumps <= stream; jumps++) generator.jump();
  const numbers = new Float64Array(count);
  for (let i = 0; i < count; i++) numbers[i] = 2 * uniformFloat64(generator) - 1;
  return numbers;
}

export function noise(options?: NoiseOptions): Shape {
  const checks = { mean: finite, amplitude: nonNegative, seed: integer(0, 2 ** 32 - 1) };
  const { mean = 0, amplitude = 0.1, seed = 1 } = checkOptions<NoiseOptions>(options, 'field.noise', checks);
  return new Shape({ shape: 'noise', mean, amplitude, seed }, (grid, { fieldIndex }) => {
    const raw = new Field(grid, uniformNumbers(grid.points, seed, fieldIndex));
    const bias = raw.mean();
    const scale = amplitude / Math.max(1, raw.max() - bias, bias - raw.min());
    const { values } = raw;
    for (let i = 0; i < values.length; i++) values[i] = mean + scale * (values[i] - bias);
    return values;
  });
}
