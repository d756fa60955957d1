/** Triangle meshes from 3D fields. */
import { cellRange, resample, shapeWithin } from './resample';
import type { GridData } from './spec';

export interface Mesh {
  /** The x, y and z of each vertex in turn. */
  points: number[];
  /** The three vertices of each triangle in turn. */
  triangles: number[];
  /** The field at each vertex, where it gives the colour. */
  values?: number[];
}

/** The mean of the points at which a cell's edges cross the level, as shares of the cell's sides. */
function crossing(corners: Float64Array): number[] {
  const sum = [0, 0, 0];
  let count = 0;
  for (let from = 0; from < 8; from++) {
    for (let axis = 0; axis < 3; axis++) {
      const to = from | (1 << axis);
      if (corners[from] > 0 === corners[to] > 0) continue;
      for (let k = 0; k < 3; k++) sum[k] += (from >> k) & 1;
      sum[axis] += corners[from] / (corners[from] - corners[to]);
      count++;
    }
  }
  return sum.map((total) => total / count);
}

/**
 * The surface on which the field equals `level`, facing the lower values. It is a surface net (Gibson 1998):
 * a vertex in each crossed cell, and a quadrilateral around each crossed edge.
 */
export function isosurface({ values, shape, axes }: GridData, level: number): Mesh {
  const strides = [shape[1] * shape[2], shape[2], 1];
  const offsets = [0, 1, 2, 3, 4, 5, 6, 7].map(
    (c) => (c & 1) * strides[0] + ((c >> 1) & 1) * strides[1] + (c >> 2),
  );
  const vertexOf = new Int32Array(values.length).fill(-1);
  const corners = new Float64Array(8);
  const mesh: Mesh = { points: [], triangles: [] };

  const visit = (cell: number[], node: number): void => {
    crossing(corners).forEach((share, axis) => {
      const [from, to] = axes[axis].subarray(cell[axis]);
      mesh.points.push(from + share * (to - from));
    });
    vertexOf[node] = mesh.points.length / 3 - 1;
    for (let axis = 0; axis < 3; axis++) {
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      if (corners[0] > 0 === corners[1 << axis] > 0 || cell[u] === 0 || cell[v] === 0) continue;
      const quad = [0, strides[u], strides[u] + strides[v], strides[v]].map((back) => vertexOf[node - back]);
      if (quad.includes(-1)) continue;
      const [a, b, c, d] = corners[0] > 0 ? quad : quad.reverse();
      mesh.triangles.push(a, b, c, a, c, d);
    }
  };

  for (let i = 0; i < shape[0] - 1; i++) {
    for (let j = 0; j < shape[1] - 1; j++) {
      for (let k = 0; k < shape[2] - 1; k++) {
        const node = i * strides[0] + j * strides[1] + k;
        let above = 0;
        for (let c = 0; c < 8; c++) above += +((corners[c] = values[node + offsets[c]] - level) > 0);
        if (above % 8 !== 0 && corners.every(Number.isFinite)) visit([i, j, k], node);
      }
    }
  }
  return mesh;
}

/** The field on the plane of nodes in the middle of the axis `normal`. */
function middlePlane({ values, shape, axes }: GridData, normal: number): GridData {
  const strides = [shape[1] * shape[2], shape[2], 1];
  const [u, v] = [0, 1, 2].filter((axis) => axis !== normal);
  const start = (shape[normal] >> 1) * strides[normal];
  const plane = Float64Array.from(
    { length: shape[u] * shape[v] },
    (_, p) => values[start + Math.floor(p / shape[v]) * strides[u] + (p % shape[v]) * strides[v]],
  );
  return { values: plane, shape: [shape[u], shape[v]], axes: [axes[u], axes[v]] };
}

/** The three middle planes of a field, with at most `vertices` vertices. They have holes where it is not finite. */
export function slices(data: GridData, vertices: number): Mesh {
  const mesh: Required<Mesh> = { points: [], triangles: [], values: [] };
  for (let normal = 0; normal < 3; normal++) {
    const full = middlePlane(data, normal);
    const { values, shape, axes } = resample(full, shapeWithin(full.shape, vertices / 3));
    // The outermost nodes move out to the walls of the box.
    const [us, vs] = axes.map((nodes) => {
      const [low, high] = cellRange(nodes);
      return [low, ...nodes.subarray(1, -1), high];
    });
    const first = mesh.values.length;
    values.forEach((value, p) => {
      const [i, j] = [Math.floor(p / shape[1]), p % shape[1]];
      const point = [us[i], vs[j]];
      point.splice(normal, 0, data.axes[normal][data.shape[normal] >> 1]);
      mesh.points.push(...point);
      mesh.values.push(value);
      const quad = [p, p - 1, p - 1 - shape[1], p - shape[1]];
      if (i === 0 || j === 0 || !quad.every((node) => Number.isFinite(values[node]))) return;
      const [a, b, c, d] = quad.map((node) => first + node);
      mesh.triangles.push(a, b, c, a, c, d);
    });
  }
  return mesh;
}
