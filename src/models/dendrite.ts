/**
 * A crystal (phi = 1) that grows into an undercooled melt (phi = -1) of temperature T, as in Shen and Yang, "The IEQ and
 * SAV approaches and their extensions for a class of highly nonlinear gradient flow systems", equations (4.14) to (4.16):
 *
 *     E = integral of kappa^2 |grad phi|^2/2 + (phi^2 - 1)^2/(4 epsilon^2) + lambda T^2/(2 epsilon K)
 *     tau phi_t = -dE/dphi - lambda/epsilon P(phi) T,    T_t = D Lap T + K P(phi) phi_t
 *
 * with kappa = 1 + anisotropy cos(folds angle), for the angle of grad phi.
 */
import { substitute, type Expression } from '../compute/expression';
import { formulaToLatex } from '../compute/latex';
import { parse } from '../compute/parse';
import { DendriteProblem } from '../problems/dendrite';
import { roundBodies } from '../spaces/bodies';
import type { Shape } from '../spaces/shape';
import { checkOptions, integer, numberThat, positive, text } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { roundDown } from './estimate';
import { flowModel, parseFlow, type FlowDefinition } from './flow-model';
import type { Model } from './model';

export interface DendriteOptions {
  /** The width of the interface. Default: 0.0112. */
  epsilon?: number;
  /** The relative variation of kappa with direction, from 0 to below 1. Default: 0.05. */
  anisotropy?: number;
  /** The number of preferred directions, from 1 to 12. Default: 6. */
  folds?: number;
  /** The relaxation time of phi: a number, or a positive formula in `phi`. Default: 4400. */
  tau?: number | string;
  /** How strongly the undercooling drives the growth. Default: 380. */
  lambda?: number;
  /** D, the diffusivity of heat. Default: 2.25e-4. */
  diffusivity?: number;
  /** K, the latent heat. Default: 0.6. */
  latentHeat?: number;
  /** P, a formula in `phi` for where the heat is released. Default: `'(1 - phi^2)^2'`; `'1 - phi^2'` is also common. */
  release?: string;
}

const WHERE = 'model.dendrite';

/** The temperature of the melt in the default start. */
const UNDERCOOLED = -0.55;

/** cos(folds angle) by Chebyshev's recurrence. The tiny constant gives a flat phi a direction. */
function cosine(folds: number): string {
  let [before, now] = [[1], [0, 1]];
  for (let n = 1; n < folds; n++) [before, now] = [now, [0, ...now].map((a, i) => 2 * a - (before[i] ?? 0))];
  const terms = now.map((a, i) => a && `${a}*(phi_x/sqrt(phi_grad2 + 1e-12))^${i}`);
  return terms.filter(Boolean).join(' + ');
}

export function dendrite(options?: DendriteOptions): Model {
  const given = checkOptions<DendriteOptions>(options, WHERE, {
    anisotropy: numberThat('a number from 0 to below 1', (value) => value >= 0 && value < 1),
    tau: (value, label) => (typeof value === 'string' ? value : positive(value, label)),
    ...{ epsilon: positive, folds: integer(1, 12), lambda: positive },
    ...{ diffusivity: positive, latentHeat: positive, release: text },
  });
  const resolved = {
    ...{ epsilon: 0.0112, anisotropy: 0.05, folds: 6, tau: 4400, lambda: 380 },
    ...{ diffusivity: 2.25e-4, latentHeat: 0.6, release: '(1 - phi^2)^2', ...given },
  };
  const { tau, release, ...parameters } = resolved;
  const { epsilon, folds, lambda, diffusivity: D, latentHeat: K } = parameters;
  const inPhi = (formula: number | string, option: string): Expression =>
    parse(String(formula), { label: `${WHERE}: ${option}`, variables: ['phi'], parameters });
  const heat = { tau: inPhi(tau, 'tau'), P: inPhi(release, 'release'), coupling: lambda / epsilon, D, K };
  const atInterface = positive(substitute(heat.tau, { phi: 0 }), `${WHERE}: tau at phi = 0`);
  const dt = roundDown(0.4 * atInterface * epsilon ** 2);
  const seed = (inside: number, outside: number): Shape =>
    roundBodies('discs', { radius: 4 * epsilon, inside, outside });
  const definition: FlowDefinition = {
    ...{ name: 'dendrite', title: 'Dendrite', options: resolved, parameters },
    fields: [
      { name: 'phi', linear: '0', flow: 'l2', mobility: 1 / atInterface },
      {
        name: 'T',
        linear: 'lambda/(epsilon*latentHeat)',
        flow: 'conserved',
        mobility: (D * epsilon * K) / lambda,
      },
    ],
    potential: `(1 + anisotropy*(${cosine(folds)}))^2*phi_grad2/2 + (phi^2 - 1)^2/(4*epsilon^2)`,
    interfaceWidth: Math.SQRT2 * epsilon,
    defaults: {
      grid: { size: Number((128 * epsilon).toPrecision(6)) },
      spacing: 1.001 * epsilon,
      initial: { phi: seed(1, -1), T: seed(0, UNDERCOOLED) },
      dt,
      until: 200 * dt,
      scheme: {
        name: 'ieq',
        options: { damping: `${Number((4 / epsilon ** 2).toPrecision(4))} + 4*k2`, solverTolerance: 1e-5 },
      },
    },
  };
  const flow = parseFlow(definition);
  return {
    ...flowModel(definition),
    ...{ conserved: [], diagonal: false, demands: ['latent-heat'] },
    latex: () => [
      `\\tau \\partial_t \\phi = -\\frac{\\delta E}{\\delta \\phi} - \\frac{\\lambda}{\\epsilon} P T, \\quad \\partial_t T = D \\Delta T + K P \\, \\partial_t \\phi, \\quad P = ${formulaToLatex(release)}`,
      'E = \\int_\\Omega \\left( \\frac{\\kappa^2}{2} |\\nabla\\phi|^2 + \\frac{(\\phi^2 - 1)^2}{4\\epsilon^2} + \\frac{\\lambda T^2}{2 \\epsilon K} \\right) \\mathrm{d}\\mathbf{x}',
      `\\kappa = 1 + \\mathrm{anisotropy} \\cdot \\cos(${folds}\\theta), \\quad \\tan\\theta = \\phi_y / \\phi_x`,
    ],
    problem(setup) {
      if (setup.grid.dimension === 2) return new DendriteProblem(flow, setup, heat);
      throw new PhasefieldError('unsupported', `${WHERE} needs a 2D grid, but got ${setup.grid}.`);
    },
  };
}
