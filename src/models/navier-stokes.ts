/** Incompressible flow of unit density in a periodic box. It is no gradient flow, but it loses its kinetic energy. */
import { NavierStokesProblem } from '../problems/navier-stokes';
import { checkOptions, integer, nonNegative, text } from '../support/check';
import { flowModel, parseFlow, type FlowDefinition } from './flow-model';
import type { Model, ModelDefaults } from './model';

export interface NavierStokesOptions {
  /** The kinematic viscosity, which formulas may use by this name. Default: 0.002 in 2D, 0.05 in 3D. */
  viscosity?: number;
  /** 2 or 3. Default: 2. */
  dimension?: 2 | 3;
  /** A force, as formulas in `x`, `y`, `z` and `t` by component: `{ u: 'sin(4*y)' }`. Default: none. */
  source?: { u?: string; v?: string; w?: string };
}

const WHERE = 'model.navierStokes';
const SIZE = 2 * Math.PI;

/** In 2D two shear layers roll up into vortices; in 3D the Taylor-Green vortex folds over. */
const DEFAULTS: Record<number, Omit<ModelDefaults, 'scheme'>> = {
  2: {
    grid: { n: 96, size: [SIZE, SIZE], dealias: true },
    spacing: SIZE / 96,
    initial: { u: 'tanh(-4*cos(y))', v: '0.1*sin(x)' },
    dt: 0.01,
    until: 7,
  },
  3: {
    grid: { size: [SIZE, SIZE, SIZE], dealias: true },
    spacing: SIZE / 32,
    initial: { u: 'sin(x)*cos(y)*cos(z)', v: '-cos(x)*sin(y)*cos(z)', w: 0 },
    dt: 0.02,
    until: 3,
  },
};

const LATEX = [
  '\\partial_t \\mathbf{u} + (\\mathbf{u} \\cdot \\nabla) \\mathbf{u} + \\nabla p = \\nu \\Delta \\mathbf{u}FORCE, \\quad \\nabla \\cdot \\mathbf{u} = 0',
  'E = \\int_\\Omega \\tfrac12 |\\mathbf{u}|^2 \\, \\mathrm{d}\\mathbf{x}',
];

export function navierStokes(options?: NavierStokesOptions): Model {
  const given = checkOptions<NavierStokesOptions>(options, WHERE, {
    viscosity: nonNegative,
    dimension: (value, name) => integer(2, 3)(value, name) as 2 | 3,
    source: (value, name) => checkOptions(value, name, { u: text, v: text, w: text }),
  });
  const { dimension = 2, viscosity = dimension === 2 ? 0.002 : 0.05, source } = given;
  const names = (['u', 'v', 'w'] as const).slice(0, dimension);
  if (dimension === 2) checkOptions(source, `${WHERE}: source`, { u: text, v: text });
  const definition: FlowDefinition = {
    ...{ name: 'navierStokes', title: 'Navier-Stokes', options: { viscosity, dimension, ...given } },
    parameters: { viscosity },
    fields: names.map((name) => ({
      name,
      linear: 'viscosity*k2',
      flow: 'l2',
      mobility: 1,
      source: source?.[name],
    })),
    potential: [],
    defaults: { ...DEFAULTS[dimension], scheme: { name: 'combined-lagrange', options: {} } },
  };
  const flow = parseFlow(definition);
  const model = flowModel(definition);
  return {
    ...model,
    demands: ['non-gradient'],
    conserved: names.filter((name) => source?.[name] === undefined),
    latex: () => LATEX.map((line) => line.replace('FORCE', model.forced ? ' + \\mathbf{f}' : '')),
    problem: (setup) => new NavierStokesProblem(flow, setup),
  };
}
