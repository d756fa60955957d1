/**
 * The integrals H_j that a spectral flow keeps, arranged so that the work grows only in proportion to their number.
 * Terms `a phi^2` and `b phi phi_lap` are summed over the coefficients, at no transform. And the gradients of
 * constraints on different fields share one vector, a layer.
 */
import { derivative } from '../compute/derivative';
import { add, fold, multiply, namesIn, substitute, type Expression } from '../compute/expression';
import { Loop } from '../compute/loop';
import type { Doubles } from '../compute/workspace';
import { solveCholesky } from '../linalg/cholesky';
import { evaluateSymbol } from '../spaces/spectral';
import type { DensityIntegral } from './density';
import { NonFinite, type Vector } from './problem';
import type { SpectralProblem } from './spectral-problem';

/** H = constant + (phi, A phi)/2 + rest. */
export interface Constraint {
  /** The fields on which it depends, each with its symbol A. */
  readonly fields: readonly { readonly field: number; readonly A: Doubles | number }[];
  readonly rest?: DensityIntegral;
  readonly constant: number;
  readonly layer: number;
}

const GRADIENT = new Loop({ store: { out: 'rest + A*u' }, sum: { twice: 'u*(A*u)' } });
const CLEAR = new Loop({ store: { out: 0 } });
const PRODUCTS = new Loop({ sum: { whole: 'a*b', free: '(G > 0)*(a*b)' } });

/** Gradients count as dependent if a combination of unit ones has a square norm below this where G can move it. */
const DEPENDENT = 1e-10;

const ARITHMETIC = ['add', 'subtract', 'multiply', 'divide', 'negate'];

const isArithmetic = (density: Expression): boolean =>
  fold<boolean>(
    () => true,
    ({ operation }, args) => ARITHMETIC.includes(operation) && args.every(Boolean),
  )(density);

/** The number c, if the derivative of the density by `feature` is just c times `field`; else 0. */
function coefficient(density: Expression, feature: string, field: string): number {
  const slope = derivative(density, feature);
  const c = derivative(slope, field);
  const isMultiple = typeof c === 'number' && namesIn(slope).length === 1;
  return isMultiple && isArithmetic(density) && substitute(slope, { [field]: 0 }) === 0 ? c : 0;
}

function split(problem: SpectralProblem, whole: DensityIntegral): Omit<Constraint, 'layer'> {
  const { space, names, grid } = problem;
  let rest = whole.density;
  const fields = [...new Set(whole.uses.map(({ field }) => field))].map((field) => {
    const [a, b] = [`${names[field]}_lap`, names[field]].map((feature) => {
      const c = coefficient(rest, feature, names[field]);
      if (c !== 0) rest = substitute(rest, { [feature]: 0 });
      return c;
    });
    if (a === 0) return { field, A: b };
    const A = space.k2();
    evaluateSymbol(add(b, multiply(-2 * a, 'k2')), A, A);
    return { field, A };
  });
  return typeof rest === 'number'
    ? { fields, constant: rest * grid.volume }
    : { fields, constant: 0, rest: problem.integral(rest) };
}

export class Constraints {
  readonly list: readonly Constraint[];
  /** For each layer and field, the index of the constraint whose gradient is there. */
  readonly owners: (number | undefined)[][] = [];

  constructor(private readonly problem: SpectralProblem) {
    const { owners } = this;
    this.list = problem.constraints.map((whole, j) => {
      const constraint = split(problem, whole);
      const hasRoom = (row: unknown[]): boolean =>
        constraint.fields.every(({ field }) => row[field] === undefined);
      if (!owners.some(hasRoom)) owners.push(problem.names.map(() => undefined));
      const layer = owners.findIndex(hasRoom);
      for (const { field } of constraint.fields) owners[layer][field] = j;
      return { ...constraint, layer };
    });
  }

  /** Fills the layers with the gradients at `phi`, and returns the values. */
  evaluate(phi: Vector, layers: readonly Vector[]): number[] {
    const { problem } = this;
    this.owners.forEach((row, layer) =>
      row.forEach((j, field) => j === undefined && CLEAR.run({ out: problem.part(layers[layer], field) })),
    );
    const work = problem.vector();
    try {
      return this.list.map(({ fields, rest, constant, layer }) => {
        let value = constant + (rest?.gradient(phi, work) ?? 0);
        for (const { field, A } of fields) {
          const [out, u, gradient] = [layers[layer], phi, work].map((vector) => problem.part(vector, field));
          value += GRADIENT.run({ out, u, A, rest: rest ? gradient : 0 }).twice / 2;
        }
        if (!Number.isFinite(value)) throw new NonFinite();
        return value;
      });
    } finally {
      problem.release(work);
    }
  }

  /** Throws `NonFinite` unless the gradients in the layers determine their multipliers. */
  checkIndependent(layers: readonly Vector[]): void {
    const { problem, owners } = this;
    const m = this.list.length;
    const [gram, norms] = [new Float64Array(m * m), new Float64Array(m)];
    problem.names.forEach((_, field) => {
      const G = typeof problem.G === 'number' ? problem.G : problem.part(problem.G, field);
      const parts = layers.map((layer) => problem.part(layer, field));
      for (let k = 0; k < layers.length; k++) {
        for (let l = 0; l <= k; l++) {
          const [i, j] = [owners[k][field], owners[l][field]];
          if (i === undefined || j === undefined) continue;
          const { whole, free } = PRODUCTS.run({ a: parts[k], b: parts[l], G });
          gram[m * Math.max(i, j) + Math.min(i, j)] += free;
          if (i === j) norms[i] += whole;
        }
      }
    });
    const shifted = gram.map((entry, index) => {
      const [i, j] = [Math.floor(index / m), index % m];
      return entry / Math.sqrt(norms[i]) / Math.sqrt(norms[j]) - (i === j ? DEPENDENT : 0);
    });
    if (solveCholesky(shifted, new Float64Array(m))) return;
    throw new NonFinite(
      'The constraints are dependent at this state: the gradient of one is zero, or a combination of those of the ' +
        'others and of what the flow keeps anyway, such as the mass. Their multipliers are then not determined, ' +
        'and a shorter dt cannot help. Drop a constraint, or start from another state.',
    );
  }
}
