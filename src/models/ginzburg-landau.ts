/**
 * Allen-Cahn and Cahn-Hilliard: the plain and the conserved flow of
 *
 *     E = integral of kappa/2 |grad phi|^2 + height W(phi),    W = (phi^2 - 1)^2 / 4.
 */
import { checkOptions, positive, text } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { flowModel } from './flow-model';
import type { Model } from './model';
import { flowChecks, namedNumbers, type FlowOptions } from './options';
import { checkParameterNames, DOUBLE_WELL, potentialFormula, type Potential } from './potentials';

export interface GinzburgLandauOptions extends FlowOptions {
  /** The width of an interface: `kappa = epsilon^2`. Default: 0.05. */
  epsilon?: number;
  /** The coefficient of `|grad phi|^2 / 2`, in place of `epsilon`. */
  kappa?: number;
  /** The factor of the potential. Default: 1. */
  height?: number;
  /**
   * W: a formula in `phi`, or `'flory-huggins'`, the logarithmic potential with the `parameters` `theta` (0.8) and
   * `thetaC` (1.6). Default: `'(phi^2 - 1)^2/4'`.
   */
  potential?: Potential;
  /** Further numbers for the formulas, which may always use `epsilon`, `kappa`, `height` and `mobility`. Default: none. */
  parameters?: Readonly<Record<string, number>>;
}

function ginzburgLandau(name: string, title: string, flow: string, options?: GinzburgLandauOptions): Model {
  const where = `model.${name}`;
  const given = checkOptions<GinzburgLandauOptions>(options, where, {
    ...{ epsilon: positive, kappa: positive, height: positive },
    ...{ potential: text, parameters: namedNumbers, ...flowChecks },
  });
  if (given.epsilon !== undefined && given.kappa !== undefined) {
    throw new PhasefieldError('argument', `${where} takes epsilon or kappa (which is epsilon^2), not both.`);
  }
  const width = given.kappa === undefined ? { epsilon: 0.05 } : {};
  const resolved = { ...width, height: 1, mobility: 1, potential: DOUBLE_WELL, ...given };
  const { height, mobility, source } = resolved;
  const potential = potentialFormula(resolved.potential);
  const { kappa = (resolved.epsilon as number) ** 2, epsilon = Math.sqrt(kappa) } = resolved;
  const own = { epsilon, kappa, height, mobility };
  checkParameterNames(where, given.parameters, Object.keys(own));
  const thickness = Math.sqrt(kappa / height);
  return flowModel({
    ...{
      name,
      title,
      options: resolved,
      parameters: { ...own, ...potential.parameters, ...given.parameters },
    },
    fields: [{ name: 'phi', linear: 'kappa*k2', flow, mobility, source }],
    potential: potential.formula,
    potentialFactor: height,
    quadraticLatex: `\\frac{${given.kappa === undefined ? '\\epsilon^2' : '\\kappa'}}{2} |\\nabla\\phi|^2`,
    interfaceWidth: Math.SQRT2 * thickness,
    defaults: { spacing: thickness },
  });
}

export function allenCahn(options?: GinzburgLandauOptions): Model {
  return ginzburgLandau('allenCahn', 'Allen-Cahn', 'l2', options);
}

export function cahnHilliard(options?: GinzburgLandauOptions): Model {
  return ginzburgLandau('cahnHilliard', 'Cahn-Hilliard', 'conserved', options);
}
