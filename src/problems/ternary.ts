/**
 * Two fields whose flow is diagonal in other coordinates, (u, v) = (a phi1 + b phi2, c phi1 + d phi2). A vector holds u and v,
 * so every scheme sees a plain flow; the fields are converted on their way in and out.
 */
import { combine } from '../compute/combination';
import { add, multiply, substitute, type Expression } from '../compute/expression';
import type { Fields } from '../spaces/field';
import { namesOf, type Flow } from './flow';
import type { ProblemSetup, Vector } from './problem';
import { SpectralProblem } from './spectral-problem';

/** a, b, c and d. */
export type Coordinates = readonly [number, number, number, number];

function inverse([a, b, c, d]: Coordinates): Coordinates {
  const determinant = a * d - b * c;
  return [d / determinant, -b / determinant, -c / determinant, a / determinant];
}

/** The flow and the exact solution in u and v, which take over the names of the fields. */
function transformed(flow: Flow, setup: ProblemSetup, coordinates: Coordinates): [Flow, ProblemSetup] {
  const [u, v] = namesOf(flow);
  const map = ([a, b, c, d]: Coordinates, x: Expression, y: Expression): Record<string, Expression> => ({
    [u]: add(multiply(a, x), multiply(b, y)),
    [v]: add(multiply(c, x), multiply(d, y)),
  });
  const fields = map(inverse(coordinates), u, v);
  const { exact } = setup;
  return [
    { ...flow, potentials: flow.potentials.map((density) => substitute(density, fields)) },
    { ...setup, exact: exact && map(coordinates, exact[u], exact[v]) },
  ];
}

export class TernaryProblem extends SpectralProblem {
  private readonly phases: Vector;

  /** `flow` has G and L for u and v, and a potential in the values of the fields. */
  constructor(
    flow: Flow,
    setup: ProblemSetup,
    private readonly coordinates: Coordinates,
  ) {
    super(...transformed(flow, setup, coordinates));
    this.phases = this.vector();
  }

  override fromFields(fields: Fields, out: Vector): void {
    super.fromFields(fields, this.phases);
    this.map(this.coordinates, this.phases, out);
  }

  override toFields(u: Vector): Fields {
    return super.toFields(this.phasesOf(u));
  }

  override statistics(u: Vector): ReturnType<SpectralProblem['statistics']> {
    return super.statistics(this.phasesOf(u));
  }

  private phasesOf(u: Vector): Vector {
    this.map(inverse(this.coordinates), u, this.phases);
    return this.phases;
  }

  private map([a, b, c, d]: Coordinates, from: Vector, to: Vector): void {
    const parts = [this.part(from, 0), this.part(from, 1)];
    this.assign(this.part(to, 0), combine([a, b], parts));
    this.assign(this.part(to, 1), combine([c, d], parts));
  }
}
