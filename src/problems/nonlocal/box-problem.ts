/**
 * A nonlocal flow in a bounded box: L = epsilon^2 K + S, and G = M or M K. A vector holds the values at the points,
 * and every integral is the trapezoid rule.
 */
import { plus, times, type Linear } from '../../compute/combination';
import { multiply, square, subtract, type Expression } from '../../compute/expression';
import { Loop } from '../../compute/loop';
import type { Doubles } from '../../compute/workspace';
import { Field, type Fields } from '../../spaces/field';
import { AXIS_NAMES, type Grid } from '../../spaces/grid';
import { BoxOperator, type Quadratic } from '../../spaces/nonlocal/box-operator';
import { stencilOf } from '../../spaces/nonlocal/stencil';
import { checkAxes, sampleFormula } from '../../spaces/sample';
import { PhasefieldError } from '../../support/errors';
import type { Energetics, Functional, LinearSystem, Problem, ProblemSetup, Vector } from '../problem';
import { BoxSolver, type BoxMethod } from './box-solver';
import { NodalIntegral } from './nodal-integral';

export interface BoxFlow {
  readonly kernel: Expression;
  readonly epsilon: number;
  readonly mobility: number;
  /** Whether G is M K rather than M. */
  readonly conserved: boolean;
  /** F, in `phi` and the coordinates. */
  readonly potential: Expression;
  readonly source?: Expression;
  readonly solver: BoxMethod;
}

const COPY = new Loop({ store: { out: 'u' } });
const STATISTICS = new Loop({ sum: { mass: 'w*u' }, min: { min: 'u' }, max: { max: 'u' } });

export class BoxProblem implements Problem {
  readonly grid: Grid;
  /** E1, with the stabiliser taken out. */
  readonly potential: NodalIntegral;
  readonly parts: readonly Functional[];
  readonly constraints = [];
  private readonly K: BoxOperator;
  private readonly solver: BoxSolver;
  /** As polynomials in K. */
  private readonly G: Quadratic;
  private readonly L: Quadratic;
  private readonly nodes: Record<string, Doubles>;
  private readonly work: readonly [Doubles, Doubles];
  private readonly forcing?: { loop: Loop; h: Vector };

  constructor(flow: BoxFlow, { grid, stabilizer }: ProblemSetup) {
    if (grid.dealias) throw new PhasefieldError('unsupported', 'A bounded box has no modes to dealias.');
    checkAxes(flow.potential, grid.dimension, 'potential');
    checkAxes(flow.source ?? 0, grid.dimension, 'source');
    this.grid = grid;
    const K = (this.K = new BoxOperator(stencilOf(flow.kernel, grid), grid));
    this.solver = new BoxSolver(K, flow.solver);
    this.G = flow.conserved ? [0, flow.mobility, 0] : [flow.mobility, 0, 0];
    this.L = [stabilizer, flow.epsilon ** 2, 0];
    this.nodes = { w: K.weights };
    for (const axis of AXIS_NAMES.slice(0, grid.dimension))
      this.nodes[axis] = K.workspace.upload(sampleFormula(grid, axis, 0));
    const density = subtract(flow.potential, multiply(stabilizer / 2, square('phi')));
    this.potential = new NodalIntegral(density, this.nodes);
    this.parts = [this.potential];
    this.work = [K.array(), K.array()];
    if (flow.source !== undefined)
      this.forcing = { loop: new Loop({ store: { h: flow.source } }), h: K.array() };
  }

  vector(): Vector {
    return this.K.array();
  }

  release(u: Vector): void {
    this.K.workspace.release(u);
  }

  /** Nothing is derived from a vector and kept. */
  shelve(): void {}

  assign(out: Vector, u: Linear): void {
    COPY.run({ out, u });
  }

  dot(u: Linear, v: Linear): number {
    return this.solver.dot(u, v);
  }

  nonlinear(u: Linear, out: Vector): number {
    return this.potential.gradient(u, out);
  }

  nonlinearEnergy(u: Linear): number {
    return this.potential.value(u);
  }

  quadraticEnergy(u: Linear): number {
    const [Lu] = this.work;
    this.solver.multiply(this.L, u, Lu);
    return this.dot(u, Lu) / 2;
  }

  energetics(u: Linear, force: Linear, source?: Vector): Energetics {
    const [Lu, Gmu] = this.work;
    this.solver.multiply(this.L, u, Lu);
    const mu = plus(Lu, force);
    this.solver.multiply(this.G, mu, Gmu);
    const power = source ? this.dot(mu, source) : 0;
    return { quadratic: this.dot(u, Lu) / 2, dissipation: this.dot(mu, Gmu), power };
  }

  solve(out: Vector, { tau, shift = 0, rhs, force, lagged }: LinearSystem): void {
    if (typeof shift !== 'number') throw new Error('A bounded box has no symbols to shift by.');
    const [Lu, b] = this.work;
    if (lagged) this.solver.multiply(this.L, lagged, Lu);
    const mu = lagged ? (force ? plus(force, Lu) : Lu) : force;
    if (mu) this.solver.multiply(this.G, times(-1, mu), b);
    COPY.run({ out: b, u: mu && rhs ? plus(rhs, b) : mu ? b : (rhs ?? 0) });
    const [[g0, g1], l0, l1] = [this.G, this.L[0] + shift, this.L[1]];
    this.solver.solve([1 + tau * g0 * l0, tau * (g0 * l1 + g1 * l0), tau * g1 * l1], b, out);
  }

  source(t: number): Vector | undefined {
    this.forcing?.loop.run({ ...this.nodes, t, h: this.forcing.h });
    return this.forcing?.h;
  }

  fromFields({ phi }: Fields, out: Vector): void {
    out.write(phi.values);
  }

  toFields(u: Vector): Fields {
    return { phi: new Field(this.grid, u.read()) };
  }

  statistics(u: Vector): { mass: number; min: number; max: number }[] {
    return [STATISTICS.run({ u, w: this.K.weights })];
  }

  roughness(u: Vector): number {
    return this.K.tail(u);
  }
}
