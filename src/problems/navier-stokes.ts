/**
 * The incompressible Navier-Stokes equations in a periodic box, in the form that the schemes know:
 *
 *     u_t = -(L u + N(u)) + h,    L = -nu Lap,    N(u) = P(curl u x u),    E = |u|^2/2,    dE/dt = -nu |grad u|^2 + (u, h)
 *
 * P removes the gradient part, and with it the pressure. N is no gradient, but in this form it does no work at any
 * point of the grid, so the law holds for the discrete equation too, with or without dealiasing.
 */
import type { Linear } from '../compute/combination';
import { derivative } from '../compute/derivative';
import { add, call, type Expression } from '../compute/expression';
import { Loop } from '../compute/loop';
import type { Doubles } from '../compute/workspace';
import { AXIS_NAMES, type Grid } from '../spaces/grid';
import type { Fields } from '../spaces/field';
import { sampleFormula } from '../spaces/sample';
import { VectorCalculus } from '../spaces/solenoidal';
import { PhasefieldError } from '../support/errors';
import { namesOf, type Flow } from './flow';
import { NonFinite, type Energetics, type Functional, type ProblemSetup, type Vector } from './problem';
import { SpectralProblem } from './spectral-problem';

/** What the vorticity w in the plane of two axes adds to the components a and b of curl u x u along them. */
const TURN = new Loop({ store: { a: 'aBefore - w*ub', b: 'bBefore + w*ua' } });
const UNSTABILISE = new Loop({ store: { N: 'N - S*u' }, sum: { size: 'N^2' } });
const ENERGETICS = new Loop({ sum: { twice: 'u^2', dissipation: '(L - S)*u^2', power: 'u*h' } });

function checkSetup(flow: Flow, { grid, exact }: ProblemSetup): void {
  const fail = (message: string): never => {
    throw new PhasefieldError('unsupported', `model.navierStokes ${message}`);
  };
  const count = flow.fields.length;
  if (grid.dimension !== count)
    fail(`has dimension ${count}, but the grid has ${grid.dimension}. Its option dimension may be 2 or 3.`);
  if (grid.boundary.includes('no-flux')) fail("needs boundary 'periodic' along every axis.");
  if (!exact) return;
  const slopes = namesOf(flow).map((name, axis) => derivative(exact[name], AXIS_NAMES[axis]));
  const size = largest(grid, add(...slopes.map((slope) => call('abs', slope))));
  if (largest(grid, add(...slopes)) > 1e-10 * size) fail('needs an exact solution without divergence.');
}

/** The largest size of a formula on the grid, at the start and a little later. */
function largest(grid: Grid, formula: Expression): number {
  const at = (t: number): number =>
    sampleFormula(grid, formula, t).reduce((a, b) => Math.max(a, Math.abs(b)), 0);
  return Math.max(at(0), at(Math.SQRT1_2));
}

export class NavierStokesProblem extends SpectralProblem {
  override readonly parts: readonly Functional[] = [
    { value: () => 0, gradient: (u, out) => this.nonlinear(u, out) },
  ];
  private readonly calculus = new VectorCalculus(this.space);
  private readonly stabilizer: number;

  /** `flow` has a field for each component, with L and the source, and no potential. */
  constructor(flow: Flow, setup: ProblemSetup) {
    checkSetup(flow, setup);
    // With a symbol of its own for k2, a manufactured source is taken on the grid, and so includes N.
    super({ ...flow, k2: (space) => space.k2() }, setup);
    this.stabilizer = setup.stabilizer;
  }

  override nonlinear(u: Linear, out: Vector): number {
    const { space, names, calculus } = this;
    const velocity = names.map((name, field) => this.features.of(u, { name, field, kind: 'value' }));
    const state = this.vector();
    this.assign(state, u);
    const [curl, w] = [space.array(), space.array()];
    const lamb = names.map(() => space.array());
    for (let j = 1; j < names.length; j++) {
      for (let i = 0; i < j; i++) {
        calculus.curl(this.components(state), i, j, curl);
        space.transform.synthesise(curl, w);
        const before = { aBefore: j > 1 ? lamb[i] : 0, bBefore: i > 0 ? lamb[j] : 0 };
        TURN.run({ ...before, a: lamb[i], b: lamb[j], w, ua: velocity[i], ub: velocity[j] });
      }
    }
    lamb.forEach((values, i) => space.transform.analyse(values, this.part(out, i)));
    calculus.project(this.components(out));
    const { size } = UNSTABILISE.run({ N: out, S: this.stabilizer, u: state });
    for (const array of [curl, w, ...lamb]) space.workspace.release(array);
    this.release(state);
    if (!(size < 1e200)) throw new NonFinite();
    return 0;
  }

  override nonlinearEnergy(): number {
    return 0;
  }

  override quadraticEnergy(u: Linear): number {
    return this.dot(u, u) / 2;
  }

  override energetics(u: Linear, _force: Linear, source?: Vector): Energetics {
    const { twice, dissipation, power } = ENERGETICS.run({
      u,
      h: source ?? 0,
      L: this.L,
      S: this.stabilizer,
    });
    return { quadratic: twice / 2, dissipation, power };
  }

  override source(time: number): Vector | undefined {
    const h = super.source(time);
    if (h) this.calculus.project(this.components(h));
    return h;
  }

  override fromFields(fields: Fields, out: Vector): void {
    super.fromFields(fields, out);
    this.calculus.project(this.components(out));
  }

  private components(u: Vector): Doubles[] {
    return this.names.map((_, i) => this.part(u, i));
  }
}
