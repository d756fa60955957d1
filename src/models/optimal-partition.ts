/**
 * The optimal partition of a box into m cells, whose first Dirichlet eigenvalues are to have the least sum (Du and
 * Lin, as stated by Cheng and Shen, SIAM J. Sci. Comput. 42, 2020, section 4): the plain flow of
 *
 *     E = integral of sum |grad phi_j|^2 / 2 + sum over i < j of phi_i^2 phi_j^2 / epsilon^2
 *
 * with each phi_j of unit norm. The constraints are the integrals of phi_j^2 / 2, so that a multiplier enters as
 * lambda_j phi_j, and ends as the eigenvalue of its cell.
 */
import { Field, type Fields } from '../spaces/field';
import { sampleFunction } from '../spaces/sample';
import { Shape } from '../spaces/shape';
import { checkOptions, integer, positive } from '../support/check';
import { PhasefieldError } from '../support/errors';
import { roundDown } from './estimate';
import { flowModel } from './flow-model';
import type { Model } from './model';
import { constantMobility } from './options';

export interface OptimalPartitionOptions {
  /** The number of cells, from 2 to 64. Their fields are `phi1`, `phi2` and so on, and each start is scaled to unit norm. Default: 4. */
  count?: number;
  /** The smaller it is, the less the cells overlap. Default: 0.05. */
  epsilon?: number;
  /** M, a constant factor of the speed. Default: 1. */
  mobility?: number;
}

const SIZE = 2 * Math.PI;

/** Multiples of these, modulo 1, spread evenly over a line, a square and a cube. */
const STRIDES = [[0.618034], [0.754878, 0.56984], [0.819173, 0.671044, 0.5497]];

/** The sum of the products of squares over all pairs. Halving keeps it short, and every term positive. */
function overlap(names: readonly string[]): string[] {
  if (names.length < 2) return [];
  const halves = [names.slice(0, names.length >> 1), names.slice(names.length >> 1)];
  const squares = halves.map((half) => `(${half.map((name) => `${name}^2`).join('+')})`);
  return [squares.join('*'), ...halves.flatMap(overlap)];
}

/** 1 on the points that are nearer to this field's site than to any other of `count` scattered ones. */
function voronoiCells(count: number): Shape {
  return new Shape({ shape: 'cells' }, (grid, { fieldIndex }) => {
    const distance = (site: number, point: readonly number[]): number =>
      STRIDES[grid.dimension - 1].reduce((sum, stride, axis) => {
        const share = (point[axis] - grid.origin[axis]) / grid.size[axis] - ((0.5 + site * stride) % 1);
        const shortest = grid.boundary[axis] === 'periodic' ? share - Math.round(share) : share;
        return sum + (shortest * grid.size[axis]) ** 2;
      }, 0);
    return sampleFunction(grid, (...point) => {
      const own = distance(fieldIndex, point);
      for (let site = 0; site < count; site++) {
        const other = distance(site, point);
        if (other < own || (other === own && site < fieldIndex)) return 0;
      }
      return 1;
    });
  });
}

function normalised(fields: Fields): Fields {
  const entries = Object.entries(fields).map(([name, field]) => {
    const norm = field.norm();
    if (!(norm > 0 && norm < Infinity)) {
      const message = `The initial ${name} must be scaled to unit norm, but has the norm ${norm} on this grid. Give each cell some points.`;
      throw new PhasefieldError('argument', message);
    }
    return [
      name,
      new Field(
        field.grid,
        field.values.map((value) => value / norm),
      ),
    ];
  });
  return Object.fromEntries(entries);
}

export function optimalPartition(options?: OptimalPartitionOptions): Model {
  const checks = { count: integer(2, 64), epsilon: positive, mobility: constantMobility };
  const given = checkOptions<OptimalPartitionOptions>(options, 'model.optimalPartition', checks);
  const resolved = { count: 4, epsilon: 0.05, mobility: 1, ...given };
  const { count, epsilon, mobility } = resolved;
  const names = Array.from({ length: count }, (_, j) => `phi${j + 1}`);
  const cells = voronoiCells(count);
  // The stiffest explicit term is 2 phi^2/epsilon^2, and phi^2 reaches about 3 over the area of a cell.
  const dt = roundDown(Math.min((epsilon * SIZE) ** 2 / 9, 0.1) / (count * mobility));
  const spacing = Math.sqrt(epsilon / Math.sqrt(count));
  const model = flowModel({
    ...{
      name: 'optimalPartition',
      title: 'Optimal partition',
      options: resolved,
      parameters: { epsilon, mobility },
    },
    fields: names.map((name) => ({ name, linear: 'k2', flow: 'l2', mobility })),
    potential: overlap(names).join('+'),
    potentialFactor: 1 / epsilon ** 2,
    constraints: names.map((name) => `${name}^2/2`),
    phases: [1, 0],
    defaults: {
      grid: { size: SIZE, origin: -SIZE / 2, ...(spacing >= SIZE / 64 && { n: 64 }) },
      initial: Object.fromEntries(names.map((name) => [name, cells])),
      ...{ spacing, dt, until: roundDown(1000 * dt), scheme: { name: 'constrained-sav', options: {} } },
    },
  });
  const latex = [
    `\\partial_t \\phi_j = -M \\left( \\frac{\\delta E}{\\delta\\phi_j} - \\lambda_j \\phi_j \\right), \\quad j = 1, \\dots, ${count}`,
    'E = \\int_\\Omega \\left( \\frac12 \\sum_j |\\nabla\\phi_j|^2 + \\frac{1}{\\epsilon^2} \\sum_{i<j} \\phi_i^2 \\phi_j^2 \\right) \\mathrm{d}\\mathbf{x}',
    '\\text{subject to } \\int_\\Omega \\phi_j^2 \\,\\mathrm{d}\\mathbf{x} = 1',
  ];
  return { ...model, latex: () => latex, admit: normalised };
}
