/**
 * A flow with inertia, in a spectral space:
 *
 *     phi_t = psi,    psi_t + beta psi = -G (L phi + N(phi)).
 *
 * It is put in the form of problem.ts, so that a scheme needs no formulas of its own for it. A vector holds phi and psi;
 * the energy is the pseudo-energy P = E(phi) + (psi, psi/G)/2, whose variation is (mu, psi/G); and the flow is
 *
 *     | 0      -G   |
 *     | G    beta G |
 *
 * This is not self-adjoint, but the energy laws ask only that its quadratic form, beta (psi, psi/G), is not negative.
 */
import { mapLinear, type Linear } from '../compute/combination';
import { add, divide, multiply, square, subtract } from '../compute/expression';
import { Loop } from '../compute/loop';
import type { Doubles } from '../compute/workspace';
import { formatNumber } from '../display/text';
import type { Fields } from '../spaces/field';
import { PhasefieldError } from '../support/errors';
import type { Flow } from './flow';
import type { Energetics, LinearSystem, ProblemSetup, Vector } from './problem';
import { SpectralProblem } from './spectral-problem';

/** A mean of psi below this share of its size is rounding, that of a single-precision file included. */
const NEGLIGIBLE = 1e-6;

/** phi - tau psi = f and (1 + tau beta) psi + tau A phi = g, with phi eliminated. */
const SOLVE = new Loop({
  let: {
    A: 'G*(L + shift)',
    f: 'rhsPhi + laggedPsi',
    g: 'rhsPsi - G*(force + L*laggedPhi) - beta*laggedPsi',
  },
  store: { psi: '(g - tau*A*f) / (1 + tau*(beta + tau*A))', phi: 'f + tau*psi' },
});
const FORMS = new Loop({ sum: { potential: 'phi*L*phi', kinetic: 'psi*W*psi' } });
const COPY = new Loop({ store: { out: 'u' } });

/** The flow of both fields. The stabiliser is moved here, since it is for phi alone. */
function withVelocity({ fields: [field], potentials, ...rest }: Flow, stabilizer: number): Flow {
  const [first, ...others] = potentials;
  return {
    ...rest,
    fields: [
      { ...field, linear: add(field.linear, stabilizer) },
      { name: 'psi', linear: divide(1, field.flow), flow: field.flow },
    ],
    potentials: [subtract(first, multiply(stabilizer / 2, square(field.name))), ...others],
  };
}

/** The part of a vector, or of a symbol, that belongs to one of the two fields. */
const half = (u: Linear | number | undefined, field: 0 | 1): Linear | number =>
  typeof u === 'object' ? mapLinear(u, (array) => array.part(field, 2)) : (u ?? 0);

export class InertialProblem extends SpectralProblem {
  /** `flow` is a conserved flow of one field. */
  constructor(
    flow: Flow,
    setup: ProblemSetup,
    private readonly beta: number,
  ) {
    super(withVelocity(flow, setup.stabilizer), { ...setup, stabilizer: 0 });
  }

  kineticEnergy(u: Linear): number {
    return FORMS.run({ phi: 0, L: 0, psi: half(u, 1), W: half(this.L, 1) }).kinetic / 2;
  }

  /** The dissipation does not depend on the force. */
  override energetics(u: Linear): Energetics {
    const { L } = this;
    const { potential, kinetic } = FORMS.run({
      phi: half(u, 0),
      L: half(L, 0),
      psi: half(u, 1),
      W: half(L, 1),
    });
    return { quadratic: (potential + kinetic) / 2, dissipation: this.beta * kinetic, power: 0 };
  }

  /** The force and the shift are terms of mu, so only their parts for phi are read. */
  override solve(out: Vector, { tau, shift, rhs, force, lagged }: LinearSystem): void {
    SOLVE.run({
      ...{ phi: half(out, 0), psi: half(out, 1), tau, beta: this.beta },
      ...{ G: half(this.G, 0), L: half(this.L, 0), shift: half(shift, 0), force: half(force, 0) },
      ...{
        rhsPhi: half(rhs, 0),
        rhsPsi: half(rhs, 1),
        laggedPhi: half(lagged, 0),
        laggedPsi: half(lagged, 1),
      },
    });
  }

  /** A symbol that is S for phi and 0 for psi. It takes over the array of S. */
  onPositionAlone(S: Doubles | number): Doubles {
    const symbol = typeof S === 'number' ? this.vector() : S;
    COPY.run({ out: half(symbol, 0), u: half(S, 0) });
    COPY.run({ out: half(symbol, 1), u: 0 });
    return symbol;
  }

  override fromFields(fields: Fields, out: Vector): void {
    const mean = fields.psi.mean();
    if (Math.abs(mean) > NEGLIGIBLE * fields.psi.norm('max')) {
      throw new PhasefieldError(
        'argument',
        `The initial psi must have mean 0, but has ${formatNumber(mean)}: the mass would move, and the kinetic energy is not defined.`,
      );
    }
    super.fromFields(fields, out);
    out.view()[this.grid.points] = 0;
    out.touch();
  }

  /** Near a steady state psi is next to nothing, and its finest modes say nothing about the grid. */
  override roughness(u: Vector): number {
    return this.space.tail(this.part(u, 0));
  }
}
