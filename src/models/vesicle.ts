/**
 * A lipid membrane, the level set phi = 0, that lowers its bending energy at fixed volume V and area A (Du, Liu and
 * Wang, as stated by Cheng and Shen, SIAM J. Sci. Comput. 42, 2020, section 3). With g = phi^3 - phi:
 *
 *     E = epsilon/2 integral of (-Lap phi + g/epsilon^2)^2
 *     V = integral of phi,    A = integral of epsilon/2 |grad phi|^2 + (phi^2 - 1)^2/(4 epsilon)
 *
 * The multiplier of V only takes the mean out of the force, so G = 0 on the mean stands in for it. The gradient term
 * of A is written with the Laplacian, which makes the discrete dA/dphi exactly -epsilon Lap phi + g/epsilon.
 */
import { PenalisedProblem } from '../problems/penalised-problem';
import { SpectralProblem } from '../problems/spectral-problem';
import { roundBodies } from '../spaces/bodies';
import type { Fields } from '../spaces/field';
import { Shape } from '../spaces/shape';
import { checkOptions, finite, isRecord, positive, type Check } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { roundDown } from './estimate';
import { flowModel, parseFlow, type FlowDefinition } from './flow-model';
import type { Model } from './model';
import { constantMobility } from './options';

export interface VesicleOptions {
  /** The thickness of the membrane. Default: `6 pi/128`. */
  epsilon?: number;
  /** M, a constant factor of the speed. Default: 1. */
  mobility?: number;
  /**
   * Holds the volume and the area by adding `(V - V0)^2 / (2 penalty)` and the like to the energy, so smaller is
   * stricter: one number for both, or one for each. Any scheme can then solve it. Default: none, both are exact.
   */
  penalty?: number | { volume: number; area: number };
  /** V0, the integral of `phi` that the penalty aims at. Default: that of the initial state. */
  volume?: number;
  /** A0, the integral of `epsilon/2 |grad phi|^2 + (phi^2 - 1)^2/(4 epsilon)` that the penalty aims at. Default: that of the initial state. */
  area?: number;
}

const WHERE = 'model.vesicle';

const penalties: Check<NonNullable<VesicleOptions['penalty']>> = (value, label) => {
  if (!isRecord(value)) return positive(value, label);
  const { volume, area } = checkOptions(value, label, { volume: positive, area: positive });
  return { volume: positive(volume, `${label}: volume`), area: positive(area, `${label}: area`) };
};

/** Two round vesicles that are about to fuse, along the last axis. */
const PAIR = new Shape({ shape: 'two vesicles' }, (grid, context) => {
  const side = Math.min(...grid.size);
  const centers = [-0.15, 0.15].map((shift) =>
    grid.size.map(
      (size, axis) => grid.origin[axis] + size / 2 + (axis === grid.dimension - 1 ? shift * side : 0),
    ),
  );
  return roundBodies('discs', { centers, radius: 0.14 * side }).sample(grid, context);
});

const integral = (integrand: string): string => `\\int_\\Omega ${integrand} \\,\\mathrm{d}\\mathbf{x}`;
const BENDING = `\\frac{\\epsilon}{2} ${integral('\\left( -\\Delta\\phi + \\frac{\\phi^3 - \\phi}{\\epsilon^2} \\right)^2')}`;
const MEASURES = `V = ${integral('\\phi')}, \\quad A = ${integral('\\left( \\frac{\\epsilon}{2} |\\nabla\\phi|^2 + \\frac{(\\phi^2 - 1)^2}{4\\epsilon} \\right)')}`;
const EXACT_LATEX = [
  '\\partial_t \\phi = -M \\left( \\frac{\\delta E}{\\delta\\phi} - \\gamma - \\lambda \\frac{\\delta A}{\\delta\\phi} \\right)',
  `E = ${BENDING}`,
  `\\text{subject to constant } ${MEASURES}`,
];
const PENALISED_LATEX = [
  '\\partial_t \\phi = -M \\frac{\\delta E}{\\delta\\phi}',
  `E = ${BENDING} + \\frac{(V - V_0)^2}{2\\sigma_V} + \\frac{(A - A_0)^2}{2\\sigma_A}`,
  MEASURES,
];

export function vesicle(options?: VesicleOptions): Model {
  const given = checkOptions<VesicleOptions>(options, WHERE, {
    ...{ epsilon: positive, mobility: constantMobility },
    ...{ penalty: penalties, volume: finite, area: positive },
  });
  const resolved = { epsilon: (6 * Math.PI) / 128, mobility: 1, ...given };
  const { epsilon, mobility, penalty, volume, area } = resolved;
  if (penalty === undefined && (volume !== undefined || area !== undefined)) {
    const message = `${WHERE}: volume and area are the aims of a penalty, so they need one. Without it, those of the initial state are kept.`;
    throw new PhasefieldError('argument', message);
  }
  const dt = roundDown(epsilon ** 3 / (15 * mobility));
  const definition: FlowDefinition = {
    ...{ name: 'vesicle', title: 'Vesicle', options: resolved, parameters: { epsilon, mobility } },
    fields: [
      { name: 'phi', linear: 'epsilon*k2^2', flow: penalty === undefined ? 'k2 > 0' : 'l2', mobility },
    ],
    potential: '(phi^3 - phi)*((phi^3 - phi)*(0.5/epsilon^3) - phi_lap*(1/epsilon))',
    constraints: ['(phi^2 - 1)^2*(0.25/epsilon) - epsilon/2*phi*phi_lap'],
    interfaceWidth: Math.SQRT2 * epsilon,
    defaults: {
      ...{ grid: { size: 2 * Math.PI, origin: -Math.PI }, spacing: 0.7 * epsilon, initial: { phi: PAIR } },
      ...{ dt, until: roundDown(500 * dt), scheme: { name: 'constrained-sav', options: {} } },
    },
  };
  const model = flowModel(definition);
  if (penalty === undefined) return { ...model, latex: () => EXACT_LATEX };

  const flow = parseFlow(definition);
  const sigma = typeof penalty === 'number' ? { volume: penalty, area: penalty } : penalty;
  function measures(initial: Fields): { volume: number; area: number } {
    const problem = new SpectralProblem(flow, { grid: initial.phi.grid, stabilizer: 0 });
    const phi = problem.vector();
    problem.fromFields(initial, phi);
    return { volume: initial.phi.integral(), area: problem.constraints[0].value(phi) };
  }
  return {
    ...{ ...model, diagonal: false, penalised: true, demands: [], latex: () => PENALISED_LATEX },
    settle: (initial) => vesicle({ ...measures(initial), ...resolved }),
    problem: (setup) =>
      new PenalisedProblem(
        flow,
        setup,
        { target: volume as number, sigma: sigma.volume },
        { target: area as number, sigma: sigma.area },
      ),
  };
}
