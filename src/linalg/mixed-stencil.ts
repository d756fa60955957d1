/**
 * A fourth-order problem as two equations of second order, on the nodes of a rectangle:
 *
 *     (K + D) v - H mu = f
 *     H v + A mu = g
 *
 * K and A are sums over edges, (K u)_p = sum of k_pq (u_p - u_q), with weights that are not negative. Those of A may
 * vanish: the 2 x 2 block of a node stays regular. Edges that leave the rectangle have weight 0, so that no loop has a
 * case for the boundary. In the formulas, E, W, N, S, NE and SW mark a neighbour or the edge to it.
 */
import { Loop } from '../compute/loop';

/**
 * The arrays that define a system: the weights of K and A on the edges from each node along x and along y; the row
 * sums of D and H; and, for elements, the entry of H for the edge along the diagonal.
 */
export const COEFFICIENTS = ['kx', 'ky', 'ax', 'ay', 'd', 'h', 'hd'] as const;
export type Coefficient = (typeof COEFFICIENTS)[number];

/** The loops over the nodes of one colour. */
export interface Stencil {
  /** Sets f and g to the left-hand sides. */
  readonly apply: Loop;
  /** Solves for both unknowns of each node. */
  readonly relax: Loop;
  /** Adds the residuals to `first` and `second`. */
  readonly restrict: Loop;
}

/** `(K u)_p` or `(A u)_p`, for the weights named `k`. */
export const edgeSum = (k: string, u: string): string =>
  [...'EWNS'].map((side) => `${k}${side}*(${u} - ${u}${side})`).join(' + ');

/** The mass matrix of linear elements, on cells cut from SW to NE. Along the axes it is `sx` and `sy` times K. */
export const elementMass = (u: string): string =>
  `h/2*${u} + sx*(kE*${u}E + kW*${u}W) + sy*(kN*${u}N + kS*${u}S) + hNE*${u}NE + hSW*${u}SW`;

/** From the products with D and H, and their diagonal entries. */
function stencil(terms: Record<'Hv' | 'Hmu' | 'Dv' | 'Hpp' | 'Dpp', string>): Stencil {
  const sides = { ...terms, upper: `${edgeSum('k', 'v')} + Dv - Hmu`, lower: `${edgeSum('a', 'mu')} + Hv` };
  // Where there is no node, every coefficient is 0.
  const block = { L: 'kE + kW + kN + kS + Dpp', A: 'aE + aW + aN + aS', scale: '1/(L*A + Hpp^2 + 1e-300)' };
  return {
    apply: new Loop({ let: sides, store: { f: 'upper', g: 'lower' } }),
    relax: new Loop({
      let: { ...sides, ...block, r: 'f - upper', s: 'g - lower' },
      store: { v: 'v + scale*(A*r + Hpp*s)', mu: 'mu + scale*(L*s - Hpp*r)' },
    }),
    restrict: new Loop({
      let: sides,
      store: { first: 'first + (f - upper)', second: 'second + (g - lower)' },
    }),
  };
}

/** D and H are diagonal. */
export const FIVE_POINT = stencil({ Hv: 'h*v', Hmu: 'h*mu', Dv: 'd*v', Hpp: 'h', Dpp: 'd' });

/** H is the mass matrix of linear elements, and D is `beta` times it. */
export const SEVEN_POINT = stencil({
  ...{ Hv: elementMass('v'), Hmu: elementMass('mu') },
  ...{ Dv: 'beta*Hv', Hpp: 'h/2', Dpp: 'beta*Hpp' },
});

/** The operands of a node's neighbours, from a function that shifts an array. */
export function neighbours<T>(name: string, at: (di: number, dj: number) => T): Record<string, T> {
  const steps = { '': [0, 0], E: [1, 0], W: [-1, 0], N: [0, 1], S: [0, -1], NE: [1, 1], SW: [-1, -1] };
  return Object.fromEntries(Object.entries(steps).map(([side, [di, dj]]) => [name + side, at(di, dj)]));
}

/** The operands of a node's own coefficients and of those of its edges. */
export function edges<T>(at: (name: Coefficient, di: number, dj: number) => T): Record<string, T> {
  return {
    ...{ kE: at('kx', 0, 0), kW: at('kx', -1, 0), kN: at('ky', 0, 0), kS: at('ky', 0, -1) },
    ...{ aE: at('ax', 0, 0), aW: at('ax', -1, 0), aN: at('ay', 0, 0), aS: at('ay', 0, -1) },
    ...{ d: at('d', 0, 0), h: at('h', 0, 0), hNE: at('hd', 0, 0), hSW: at('hd', -1, -1) },
  };
}
