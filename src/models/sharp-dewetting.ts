/**
 * Surface diffusion of a plane curve, free or with its ends on the substrate y = 0:
 *
 *     X_t . n = mu_ss,    mu = (gamma + gamma'') kappa - epsilon^2 (kappa^3/2 + kappa_ss)
 *     E = integral of (gamma + epsilon^2 kappa^2/2) ds - sigma (x_r - x_l),    sigma = cos(contactAngle)
 *
 * No mass passes the ends, which slide at the speed `eta f`, with
 * `f = gamma cos theta - gamma' sin theta - sigma - epsilon^2 kappa_s sin theta`.
 * Bao, Jiang, Wang and Zhao, J. Comput. Phys. 330 (2017) 380-400, equations (3.1) to (3.7), (5.3) and (5.4).
 */
import { numberToLatex } from '../compute/latex';
import { formatNumber } from '../display/text';
import { toOutline } from '../spaces/curves/outline';
import { SurfaceEnergy, type SurfaceTerms } from '../spaces/curves/surface-energy';
import { film } from '../spaces/film/slab';
import { checkOptions, finite, integer, listOf, nonNegative, numberThat, positive } from '../support/check';
import { PhasefieldError } from '../support/errors';
import type { Model } from './model';

export interface SharpDewettingOptions {
  /**
   * Young's angle within the film, in radians from 0 to pi: a wetted unit of substrate lowers the energy by its cosine.
   * An isotropic island settles at this angle, an anisotropic one at another. Default: 3 pi/4.
   */
  contactAngle?: number;
  /** eta: the speed of a contact point per unit of force on it. Default: 100. */
  contactLineMobility?: number;
  /** beta in the surface energy `gamma = base + beta cos(folds (theta + rotation)) + cusps`. Default: 0. */
  anisotropy?: number;
  /** The number of preferred directions, from 1 to 12. Default: 4. */
  folds?: number;
  /** The turn of the crystal against the substrate, clockwise, in radians. Default: 0. */
  rotation?: number;
  /** Angles alpha, in radians, each of which adds a smoothed `|sin(theta - alpha)|` to gamma, and so a facet. Default: none. */
  cusps?: readonly number[];
  /** delta, up to 1: a cusp is `sqrt(delta^2 + (1 - delta^2) sin^2(theta - alpha))`. Default: 0.1. */
  smoothing?: number;
  /** The constant term of gamma; 0 leaves an energy of cusps alone. Default: 1. */
  base?: number;
  /**
   * epsilon of the Willmore energy `epsilon^2 kappa^2/2`, about the radius of a corner. Strong anisotropy, with
   * `gamma + gamma'' < 0` in some direction, needs it. Default: 0.1 for that, else 0.
   */
  regularization?: number;
}

const WHERE = 'model.sharpDewetting';

function gammaLatex({ base, anisotropy, folds, rotation, cusps, smoothing }: SurfaceTerms): string {
  const shifted = (angle: number): string => (angle === 0 ? '\\theta' : `\\theta + ${numberToLatex(angle)}`);
  const cusp = (alpha: number): string => `\\sqrt{\\delta^2 + (1 - \\delta^2) \\sin^2(${shifted(-alpha)})}`;
  const terms = [
    base !== 0 && numberToLatex(base),
    anisotropy !== 0 && `${numberToLatex(anisotropy)} \\cos ${folds}(${shifted(rotation)})`,
    ...cusps.map(cusp),
  ];
  const sum = terms.filter(Boolean).join(' + ').replace(/\+ -/g, '- ');
  return `\\gamma = ${sum}${cusps.length > 0 ? `, \\quad \\delta = ${numberToLatex(smoothing)}` : ''}`;
}

function latexOf(terms: SurfaceTerms, isRegularized: boolean): string[] {
  const willmore = (latex: string): string => (isRegularized ? latex : '');
  return [
    "\\partial_t \\mathbf{X} \\cdot \\mathbf{n} = \\partial_{ss} \\mu, \\quad \\mu = (\\gamma + \\gamma'') \\kappa" +
      willmore(' - \\epsilon^2 \\left( \\tfrac12 \\kappa^3 + \\partial_{ss} \\kappa \\right)'),
    "\\dot x_{l,r} = \\pm\\eta \\left( \\gamma \\cos\\theta - \\gamma' \\sin\\theta - \\cos\\theta_Y" +
      `${willmore(' - \\epsilon^2 \\partial_s \\kappa \\sin\\theta')} \\right)`,
    `E = \\int_\\Gamma \\left( \\gamma${willmore(' + \\tfrac12 \\epsilon^2 \\kappa^2')} \\right) \\mathrm{d}s - (x_r - x_l) \\cos\\theta_Y`,
    gammaLatex(terms),
  ];
}

export function sharpDewetting(options?: SharpDewettingOptions): Model {
  const given = {
    ...{ contactAngle: (3 * Math.PI) / 4, contactLineMobility: 100, anisotropy: 0, folds: 4, rotation: 0 },
    ...{ cusps: [], smoothing: 0.1, base: 1 },
    ...checkOptions<SharpDewettingOptions>(options, WHERE, {
      contactAngle: numberThat(
        'an angle in radians, from 0 to pi',
        (angle) => angle >= 0 && angle <= Math.PI,
      ),
      ...{ contactLineMobility: positive, anisotropy: finite, folds: integer(1, 12), rotation: finite },
      ...{ cusps: listOf(finite), base: nonNegative, regularization: nonNegative },
      smoothing: numberThat('a number above 0 and up to 1', (delta) => delta > 0 && delta <= 1),
    }),
  };
  const gamma = new SurfaceEnergy(given);
  const [[lowest], [softest]] = [gamma.range('value'), gamma.range('stiffness')];
  if (lowest <= 0) {
    throw new PhasefieldError(
      'argument',
      `${WHERE}: the surface energy must be positive in every direction, but falls to ${formatNumber(lowest)}. Lower anisotropy, or raise base.`,
    );
  }
  const isStrong = softest < -1e-12;
  const { contactAngle, contactLineMobility, regularization = isStrong ? 0.1 : 0 } = given;
  if (isStrong && regularization === 0) {
    throw new PhasefieldError(
      'argument',
      `${WHERE}: gamma + gamma'' falls to ${formatNumber(softest)}, so the equation is ill-posed with regularization: 0. Give a positive one, or lower anisotropy.`,
    );
  }
  const start = toOutline(film({ length: 5, thickness: 1 }));
  return {
    ...{ name: 'sharpDewetting', title: 'Sharp-interface dewetting', options: { ...given, regularization } },
    ...{ parameters: {}, fields: [], conserved: [], demands: [], forced: false, diagonal: false },
    dissipated: 'energy',
    curves: { gamma, sigma: Math.cos(contactAngle), regularization, contactLineMobility, start },
    // The step and the end are those of the default island. The scheme scales them to the curves that it is given.
    defaults: {
      grid: {},
      spacing: regularization > 0 ? regularization / 2 : Infinity,
      initial: {},
      dt: 5e-4,
      until: 10,
      scheme: { name: 'pfem', options: {} },
    },
    latex: () => latexOf(given, regularization > 0),
  };
}
