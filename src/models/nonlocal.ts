/**
 * Nonlocal Allen-Cahn and Cahn-Hilliard, in which minus the Laplacian is replaced throughout by
 *
 *     (K u)(x) = integral of J(x - y) (u(x) - u(y)) dy.
 *
 * So E = integral of epsilon^2/2 phi K phi + F(phi), and G is M or M K.
 */
import { namesIn } from '../compute/expression';
import { formulaToLatex } from '../compute/latex';
import { parse } from '../compute/parse';
import { featureNames } from '../problems/flow';
import { BoxProblem, type BoxFlow } from '../problems/nonlocal/box-problem';
import { AXIS_NAMES } from '../spaces/grid';
import { stencilOf, symbolOf } from '../spaces/nonlocal/stencil';
import { boolean, checkOptions, oneOf, positive, text } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { flowModel, parseFlow, type FlowDefinition } from './flow-model';
import type { Model } from './model';
import { flowChecks, namedNumbers, type FlowOptions } from './options';
import { checkParameterNames, DOUBLE_WELL, potentialFormula, type Potential } from './potentials';

export interface NonlocalOptions extends FlowOptions {
  /** The width of an interface. Default: 0.05. */
  epsilon?: number;
  /** The range of the kernel. Keep the grid's spacing below it. From `2*epsilon` on, an interface is a jump. Default: `epsilon`. */
  delta?: number;
  /**
   * J, a formula in the offset `x`, `y`, `z`, its length `r` and the dimension `d`. It must be even along each axis and
   * not negative, and may be singular at 0. Default: the Gaussian `'4/(pi^(d/2)*delta^(d + 2))*exp(-r^2/delta^2)'`,
   * for which the model tends to the local one with `delta`.
   */
  kernel?: string;
  /**
   * F: a formula in `phi`, or `'flory-huggins'`, which is logarithmic and has the `parameters` `theta` (0.8) and
   * `thetaC` (1.6). Default: the double well `'(phi^2 - 1)^2/4'`.
   */
  potential?: Potential;
  /** Numbers for the formulas besides `epsilon`, `delta` and `mobility`. Default: none. */
  parameters?: Readonly<Record<string, number>>;
  /**
   * Whether the integral stops at walls. The grid is then `'no-flux'` by default, with `n + 1` points from wall to wall,
   * and each step iterates. Otherwise the kernel wraps round a periodic axis and is reflected by a wall. Default: false.
   */
  bounded?: boolean;
  /**
   * For a `bounded` box: `'cg'`, conjugate gradients with products by FFT; or `'direct'`, a far slower check that forms
   * and factors the dense matrix at every solve, on at most 4225 points. Default: `'cg'`.
   */
  solver?: 'cg' | 'direct';
}

const GAUSSIAN = '4/(pi^(d/2)*delta^(d + 2))*exp(-r^2/delta^2)';
const KERNEL_VARIABLES = [...AXIS_NAMES, 'r', 'd'];

const CHECKS = {
  ...{ epsilon: positive, delta: positive, kernel: text, potential: text, parameters: namedNumbers },
  ...{ bounded: boolean, solver: oneOf(['cg', 'direct']), ...flowChecks },
};

function latexOf(definition: FlowDefinition, kernel: string): string[] {
  const [field] = definition.fields;
  const [plain, energy] = flowModel({ ...definition, fields: [{ ...field, flow: 'l2' }] }).latex();
  const operator = '(\\mathcal{K}u)(\\mathbf{x}) = \\int J(\\mathbf{x} - \\mathbf{y})';
  return [
    field.flow === 'l2' ? plain : plain.replace('\\frac{\\delta E}', '\\mathcal{K}$&'),
    energy,
    `${operator} \\left(u(\\mathbf{x}) - u(\\mathbf{y})\\right) \\mathrm{d}\\mathbf{y}, \\quad J = ${formulaToLatex(kernel)}`,
  ];
}

/** What changes when the integral stops at the walls. */
function inBox(definition: FlowDefinition, flow: Omit<BoxFlow, 'potential' | 'source'>): Partial<Model> {
  const { potentials, fields } = parseFlow(definition);
  const [[potential], [{ source }]] = [potentials, fields];
  const slope = namesIn(potential).find((name) => featureNames('phi').indexOf(name) > 0);
  if (slope) {
    const message = `model.${definition.name}: potential uses ${slope}, but a bounded box has no derivatives.`;
    throw new PhasefieldError('unsupported', message);
  }
  return {
    diagonal: false,
    placement: ({ boundary }) => boundary.map((kind) => (kind === 'periodic' ? 'starts' : 'vertices')),
    problem: (setup) => new BoxProblem({ ...flow, potential, source }, setup),
  };
}

function nonlocal(name: string, title: string, conserved: boolean, options?: NonlocalOptions): Model {
  const where = `model.${name}`;
  const given = checkOptions<NonlocalOptions>(options, where, CHECKS);
  if (given.solver && !given.bounded)
    throw new PhasefieldError('argument', `${where}: solver needs bounded: true. Other solves are diagonal.`);
  const { epsilon = 0.05, delta = epsilon, mobility = 1, bounded = false, solver = 'cg', source } = given;
  const own = { epsilon, delta, mobility };
  const resolved = {
    ...own,
    kernel: GAUSSIAN,
    potential: DOUBLE_WELL,
    bounded,
    ...(bounded && { solver }),
    ...given,
  };
  checkParameterNames(where, given.parameters, [...Object.keys(own), ...KERNEL_VARIABLES]);
  const potential = potentialFormula(resolved.potential);
  const parameters = { ...own, ...potential.parameters, ...given.parameters };
  const kernel = parse(resolved.kernel, {
    label: `${where}: kernel`,
    variables: KERNEL_VARIABLES,
    parameters,
  });
  const definition: FlowDefinition = {
    ...{ name, title, options: resolved, parameters },
    fields: [{ name: 'phi', linear: 'epsilon^2*k2', flow: conserved ? 'conserved' : 'l2', mobility, source }],
    potential: potential.formula,
    k2: ({ grid, workspace }) => workspace.upload(symbolOf(stencilOf(kernel, grid), grid)),
    quadraticLatex: '\\frac{\\epsilon^2}{2} \\phi\\,\\mathcal{K}\\phi',
    interfaceWidth: Math.SQRT2 * epsilon,
    defaults: {
      grid: { size: Math.PI, ...(bounded && { boundary: 'no-flux' }) },
      spacing: Math.min(epsilon, delta) / 2,
      scheme: { name: 'sesav', options: {} },
    },
  };
  return {
    ...flowModel(definition),
    latex: () => latexOf(definition, resolved.kernel),
    ...(bounded && inBox(definition, { kernel, epsilon, mobility, conserved, solver })),
  };
}

export function nonlocalAllenCahn(options?: NonlocalOptions): Model {
  return nonlocal('nonlocalAllenCahn', 'Nonlocal Allen-Cahn', false, options);
}

export function nonlocalCahnHilliard(options?: NonlocalOptions): Model {
  return nonlocal('nonlocalCahnHilliard', 'Nonlocal Cahn-Hilliard', true, options);
}
