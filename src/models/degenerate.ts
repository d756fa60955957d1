/**
 * Cahn-Hilliard with a mobility that vanishes in the pure phases, so that matter moves mainly along interfaces:
 *
 *     phi_t = div(M (1 - phi^2)^k grad mu),    mu = F'(phi) - epsilon^2 Lap phi.
 */
import { derivative } from '../compute/derivative';
import { substitute, type Expression } from '../compute/expression';
import { formulaToLatex, numberToLatex } from '../compute/latex';
import { parse } from '../compute/parse';
import type { DegenerateFlow } from '../problems/finite-volumes';
import { noise } from '../spaces/noise';
import { checkOptions, integer, positive, text } from '../support/check';
import { roundDown } from './estimate';
import type { Model } from './model';
import { namedNumbers } from './options';
import { checkParameterNames, DOUBLE_WELL, potentialFormula, type Potential } from './potentials';

export interface DegenerateOptions {
  /** The width of an interface. Default: 0.08. */
  epsilon?: number;
  /** k in the mobility `(1 - phi^2)^k`, a whole number from 1 to 16. Default: 1. */
  power?: number;
  /** A constant factor of the mobility. Default: 1. */
  mobility?: number;
  /**
   * F: a formula in `phi`, or `'flory-huggins'`, which is logarithmic and has the `parameters` `theta` (0.8) and
   * `thetaC` (1.6). Default: the double well `'(phi^2 - 1)^2/4'`.
   */
  potential?: Potential;
  /** Numbers for the formulas besides `epsilon`, `power` and `mobility`. Default: none. */
  parameters?: Readonly<Record<string, number>>;
}

export interface DegenerateModel extends Model {
  readonly degenerate: DegenerateFlow;
}

export const isDegenerate = (model: Model): model is DegenerateModel => 'degenerate' in model;

const at = (formula: Expression, phi: number): number => substitute(formula, { phi }) as number;

/** The outermost minimum of F between 0 and `side`, by bisection; just short of `side` if F falls all the way. */
function well(slope: Expression, side: number): number {
  let [inner, outer] = [0, side * (1 - 1e-9)];
  for (let i = 0; i < 50; i++) {
    const middle = (inner + outer) / 2;
    if (side * at(slope, middle) > 0) outer = middle;
    else inner = middle;
  }
  return outer;
}

export function degenerateCahnHilliard(options?: DegenerateOptions): DegenerateModel {
  const where = 'model.degenerateCahnHilliard';
  const given = checkOptions<DegenerateOptions>(options, where, {
    ...{ epsilon: positive, power: integer(1, 16), mobility: positive },
    ...{ potential: text, parameters: namedNumbers },
  });
  const { epsilon = 0.08, power = 1, mobility = 1 } = given;
  const own = { epsilon, power, mobility };
  const resolved = { ...own, potential: DOUBLE_WELL, ...given };
  checkParameterNames(where, given.parameters, Object.keys(own));
  const { formula, parameters: usual } = potentialFormula(resolved.potential);
  const parameters = { ...own, ...usual, ...given.parameters };
  const potential = parse(formula, { label: `${where}: potential`, variables: ['phi'], parameters });

  const slope = derivative(potential, 'phi');
  const curvature = at(derivative(slope, 'phi'), 0);
  const separates = curvature < 0 && Number.isFinite(curvature);
  const thickness = epsilon / Math.sqrt(separates ? -curvature : 1);
  // The fastest wave of a uniform mixture grows by a factor e in four times this.
  const dt = roundDown(thickness ** 4 / (mobility * epsilon ** 2));
  const M = `${mobility === 1 ? '' : numberToLatex(mobility)}(1 - \\phi^2)${power === 1 ? '' : `^{${power}}`}`;
  return {
    ...{ name: 'degenerateCahnHilliard', title: 'Degenerate Cahn-Hilliard', options: resolved, parameters },
    ...{
      fields: ['phi'],
      conserved: ['phi'],
      dissipated: 'energy',
      forced: false,
      diagonal: false,
      demands: [],
    },
    degenerate: { ...own, potential },
    interfaceWidth: Math.SQRT2 * thickness,
    phases: separates ? [well(slope, 1), well(slope, -1)] : [0.5, -0.5],
    defaults: {
      grid: { size: 2 * Math.PI, boundary: 'no-flux' },
      spacing: 0.7 * thickness,
      initial: { phi: noise({ mean: 0.2 }) },
      dt,
      until: roundDown(100 * dt),
      scheme: { name: 'upwind-sav', options: { multiplier: false } },
    },
    latex: () => [
      `\\partial_t \\phi = \\nabla \\cdot \\left(${M}\\,\\nabla \\frac{\\delta E}{\\delta \\phi}\\right)`,
      `E = \\int_\\Omega \\left( \\frac{\\epsilon^2}{2} |\\nabla\\phi|^2 + ${formulaToLatex(formula)} \\right) \\mathrm{d}\\mathbf{x}`,
    ],
  };
}
