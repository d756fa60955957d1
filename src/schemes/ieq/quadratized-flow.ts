/**
 * A gradient flow with a field q ~ Q(phi) for each square of its energy, and the step that all IEQ schemes begin
 * with. With B the derivative of Q at phi*, d = phi^{n+1} - phi_a, and a sum over the squares where there are several:
 *
 *     d/tau = -G mu + h,    mu = L phi^{n+1} + 2c B^T q^{n+1} + S (phi^{n+1} - phi*)
 *     q^{n+1} = q_a + B d
 *
 * Crank-Nicolson has the averages of phi and q over the step in mu. With no earlier level, it takes phi* = phi^n.
 * The modified energy is Em(phi, q) = (phi, L phi)/2 + c ||q||^2 + constant.
 */
import { combine, minus, plus, times, type Linear } from '../../compute/combination';
import { Loop } from '../../compute/loop';
import type { Doubles } from '../../compute/workspace';
import type { Vector } from '../../problems/problem';
import type { SpectralProblem } from '../../problems/spectral-problem';
import { dampingEnergy, dampingSymbol } from '../damping';
import type { Level, Step } from '../step';
import type { Stepper } from '../steppers';
import type { IeqSettings } from './options';
import { quadratize, type Quadratization } from './quadratization';
import { VariableSolver, type VariableSystem } from './solver';
import { Square } from './square';

const LINEAR = new Loop({ store: { D: 'theta*(L + shift + S)' } });
const POTENTIAL = new Loop({ store: { mu: '(L + shift)*phi + S*(phi - explicit) + weight*mu' } });
const LIKENESS = new Loop({ store: { P: 'value + slope*k2 + laplacian*k2^2' } });

type State = Pick<Level, 'arrays'>;

/** Em(phi^n, q^n); for BDF2, the mean of that and Em(2 phi^n - phi^{n-1}, 2 q^n - q^{n-1}). */
export function lawEnergy(
  stepper: Stepper,
  [now, before]: readonly State[],
  Em: (phi: Linear, q: Linear) => number,
): number {
  const present = Em(now.arrays.phi, now.arrays.q);
  if (stepper !== 'bdf2' || !before) return present;
  const [phi, q] = ['phi', 'q'].map((name) => combine([2, -1], [now.arrays[name], before.arrays[name]]));
  return (present + Em(phi, q)) / 2;
}

export class QuadratizedFlow {
  /** The weight of the squares. */
  readonly c: number;
  /** Allocates q. With several squares, it holds one field after the other. */
  readonly field: () => Doubles;
  private readonly form: Quadratization;
  private readonly squares: Square[];
  private readonly stepper: Stepper;
  private readonly S: Doubles | number;
  private readonly solver: VariableSolver;
  private readonly work: Record<'D' | 'P' | 'mu' | 'e' | 'k2', Doubles>;
  private system?: VariableSystem;

  constructor(
    private readonly problem: SpectralProblem,
    options: IeqSettings,
  ) {
    const { space, grid } = problem;
    const vector = (): Vector => problem.vector();
    this.form = quadratize(problem, options.quadratization, options.offset);
    this.c = this.form.c;
    this.squares = this.form.roots.map((Q) => new Square(problem, Q));
    this.field = () => space.workspace.allocate(this.squares.length * grid.points);
    this.stepper = options.stepper;
    this.S = dampingSymbol(problem, options.damping);
    this.solver = new VariableSolver(problem, vector, options);
    this.work = { D: vector(), P: vector(), mu: vector(), e: vector(), k2: space.k2() };
  }

  /** Sets `out = Q(phi)`. */
  evaluate(phi: Vector, out: Doubles): void {
    this.squares.forEach((square, j) => square.evaluate(phi, this.part(out, j)));
  }

  /** The L2 inner product of two fields like q. */
  dot(p: Linear, q: Linear): number {
    const { volume, points } = this.problem.grid;
    return (volume / points) * this.problem.dot(p, q);
  }

  /** ||q|| / ||Q||, which should be 1. Where Q vanishes, so that there is no such ratio, it counts as 1. */
  ratio(q: Doubles, Q: Doubles): number {
    const size = this.dot(Q, Q);
    return size > 0 ? Math.sqrt(this.dot(q, q) / size) : 1;
  }

