/** The operators of a spectral problem, as functions of the values that an own scheme computes with. */
import { Loop } from '../../compute/loop';
import type { Vector } from '../../problems/problem';
import type { SpectralProblem } from '../../problems/spectral-problem';
import { finite, nonNegative } from '../../support/check';
import { PhasefieldError } from '../../support/errors';
import type { Equation } from './definition';
import { HeldFunction } from './grid-function';
import { VaryingSolve } from './varying-solve';

const PRODUCT = new Loop({ store: { out: 'symbol*u' } });

/** No field can have this name, so it cannot clash with one in the potential. */
const DENSITY = 'the density';

export class Operators {
  /** Whether the equation has a source that has not been asked for since `equation` was last called. */
  ignoresSource = false;
  private readonly input: Vector;
  private readonly output: Vector;
  private readonly density: Loop;
  private readonly zero: HeldFunction;
  private varying?: VaryingSolve;
  private loaded?: HeldFunction;

  constructor(
    private readonly problem: SpectralProblem,
    private readonly isForced: boolean,
  ) {
    [this.input, this.output] = [problem.vector(), problem.vector()];
    this.density = new Loop({ store: { [DENSITY]: problem.potential.density } });
    this.zero = new HeldFunction(problem, 'modes', new Float64Array(this.input.length));
  }

  /** `u` as a vector of the problem, valid until the next call. Loading the same one again keeps its transforms. */
  load(u: unknown, name = 'phi'): Vector {
    const held = HeldFunction.check(this.problem, u, name);
    if (held !== this.loaded) this.input.write(held.in('modes'));
    this.loaded = held;
    return this.input;
  }

  /** The result of something that writes a vector. */
  capture(write: (out: Vector) => unknown): HeldFunction {
    write(this.output);
    return new HeldFunction(this.problem, 'modes', this.output.read());
  }

  equation(t: number, dt: number): Equation {
    const { problem } = this;
    const load = (u: unknown, name: string): Vector => this.load(u, `The argument of ${name}`);
    const apply = (name: 'G' | 'L', u: unknown): HeldFunction =>
      this.capture((out) => PRODUCT.run({ out, symbol: problem[name], u: load(u, name) }));
    this.ignoresSource = this.isForced;
    return {
      ...{ t, dt },
      G: (u) => apply('G', u),
      L: (u) => apply('L', u),
      N: (u) => this.capture((out) => problem.nonlinear(load(u, 'N'), out)),
      E1: (u) => problem.nonlinearEnergy(load(u, 'E1')),
      F: (u) => this.potential(load(u, 'F')),
      source: (time) => this.source(finite(time, 'The time given to source')),
      solve: (tau, rhs, c) => this.solve(nonNegative(tau, 'solve: tau'), rhs, c),
    };
  }

  private potential(u: Vector): HeldFunction {
    const { problem, output } = this;
    if (problem.names.length > 1)
      throw new PhasefieldError('unsupported', 'F is for models of one field. E1 and N work with several.');
    this.density.run({ ...problem.potential.operands(u), [DENSITY]: output });
    return new HeldFunction(problem, 'points', output.read());
  }

  private source(time: number): HeldFunction {
    this.ignoresSource = false;
    const h = this.problem.source(time);
    return h ? new HeldFunction(this.problem, 'modes', h.read()) : this.zero;
  }

  private solve(tau: number, rhs: unknown, c: unknown = 0): HeldFunction {
    const { problem } = this;
    const modes = HeldFunction.check(problem, rhs, 'solve: rhs').in('modes');
    return this.capture((out) => {
      out.write(modes);
      if (typeof c === 'number') problem.solve(out, { tau, shift: c, rhs: out });
      else
        (this.varying ??= new VaryingSolve(problem)).solve(
          tau,
          HeldFunction.check(problem, c, 'solve: c').in('points'),
          out,
        );
    });
  }
}
