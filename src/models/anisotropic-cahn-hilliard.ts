/**
 * Cahn-Hilliard with a surface energy of fourfold symmetry, as in Shen and Yang, "The IEQ and SAV approaches and their
 * extensions for a class of highly nonlinear gradient flow systems", equations (4.1) and (4.2): the conserved flow of
 *
 *     E = integral of gamma (|grad phi|^2/2 + (phi^2 - 1)^2/(4 epsilon^2)) + beta/2 (Lap phi)^2
 *     gamma = 1 + alpha (4 sum phi_i^4 - 3 |grad phi|^4) / (|grad phi|^2 + smoothing)^2,
 *
 * where phi_i are the slopes. In 2D and without smoothing, gamma = 1 + alpha cos(4 angle). L is the last term alone.
 */
import { roundBodies } from '../spaces/bodies';
import { AXIS_NAMES } from '../spaces/grid';
import { checkOptions, numberThat, positive, reject } from '../support/check';
import { roundDown } from './estimate';
import { flowModel } from './flow-model';
import type { Model } from './model';
import { flowChecks, type FlowOptions } from './options';

export interface AnisotropicOptions extends FlowOptions {
  /** The width of an interface. Default: 0.06. */
  epsilon?: number;
  /** alpha, the strength of the anisotropy, from 0 to below 1 (in 3D, below 0.6). Above 1/15, a body at rest in 2D has corners. Default: 0.3. */
  anisotropy?: number;
  /** beta, the weight of `(Lap phi)^2/2`, which rounds the corners. Default: 6e-4. */
  regularization?: number;
  /** Added to `|grad phi|^2` in the normal, which has no direction where phi is flat. A small one makes the energy rough. Default: 1. */
  smoothing?: number;
}

export function anisotropicCahnHilliard(options?: AnisotropicOptions): Model {
  const given = checkOptions<AnisotropicOptions>(options, 'model.anisotropicCahnHilliard', {
    anisotropy: numberThat('a number from 0 to below 1', (alpha) => alpha >= 0 && alpha < 1),
    ...{ epsilon: positive, regularization: positive, smoothing: positive, ...flowChecks },
  });
  const resolved = {
    epsilon: 0.06,
    anisotropy: 0.3,
    regularization: 6e-4,
    smoothing: 1,
    mobility: 1,
    ...given,
  };
  const { epsilon, anisotropy: alpha, regularization: beta, smoothing, mobility, source } = resolved;
  const parameters = { epsilon, alpha, beta, smoothing, mobility };
  const dt = roundDown(epsilon / (600 * mobility));

  function inDimension(dimension: number): Model {
    if (dimension === 3 && alpha >= 0.6)
      reject(
        'model.anisotropicCahnHilliard: anisotropy',
        alpha,
        'below 0.6 in 3D, where the surface energy must stay positive',
      );
    const fourth = AXIS_NAMES.slice(0, dimension).map((axis) => `phi_${axis}^4`);
    const gamma = `1 + alpha*(4*(${fourth.join(' + ')}) - 3*phi_grad2^2)/(phi_grad2 + smoothing)^2`;
    return flowModel({
      ...{
        name: 'anisotropicCahnHilliard',
        title: 'Anisotropic Cahn-Hilliard',
        options: resolved,
        parameters,
      },
      fields: [{ name: 'phi', linear: 'beta*k2^2', flow: 'conserved', mobility, source }],
      potential: `(${gamma})*(phi_grad2/2 + (phi^2 - 1)^2/(4*epsilon^2))`,
      quadraticLatex: '\\frac{\\beta}{2} (\\Delta\\phi)^2',
      interfaceWidth: Math.SQRT2 * epsilon,
      defaults: {
        spacing: epsilon,
        initial: { phi: roundBodies('discs') },
        dt,
        until: roundDown(200 * dt),
        scheme: { name: 'ieq', options: { damping: `${Number((4 / epsilon ** 2).toPrecision(4))} + 4*k2` } },
      },
    });
  }

  return { ...inDimension(2), problem: (setup) => inDimension(setup.grid.dimension).problem!(setup) };
}