  /** Writes phi^{n+1}, and returns the number of iterations that this took. */
  solve(step: Step, out: Vector): number {
    const { problem, squares, c, S } = this;
    const { D, P, mu, e } = this.work;
    const { tau, theta, base, source } = step;
    for (const square of squares) square.linearise(this.explicit(step));
    LINEAR.run({ D, theta, L: problem.L, shift: this.form.shift, S });
    this.likeness(2 * theta * Math.max(c, 0), P);

    // The source moves phi to `driven`, and the flow adds e. mu is linear in e; here is its value at e = 0.
    const driven = source ? combine([1, tau], [base, source]) : base;
    this.potential(step, driven, mu);
    const V = (v: Vector, out: Vector): void => this.sum((square, _, term) => square.normal(v, term), out);
    this.system = { tau, G: problem.G, D, P, force: mu, weight: 2 * c * theta, V };
    const iterations = this.solver.solve(e, this.system);
    problem.assign(out, plus(driven, e));
    return iterations;
  }

  /** After `solve`: sets `out = q_a + share B (phi - phi_a)`. */
  advance(step: Step, phi: Linear, out: Doubles, share = 1): void {
    const d = times(share, minus(phi, step.base));
    this.squares.forEach((square, j) => square.advance(this.baseOf(step, j), d, this.part(out, j)));
  }

  /** After `solve`: dt (G mu, mu). */
  dissipation({ dt, tau }: Step): number {
    return (dt / tau) * this.solver.dissipation(this.system as VariableSystem);
  }

  /** After `solve` has given `phi`: dt (mu, h), the work of the source. */
  supply(step: Step, phi: Vector): number {
    if (!step.source) return 0;
    this.potential(step, phi, this.work.mu);
    return step.dt * this.problem.dot(this.work.mu, step.source);
  }

  /** The energy of the law, from the latest levels. */
  energy(levels: readonly State[]): number {
    const { problem, stepper } = this;
    const { shift, constant } = this.form;
    const Em = (phi: Linear, q: Linear): number => {
      const shifted = shift && (shift * problem.dot(phi, phi)) / 2;
      return problem.quadraticEnergy(phi) + shifted + (this.c * this.dot(q, q) + constant);
    };
    return lawEnergy(stepper, levels, Em) + dampingEnergy(this.S, stepper, levels);
  }

  /** mu, if the new level were `phi`. */
  private potential(step: Step, phi: Linear, mu: Vector): void {
    const { problem, S } = this;
    const { theta, base } = step;
    const q = phi === base ? undefined : this.field();
    if (q) this.advance(step, phi, q, theta);
    this.sum((square, j, term) => square.adjoint(q ? this.part(q, j) : this.baseOf(step, j), term), mu);
    if (q) problem.release(q);
    const implicit = theta === 1 || !q ? phi : combine([theta, 1 - theta], [phi, base]);
    const operands = { L: problem.L, shift: this.form.shift, S, weight: 2 * this.c };
    POTENTIAL.run({ ...operands, mu, phi: implicit, explicit: this.explicit(step) });
  }

  /** `weight` B^T B, with each coefficient replaced by its mean and the cross terms dropped. */
  private likeness(weight: number, out: Vector): void {
    const { problem } = this;
    const means = problem.names.map(() => ({ value: 0, slope: 0, laplacian: 0 }));
    for (const { uses, meanSquares } of this.squares) {
      uses.forEach(({ field, kind }, i) => {
        if (typeof kind === 'number')
          means[field].slope += (weight * meanSquares[i]) / problem.grid.dimension;
        else means[field][kind] += weight * meanSquares[i];
      });
    }
    means.forEach((mean, field) => LIKENESS.run({ ...mean, k2: this.work.k2, P: problem.part(out, field) }));
  }

  /** Adds up a vector from each square. */
  private sum(write: (square: Square, j: number, term: Vector) => void, out: Vector): void {
    const { problem } = this;
    this.squares.forEach((square, j) => {
      if (j === 0) return write(square, j, out);
      const term = problem.vector();
      write(square, j, term);
      problem.assign(out, plus(out, term));
      problem.release(term);
    });
  }

  private explicit({ past, phi, explicit }: Step): Linear {
    return past.length === 1 ? phi : explicit;
  }

  private baseOf(step: Step, j: number): Linear {
    return step.baseOf(({ arrays }) => this.part(arrays.q, j));
  }

  private part(q: Doubles, j: number): Doubles {
    return q.part(j, this.squares.length);
  }
}
