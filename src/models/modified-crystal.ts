/**
 * The modified phase-field crystal, whose density carries elastic waves besides diffusing:
 *
 *     inertia phi_tt + damping phi_t = M Lap mu,    mu = (1 + Lap)^2 phi + phi^3 - epsilon phi.
 *
 * The free energy may rise; it is the sum with the kinetic energy of psi = phi_t that falls. The penalty on a negative
 * density and the second mode are as in Shen and Yang, "The IEQ and SAV approaches and their extensions for a class of
 * highly nonlinear gradient flow systems", Section 4.
 */
import { numberToLatex } from '../compute/latex';
import { InertialProblem } from '../problems/inertial-problem';
import { noise } from '../spaces/noise';
import { checkOptions, finite, nonNegative, positive } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { roundDown } from './estimate';
import { flowModel, parseFlow, type FlowDefinition } from './flow-model';
import type { Model, ModelDefaults } from './model';
import { constantMobility } from './options';

export interface ModifiedCrystalOptions {
  /** The undercooling: waves of length 2 pi grow about the zero state when it is positive. Default: 0.25. */
  epsilon?: number;
  /** beta, the coefficient of `phi_t`. The smaller it is, the longer waves last. Default: 0.9. */
  damping?: number;
  /** The coefficient of `phi_tt`. Default: 1. */
  inertia?: number;
  /** M, a constant factor of the force. Default: 1. */
  mobility?: number;
  /** h in the penalty `h (|phi|^3 - phi^3)/3` on a negative density, which lets the lattice hold vacancies. Default: 0. */
  vacancy?: number;
  /** A second preferred wavenumber: `(1 + Lap)^2` gains the factor `(q^2 + Lap)^2 + r^2`. Default: none. */
  q?: number;
  /** With `q`: the larger it is, the weaker the second mode. Default: 0. */
  r?: number;
}

type Resolved = Required<Omit<ModifiedCrystalOptions, 'q' | 'r'>> & ModifiedCrystalOptions;

const WHERE = 'model.modifiedPhaseFieldCrystal';

function defaultsFor({ epsilon, damping, inertia, mobility, vacancy, q = 1 }: Resolved): ModelDefaults {
  // The time in which a force of this stiffness moves the density, against friction or else against inertia.
  const timeScale = (stiffness: number): number =>
    Math.max(damping / (mobility * stiffness), Math.sqrt(inertia / (mobility * stiffness)));
  const growth = timeScale(Math.max(0.25, Math.abs(epsilon)));
  // The penalty's curvature is 4 h |phi|, at the depth to which the density dips below 0.
  const penalty = Math.sqrt(vacancy);
  const dt = roundDown(Math.min(0.06 * growth, 0.2 * timeScale(penalty)));
  const mean = Number((0.45 * Math.sqrt(Math.max(0, epsilon))).toPrecision(3));
  return {
    grid: { size: 64 },
    spacing: (vacancy > 0 ? 0.5 : 0.8) / Math.max(1, q),
    initial: { phi: noise({ mean: vacancy > 0 ? mean / 2 : mean }), psi: 0 },
    dt,
    until: roundDown(Math.min(1500 * dt, 60 * growth)),
    scheme: { name: 'sav', options: { stabilizer: Math.max(0, 2 * epsilon), damping: penalty } },
  };
}

export function modifiedPhaseFieldCrystal(options?: ModifiedCrystalOptions): Model {
  const given = checkOptions<ModifiedCrystalOptions>(options, WHERE, {
    ...{ epsilon: finite, damping: nonNegative, inertia: positive, mobility: constantMobility },
    ...{ vacancy: nonNegative, q: positive, r: nonNegative },
  });
  const hasTwoModes = given.q !== undefined;
  if (given.r !== undefined && !hasTwoModes)
    throw new PhasefieldError('argument', `${WHERE}: r weakens the second mode, so it needs q.`);
  const usual = { epsilon: 0.25, damping: 0.9, inertia: 1, mobility: 1, vacancy: 0 };
  const resolved = { ...usual, ...(hasTwoModes && { r: 0 }), ...given };
  const { damping, inertia, mobility, vacancy } = resolved;
  const definition: FlowDefinition = {
    ...{ name: 'modifiedPhaseFieldCrystal', title: 'Modified phase-field crystal' },
    ...{ options: resolved, parameters: resolved, defaults: defaultsFor(resolved) },
    fields: [
      {
        name: 'phi',
        linear: `(1 - k2)^2${hasTwoModes ? '*((q^2 - k2)^2 + r^2)' : ''}`,
        flow: 'conserved',
        mobility: mobility / inertia,
      },
    ],
    potential: `phi^4/4 - epsilon*phi^2/2${vacancy > 0 ? ' + vacancy*(abs(phi)^3 - phi^3)/3' : ''}`,
    quadraticLatex: `\\tfrac12 \\phi (1 + \\Delta)^2 ${hasTwoModes ? '\\left((q^2 + \\Delta)^2 + r^2\\right)' : ''} \\phi`,
  };
  const [plain, flow] = [flowModel(definition), parseFlow(definition)];
  const [a, beta, M] = [inertia, damping, mobility].map((value) => (value === 1 ? '' : numberToLatex(value)));
  return {
    ...plain,
    fields: ['phi', 'psi'],
    dissipated: 'pseudoEnergy',
    diagonal: false,
    demands: ['inertia'],
    latex: () => [
      `\\partial_t \\phi = \\psi, \\qquad ${a}\\,\\partial_t \\psi + ${beta}\\,\\psi = ${M}\\Delta\\,\\frac{\\delta E}{\\delta \\phi}`,
      ...plain.latex().slice(1),
    ],
    problem: (setup) => new InertialProblem(flow, setup, damping / inertia),
  };
}
