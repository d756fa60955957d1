/** Solid-state dewetting by a phase field: Jiang, Bao, Thompson and Srolovitz, Acta Mater. 60, 5578 (2012). */
import type { FilmFlow } from '../problems/dewetting/film-problem';
import { film } from '../spaces/film/slab';
import { checkOptions, integer, nonNegative, numberThat, positive } from '../support/check';
import { roundDown } from './estimate';
import type { Model } from './model';

export interface DewettingOptions {
  /** The width of the film's surface. Keep the spacing at or below half of it. Default: 0.04. */
  epsilon?: number;
  /** Young's angle within the film, in radians: from 0, which wets the substrate, to pi, which leaves it. Default: 3 pi/4. */
  contactAngle?: number;
  /**
   * eta: the angle relaxes by `phi_t = -eta (epsilon^2 dphi/dn + g'(phi))` on the substrate, g being its energy.
   * Only `'ieq'` has it. Default: none, so that the angle holds at all times.
   */
  contactLineMobility?: number;
  /** k in the mobility `|1 - phi^2|^k`: 1 or 2 for surface diffusion, or 0, which finds the same equilibria sooner. Default: 1. */
  power?: number;
  /** A constant that is added to the mobility. Default: 0. */
  mobilityFloor?: number;
}

export interface FilmModel extends Model {
  readonly film: FilmFlow;
}

export const isFilmModel = (model: Model): model is FilmModel => 'film' in model;

function latex({ power, mobilityFloor, contactLineMobility }: FilmFlow): string[] {
  const degenerate = ['1', '|1 - \\phi^2|', '(1 - \\phi^2)^2'][power];
  const force = "\\epsilon^2 \\partial_n \\phi + g'(\\phi)";
  const wall = contactLineMobility === undefined ? `${force} = 0` : `\\partial_t \\phi = -\\eta\\,(${force})`;
  return [
    `\\partial_t \\phi = \\nabla\\cdot(M \\nabla\\mu), \\quad \\mu = \\phi^3 - \\phi - \\epsilon^2 \\Delta\\phi, \\quad M = ${degenerate}${mobilityFloor > 0 ? ' + M_0' : ''}`,
    `${wall} \\text{ on the substrate } \\Gamma, \\quad g = \\frac{\\epsilon \\cos\\theta}{3\\sqrt2} (\\phi^3 - 3\\phi)`,
    'E = \\int_\\Omega \\left( \\frac{\\epsilon^2}{2} |\\nabla\\phi|^2 + \\frac{(\\phi^2 - 1)^2}{4} \\right) \\mathrm{d}\\mathbf{x} + \\int_\\Gamma g\\,\\mathrm{d}s',
  ];
}

export function dewetting(options?: DewettingOptions): FilmModel {
  const given = checkOptions<DewettingOptions>(options, 'model.dewetting', {
    epsilon: positive,
    contactAngle: numberThat('an angle in radians, from 0 to pi', (angle) => angle >= 0 && angle <= Math.PI),
    contactLineMobility: positive,
    power: integer(0, 2),
    mobilityFloor: nonNegative,
  });
  const flow = { epsilon: 0.04, contactAngle: (3 * Math.PI) / 4, power: 1, mobilityFloor: 0, ...given };
  const { epsilon, contactAngle } = flow;
  return {
    name: 'dewetting',
    title: 'Solid-state dewetting',
    options: flow,
    film: flow,
    parameters: { epsilon, contactAngle },
    fields: ['phi'],
    conserved: ['phi'],
    dissipated: 'energy',
    forced: false,
    diagonal: false,
    demands: [],
    interfaceWidth: Math.SQRT2 * epsilon,
    defaults: {
      grid: { size: [2, 1], boundary: 'no-flux' },
      spacing: epsilon / 2,
      initial: { phi: film() },
      dt: roundDown(epsilon / 4),
      until: 10,
      scheme: { name: given.contactLineMobility === undefined ? 'semi-implicit' : 'ieq', options: {} },
    },
    latex: () => latex(flow),
  };
}
