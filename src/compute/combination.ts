/** Linear combinations of arrays. They are never stored: a loop that reads one forms it on the fly. */
import { Doubles } from './workspace';

export class Combination {
  constructor(
    readonly weights: readonly number[],
    readonly arrays: readonly Doubles[],
  ) {}
}

/** An array, or a linear combination of arrays. */
export type Linear = Doubles | Combination;

/** `weights[0] * terms[0] + weights[1] * terms[1] + ...`. Terms beyond the last weight are ignored. */
export function combine(weights: readonly number[], terms: readonly Linear[]): Linear {
  const merged: number[] = [];
  const arrays: Doubles[] = [];
  const include = (weight: number, array: Doubles): void => {
    const known = arrays.indexOf(array);
    if (known >= 0) merged[known] += weight;
    else merged[arrays.push(array) - 1] = weight;
  };
  for (let i = 0; i < weights.length; i++) {
    const term = terms[i];
    if (term instanceof Doubles) include(weights[i], term);
    else for (let j = 0; j < term.arrays.length; j++) include(weights[i] * term.weights[j], term.arrays[j]);
  }
  return merged.length === 1 && merged[0] === 1 ? arrays[0] : new Combination(merged, arrays);
}

/** `factor * u` */
export function times(factor: number, u: Linear): Linear {
  return combine([factor], [u]);
}

/** `u + v` */
export function plus(u: Linear, v: Linear): Linear {
  return combine([1, 1], [u, v]);
}

/** `u - v` */
export function minus(u: Linear, v: Linear): Linear {
  return combine([1, -1], [u, v]);
}

/** The image of `u` under a linear map that is known on single arrays. */
export function mapLinear(u: Linear, map: (array: Doubles) => Doubles): Linear {
  return u instanceof Doubles ? map(u) : new Combination(u.weights, u.arrays.map(map));
}
