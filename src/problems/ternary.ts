/**
 * Two fields whose flow is diagonal in other coordinates, (u, v) = (a phi1 + b phi2, c phi2). A vector holds u and v,
 * so every scheme sees a plain flow; the fields are converted on their way in and out.
 */
import { combine } from '../compute/combination';
import { add, divide, multiply, substitute, subtract, type Expression } from '../compute/expression';
import type { Fields } from '../spaces/field';
import { namesOf, type Flow } from './flow';
import type { ProblemSetup, Vector } from './problem';
import { SpectralProblem } from './spectral-problem';

/** a, b and c. */
export type Shear = readonly [number, number, number];

/** The flow and the exact solution in u and v, which take over the names of the fields. */
function sheared(flow: Flow, setup: ProblemSetup, [a, b, c]: Shear): [Flow, ProblemSetup] {
  const [u, v] = namesOf(flow);
  const second = divide(v, c);
  const fields: Record<string, Expression> = {
    [u]: divide(subtract(u, multiply(b, second)), a),
    [v]: second,
  };
  const { exact } = setup;
  return [
    { ...flow, potentials: flow.potentials.map((density) => substitute(density, fields)) },
    {
      ...setup,
      exact: exact && { [u]: add(multiply(a, exact[u]), multiply(b, exact[v])), [v]: multiply(c, exact[v]) },
    },
  ];
}

export class TernaryProblem extends SpectralProblem {
  private readonly phases: Vector;

  /** `flow` has G and L for u and v, and a potential in the values of the fields. */
  constructor(
    flow: Flow,
    setup: ProblemSetup,
    private readonly shear: Shear,
  ) {
    super(...sheared(flow, setup, shear));
    this.phases = this.vector();
  }

  override fromFields(fields: Fields, out: Vector): void {
    super.fromFields(fields, this.phases);
    this.map(this.shear, this.phases, out);
  }

  override toFields(u: Vector): Fields {
    return super.toFields(this.phasesOf(u));
  }

  override statistics(u: Vector): ReturnType<SpectralProblem['statistics']> {
    return super.statistics(this.phasesOf(u));
  }

  private phasesOf(u: Vector): Vector {
    const [a, b, c] = this.shear;
    this.map([1 / a, -b / (a * c), 1 / c], u, this.phases);
    return this.phases;
  }

  private map([a, b, c]: Shear, from: Vector, to: Vector): void {
    const parts = [this.part(from, 0), this.part(from, 1)];
    this.assign(this.part(to, 0), combine([a, b], parts));
    this.assign(this.part(to, 1), combine([0, c], parts));
  }
}
