/** Level curves of a 2D field, by marching squares. */
import type { Polyline } from './polyline';
import type { GridData } from './spec';

/**
 * For each crossed edge, the next one along the curve, which keeps the higher values on its right. The edge
 * from node p along x has the number 2p, that along y 2p + 1.
 */
function successors({ values, shape: [nx, ny] }: GridData, level: number): Map<number, number> {
  const next = new Map<number, number>();
  for (let i = 0; i < nx - 1; i++) {
    for (let p = i * ny; p < (i + 1) * ny - 1; p++) {
      const [a, b, c, d] = [values[p], values[p + ny], values[p + ny + 1], values[p + 1]];
      const count = +(a > level) + +(b > level) + +(c > level) + +(d > level);
      if (count === 0 || count === 4 || !Number.isFinite(a + b + c + d)) continue;
      const above = [a, b, c, d].map((value) => value > level);
      const edges = [2 * p, 2 * (p + ny) + 1, 2 * (p + 1), 2 * p + 1];
      // At a saddle the mean of the corners decides which of them are connected.
      const turn = (a + b + c + d) / 4 > level ? 3 : 1;
      for (let from = 0; from < 4; from++) {
        if (above[from] || !above[(from + 1) % 4]) continue;
        let to = from;
        while (!above[to] || above[(to + 1) % 4]) to = (to + turn) % 4;
        next.set(edges[from], edges[to]);
      }
    }
  }
  return next;
}

/** The curves on which the field equals `level`. A closed one ends with its first point. */
export function contour(data: GridData, level: number): Polyline {
  const { values, shape, axes } = data;
  const next = successors(data, level);
  const [x, y]: number[][] = [[], []];
  const reached = new Set(next.values());
  const openStarts = [...next.keys()].filter((edge) => !reached.has(edge));
  for (const start of [...openStarts, ...next.keys()]) {
    if (!next.has(start)) continue;
    for (let edge: number | undefined = start; edge !== undefined;) {
      const [node, alongY] = [edge >> 1, edge & 1];
      const [i, j] = [Math.floor(node / shape[1]), node % shape[1]];
      const share = (level - values[node]) / (values[node + (alongY ? 1 : shape[1])] - values[node]);
      x.push(axes[0][i] + share * (axes[0][i + 1 - alongY] - axes[0][i]));
      y.push(axes[1][j] + share * (axes[1][j + alongY] - axes[1][j]));
      const following = next.get(edge);
      next.delete(edge);
      edge = following;
    }
    x.push(NaN);
    y.push(NaN);
  }
  return { x: Float64Array.from(x), y: Float64Array.from(y) };
}
