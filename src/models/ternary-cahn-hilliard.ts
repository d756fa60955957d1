/**
 * Three phases with phi1 + phi2 + phi3 = 1, as in Shen and Yang, "The IEQ and SAV approaches and their extensions for a
 * class of highly nonlinear gradient flow systems", equations (3.14) to (3.17):
 *
 *     E = integral of 3 epsilon/8 sum Sigma_i |grad phi_i|^2 + 12/epsilon F
 *     F = sum Sigma_i phi_i^2 (1 - phi_i)^2 / 2 + 3 lambda (phi1 phi2 phi3)^2
 *     d phi_i/dt = M/Sigma_i Lap (dE/dphi_i + beta)
 *
 * Sigma_1 = sigma12 + sigma13 - sigma23, and likewise for the others; the multiplier beta keeps the sum at 1.
 *
 * With phi3 eliminated, the gradient energy and the flow have the same matrix, [[Sigma_1 + Sigma_3, Sigma_3],
 * [Sigma_3, Sigma_2 + Sigma_3]]. It is positive definite even where one Sigma_i is negative, and its Cholesky factor gives
 * coordinates in which G = M k2, L = 3 epsilon k2/4, and no multiplier is needed. A scheme's stabiliser or damping S
 * therefore acts on phi_i as S Sigma_i.
 *
 * The reduced form is equation (6.3) of Liu, Zheng and Li's paper on the combined Lagrange multiplier scheme. It has no
 * beta: phi3 is eliminated from E first, so the flow has the matrix diag(Sigma_1, Sigma_2). Both matrices are diagonal
 * in the eigenvectors of the one relative to the other.
 */
import { TernaryProblem, type Coordinates } from '../problems/ternary';
import { Shape } from '../spaces/shape';
import { roundBodies } from '../spaces/bodies';
import { checkOptions, nonNegative, oneOf, positive } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { roundDown } from './estimate';
import { flowModel, parseFlow, type FlowDefinition } from './flow-model';
import type { Model } from './model';
import { constantMobility } from './options';

export interface TernaryOptions {
  /** The thickness of an interface, whose profile is `(1 + tanh(2 distance/epsilon))/2`. Default: 0.08. */
  epsilon?: number;
  /** The surface tension between phases 1 and 2. Default: 1. */
  sigma12?: number;
  /** The surface tension between phases 1 and 3. Default: 1. */
  sigma13?: number;
  /** The surface tension between phases 2 and 3. Default: 1. */
  sigma23?: number;
  /**
   * The penalty on all three phases meeting. It bounds the energy below when one tension exceeds the sum of the
   * others, so that a phase spreads. Default: 7.
   */
  lambda?: number;
  /** M, a constant factor of the speed. Default: 0.01. */
  mobility?: number;
  /**
   * `'symmetric'` treats the three phases alike. In `'reduced'`, `phi1` and `phi2` each follow the energy with `phi3`
   * eliminated, at the mobility `M/Sigma_i`; it has the same equilibria, but other paths to them. Default: `'symmetric'`.
   */
  dynamics?: 'symmetric' | 'reduced';
}

const WHERE = 'model.ternaryCahnHilliard';
const THIRD = '(1 - phi1 - phi2)';
const WELLS = ['phi1', 'phi2', THIRD].map((phi, i) => `Sigma${i + 1}*${phi}^2*(1 - ${phi})^2/2`);

const LATEX = [
  '\\partial_t \\phi_i = \\frac{M}{\\Sigma_i} \\Delta \\left(\\frac{\\delta E}{\\delta \\phi_i} + \\beta\\right), \\quad \\phi_1 + \\phi_2 + \\phi_3 = 1',
  'E = \\int_\\Omega \\left( \\sum_i \\Sigma_i \\left(\\frac{3\\epsilon}{8} |\\nabla\\phi_i|^2 + \\frac{6}{\\epsilon} \\phi_i^2 (1 - \\phi_i)^2\\right) + \\frac{36\\lambda}{\\epsilon} \\phi_1^2 \\phi_2^2 \\phi_3^2 \\right) \\mathrm{d}\\mathbf{x}',
  '\\Sigma_i = \\sigma_{ij} + \\sigma_{ik} - \\sigma_{jk}',
];

const REDUCED_LATEX =
  '\\partial_t \\phi_i = \\frac{M}{\\Sigma_i} \\Delta \\frac{\\delta E}{\\delta \\phi_i}, \\quad i = 1, 2, \\quad \\phi_3 = 1 - \\phi_1 - \\phi_2';

/** Coordinates in which G = M k2, and the factor of 3 epsilon k2/4 in L for each. */
interface Modes {
  readonly coordinates: Coordinates;
  readonly factors: readonly number[];
}

