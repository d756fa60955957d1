/**
 * Two phase-field models of motion by surface diffusion, with wells at 0 and 1 (Bretin, Calatroni and Masnou, 2023):
 *
 *     P = integral of epsilon/2 |grad phi|^2 + W/epsilon,    W = phi^2 (1 - phi)^2/2,    mu = W'/epsilon^2 - Lap phi
 *     M-CH:      phi_t = div(M grad mu),         M = 36 phi^2 (1 - phi)^2
 *     NMN-CH:    phi_t = N div(M grad(N mu)),    M = phi^2 (1 - phi)^2 + epsilon^2,    N = 1/sqrt(M)
 *
 * P tends to a sixth of the perimeter, and the normal speed to the surface Laplacian of the curvature.
 */
import type { SurfaceDiffusionData } from '../problems/mobility/surface-diffusion';
import { sampleFunction } from '../spaces/sample';
import { Shape } from '../spaces/shape';
import { checkOptions, oneOf, positive } from '../support/check';
import { roundDown } from './estimate';
import type { Model } from './model';

export interface SurfaceDiffusionOptions {
  /** The width of an interface, whose profile is `(1 - tanh(distance/(2*epsilon)))/2`. Two grid spacings resolve it. Default: 1/64. */
  epsilon?: number;
  /**
   * `'m'` is M-CH, which keeps the mass, but leaks a share of order epsilon into the bulk, so that thin bodies dissolve.
   * `'nmn'` is NMN-CH, which is accurate to order epsilon^2 and keeps the history's `volume` in place of the mass. Default: `'nmn'`.
   */
  form?: 'm' | 'nmn';
}

export interface SurfaceDiffusionModel extends Model {
  readonly surfaceDiffusion: SurfaceDiffusionData;
}

export const isSurfaceDiffusion = (model: Model): model is SurfaceDiffusionModel =>
  'surfaceDiffusion' in model;

/** A body with four lobes, in the middle of any box. */
function flower(epsilon: number): Shape {
  return new Shape({ shape: 'flower' }, (grid) => {
    const radius = Math.min(...grid.size) / 4;
    const middle = grid.size.map((size, axis) => grid.origin[axis] + size / 2);
    return sampleFunction(grid, (...point) => {
      const [x, y = 0, z = 0] = middle.map((centre, axis) => point[axis] - centre);
      const lobes = Math.cos(4 * Math.atan2(y, x)) * Math.cos(Math.atan2(z, Math.hypot(x, y))) ** 4;
      return (1 - Math.tanh((Math.hypot(x, y, z) - radius * (1 + lobes / 2)) / (2 * epsilon))) / 2;
    });
  });
}

const EQUATIONS = {
  m: '\\partial_t \\phi = \\nabla \\cdot (M \\nabla \\mu), \\quad M = 36\\,\\phi^2 (1 - \\phi)^2',
  nmn: '\\partial_t \\phi = N\\,\\nabla \\cdot \\left(M \\nabla (N \\mu)\\right), \\quad M = \\phi^2 (1 - \\phi)^2 + \\epsilon^2, \\quad N = M^{-1/2}',
};

export function surfaceDiffusion(options?: SurfaceDiffusionOptions): SurfaceDiffusionModel {
  const checks = { epsilon: positive, form: oneOf(['m', 'nmn']) };
  const { epsilon = 1 / 64, form = 'nmn' } = checkOptions<SurfaceDiffusionOptions>(
    options,
    'model.surfaceDiffusion',
    checks,
  );
  const dt = roundDown(epsilon ** 4);
  return {
    name: 'surfaceDiffusion',
    title: `Surface diffusion, ${form.toUpperCase()}-CH`,
    ...{ options: { epsilon, form }, parameters: { epsilon }, surfaceDiffusion: { epsilon, form } },
    ...{ fields: ['phi'], conserved: form === 'm' ? ['phi'] : [], dissipated: 'energy' },
    ...{ forced: false, diagonal: false, demands: [], interfaceWidth: 2 * epsilon, phases: [1, 0] },
    defaults: {
      grid: { size: 1 },
      spacing: epsilon / 2,
      initial: { phi: flower(epsilon) },
      dt,
      until: roundDown(400 * dt),
      scheme: { name: 'mobility-sav', options: {} },
    },
    latex: () => [
      `${EQUATIONS[form]}, \\quad \\mu = \\frac{1}{\\epsilon} \\frac{\\delta E}{\\delta \\phi}`,
      'E = \\int_\\Omega \\left( \\frac{\\epsilon}{2} |\\nabla\\phi|^2 + \\frac{\\phi^2 (1 - \\phi)^2}{2\\epsilon} \\right) \\mathrm{d}\\mathbf{x}',
    ],
  };
}
