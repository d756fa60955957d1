/**
 * The values that an own scheme computes with. They live on the JavaScript heap, so a step may make and keep any
 * number of them. Each is held in the basis in which it arose, and is transformed only when the other is needed.
 */
import type { SpectralProblem } from '../../problems/spectral-problem';
import { callable, reject } from '../../support/check';
import { PhasefieldError } from '../../support/errors';
import type { GridFunction } from './definition';

export type Basis = 'modes' | 'points';

export class HeldFunction implements GridFunction {
  private transformed?: Float64Array;

  constructor(
    private readonly problem: SpectralProblem,
    readonly basis: Basis,
    readonly data: Float64Array,
  ) {}

  /** Returns `value` if it is a function of this problem, or throws an error that calls it `name`. */
  static check(problem: SpectralProblem, value: unknown, name: string): HeldFunction {
    if (!(value instanceof HeldFunction)) return reject(name, value, 'a grid function, such as phi');
    if (value.problem === problem) return value;
    throw new PhasefieldError(
      'argument',
      `${name} is left over from another run. Keep what a step needs in the state, not in outer variables.`,
    );
  }

  /** The entries in a basis. They are not to be written to. */
  in(basis: Basis): Float64Array {
    if (basis === this.basis) return this.data;
    if (this.transformed) return this.transformed;
    const { space, grid } = this.problem;
    const result = new Float64Array(this.data.length);
    const [from, to] = [space.array(), space.array()];
    for (let start = 0; start < result.length; start += grid.points) {
      from.write(this.data.subarray(start, start + grid.points));
      if (basis === 'modes') space.transform.analyse(from, to);
      else space.transform.synthesise(from, to);
      result.set(to.view(), start);
    }
    for (const array of [from, to]) space.workspace.release(array);
    return (this.transformed = result);
  }

  plus(other: GridFunction | number): HeldFunction {
    return this.add(1, this.operand(other, 'plus'));
  }

  minus(other: GridFunction | number): HeldFunction {
    return this.add(-1, this.operand(other, 'minus'));
  }

  times(other: GridFunction | number): HeldFunction {
    const out = new Float64Array(this.data.length);
    if (typeof other === 'number') {
      const { data } = this;
      for (let i = 0; i < out.length; i++) out[i] = data[i] * other;
      return new HeldFunction(this.problem, this.basis, out);
    }
    const [u, v] = [this.in('points'), this.operand(other, 'times').in('points')];
    for (let i = 0; i < out.length; i++) out[i] = u[i] * v[i];
    return new HeldFunction(this.problem, 'points', out);
  }

  dividedBy(other: GridFunction | number): HeldFunction {
    if (typeof other === 'number') return this.times(1 / other);
    const out = new Float64Array(this.data.length);
    const [u, v] = [this.in('points'), this.operand(other, 'dividedBy').in('points')];
    for (let i = 0; i < out.length; i++) out[i] = u[i] / v[i];
    return new HeldFunction(this.problem, 'points', out);
  }

  map(f: (value: number) => number): HeldFunction {
    callable()(f, 'The argument of map');
    const [u, out] = [this.in('points'), new Float64Array(this.data.length)];
    const first = f(u[0]);
    out[0] = typeof first === 'number' ? first : reject("The result of map's function", first, 'a number');
    for (let i = 1; i < out.length; i++) out[i] = f(u[i]);
    return new HeldFunction(this.problem, 'points', out);
  }

  dot(other: GridFunction | number): number {
    const operand = this.operand(other, 'dot');
    const basis = this.sharedBasis(operand);
    const [u, v] = [this.in(basis), operand.in(basis)];
    let sum = 0;
    for (let i = 0; i < u.length; i++) sum += u[i] * v[i];
    const { volume, points } = this.problem.grid;
    return basis === 'modes' ? sum : (sum * volume) / points;
  }

  values(): Float64Array {
    return this.in('points').slice();
  }

  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'string') return `Grid function, ${this.problem.grid}`;
    throw new PhasefieldError(
      'argument',
      'A grid function is not a number. Write u.plus(v), u.minus(v), u.times(v), u.dividedBy(v) or u.map(Math.sqrt).',
    );
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return String(this);
  }

  private operand(other: unknown, method: string): HeldFunction {
    const { problem, basis } = this;
    if (typeof other !== 'number') return HeldFunction.check(problem, other, `The argument of ${method}`);
    const data = new Float64Array(this.data.length);
    const { points, volume } = problem.grid;
    if (basis === 'points') data.fill(other);
    else for (let start = 0; start < data.length; start += points) data[start] = other * Math.sqrt(volume);
    return new HeldFunction(problem, basis, data);
  }

  /** It must not depend on what has been transformed so far, or a continued run would round differently. */
  private sharedBasis(other: HeldFunction): Basis {
    return this.basis === other.basis ? this.basis : 'modes';
  }

  private add(sign: number, other: HeldFunction): HeldFunction {
    const basis = this.sharedBasis(other);
    const [u, v, out] = [this.in(basis), other.in(basis), new Float64Array(this.data.length)];
    for (let i = 0; i < out.length; i++) out[i] = u[i] + sign * v[i];
    return new HeldFunction(this.problem, basis, out);
  }
}