function reducedModes([Sigma1, Sigma2, Sigma3]: readonly number[]): Modes {
  if (!(Sigma1 > 0 && Sigma2 > 0)) {
    throw new PhasefieldError(
      'argument',
      `${WHERE}: dynamics 'reduced' needs sigma23 and sigma13 each to be less than the sum of the other two tensions. ` +
        "Make the phase that spreads the third, or take 'symmetric'.",
    );
  }
  // Scaled by these roots, the gradient energy has the matrix 1 + Sigma_3 s s^T with s = (1/r1, 1/r2).
  const [r1, r2] = [Math.sqrt(Sigma1), Math.sqrt(Sigma2)];
  const length = Math.hypot(r1, r2);
  return {
    coordinates: [(r1 * r2) / length, (r1 * r2) / length, -Sigma1 / length, Sigma2 / length],
    factors: [1 + Sigma3 / Sigma1 + Sigma3 / Sigma2, 1],
  };
}

/** A drop beside the middle of the box, at the offset `side` times its radius, a fifth of the shortest side. */
const drop = (side: number): Shape =>
  new Shape({ shape: 'drop', side }, (grid, context) => {
    const radius = Math.min(...grid.size) / 5;
    const center = grid.size.map(
      (size, axis) => grid.origin[axis] + size / 2 + (axis === 0 ? side * radius : 0),
    );
    return roundBodies('discs', { centers: [center], radius }).sample(grid, context);
  });

export function ternaryCahnHilliard(options?: TernaryOptions): Model {
  const given = checkOptions<TernaryOptions>(options, WHERE, {
    ...{ epsilon: positive, sigma12: positive, sigma13: positive, sigma23: positive },
    ...{ lambda: nonNegative, mobility: constantMobility, dynamics: oneOf(['symmetric', 'reduced']) },
  });
  const { dynamics = 'symmetric', ...numbers } = given;
  const resolved = {
    epsilon: 0.08,
    sigma12: 1,
    sigma13: 1,
    sigma23: 1,
    lambda: 7,
    mobility: 0.01,
    ...numbers,
  };
  const { epsilon, sigma12, sigma13, sigma23, mobility } = resolved;
  const Sigma = [sigma23, sigma13, sigma12].map((opposite) => sigma12 + sigma13 + sigma23 - 2 * opposite);
  const [Sigma1, Sigma2, Sigma3] = Sigma;
  const determinant = Sigma1 * Sigma2 + Sigma1 * Sigma3 + Sigma2 * Sigma3;
  if (!(determinant > 0)) {
    throw new PhasefieldError(
      'argument',
      `${WHERE}: with the tensions ${sigma12}, ${sigma13} and ${sigma23} the equation is ill-posed. ` +
        'The square root of each must be less than the sum of the square roots of the other two.',
    );
  }
  const a = Math.sqrt(Sigma1 + Sigma3);
  const { coordinates, factors }: Modes =
    dynamics === 'reduced'
      ? reducedModes(Sigma)
      : { coordinates: [a, Sigma3 / a, 0, Math.sqrt(determinant) / a], factors: [1, 1] };
  const fastest = Math.max(...factors);
  const dt = roundDown(epsilon ** 3 / (250 * mobility * fastest));
  const definition: FlowDefinition = {
    ...{ name: 'ternaryCahnHilliard', title: 'Ternary Cahn-Hilliard', options: { ...resolved, dynamics } },
    parameters: { ...resolved, Sigma1, Sigma2, Sigma3 },
    fields: ['phi1', 'phi2'].map((name, i) => ({
      name,
      linear: `${factors[i]}*3/4*epsilon*k2`,
      flow: 'conserved',
      mobility,
    })),
    potential: `12/epsilon*(${WELLS.join(' + ')} + 3*lambda*(phi1*phi2*${THIRD})^2)`,
    interfaceWidth: epsilon / 2,
    phases: [1, 0],
    defaults: {
      grid: { size: 2 },
      spacing: epsilon / 4,
      initial: { phi1: drop(1), phi2: drop(-1) },
      dt,
      until: roundDown(1000 * dt),
      scheme: {
        name: 'sav',
        options: { damping: ((Math.min(...Sigma) > 0 ? 2 : 8) * 12 * fastest) / epsilon },
      },
    },
  };
  const flow = parseFlow(definition);
  return {
    ...flowModel(definition),
    latex: () => (dynamics === 'reduced' ? [REDUCED_LATEX, ...LATEX.slice(1)] : LATEX),
    problem: (setup) => new TernaryProblem(flow, setup, coordinates),
  };
}
