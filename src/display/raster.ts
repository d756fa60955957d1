/** Pixels for the parts of a static picture that are not lines or text. */
import type { Camera, Vector } from './camera';
import { channels, type ColorScale, painter } from './colors';
import type { GridData } from './spec';
import type { Surface } from './view';

export interface Raster {
  width: number;
  height: number;
  /** Red, green, blue and opacity of each pixel, row by row from the top. */
  data: Uint8Array;
}

function put(data: Uint8Array, pixel: number, color: number[], light = 1): void {
  for (let c = 0; c < 3; c++) data[4 * pixel + c] = Math.min(255, light * color[c]);
  data[4 * pixel + 3] = 255;
}

/** A pixel for each value of a 2D field. */
export function paintField(
  { values, shape: [width, height] }: Omit<GridData, 'axes'>,
  scale: ColorScale,
): Raster {
  const paint = painter(scale);
  const data = new Uint8Array(4 * width * height);
  for (let i = 0; i < width; i++) {
    for (let j = 0; j < height; j++) put(data, (height - 1 - j) * width + i, paint(values[i * height + j]));
  }
  return { width, height, data };
}

/** Towards the lamp, which is above the viewer's left shoulder. */
const LAMP = [-0.35, -0.5, 0.79];

/** The brightness at each vertex of a matt surface lit on both sides. */
function brightness(points: Vector[], triangles: number[]): number[] {
  const normals = points.map(() => [0, 0, 0]);
  for (let t = 0; t < triangles.length; t += 3) {
    const [a, b, c] = [points[triangles[t]], points[triangles[t + 1]], points[triangles[t + 2]]];
    for (let k = 0; k < 3; k++) {
      const [u, v] = [(k + 1) % 3, (k + 2) % 3];
      const part = (b[u] - a[u]) * (c[v] - a[v]) - (b[v] - a[v]) * (c[u] - a[u]);
      for (let corner = 0; corner < 3; corner++) normals[triangles[t + corner]][k] += part;
    }
  }
  return normals.map(([x, y, z]) => {
    const facing = Math.abs(x * LAMP[0] + y * LAMP[1] + z * LAMP[2]) / (Math.hypot(x, y, z) || 1);
    return 0.38 + 0.7 * facing;
  });
}

/** Surfaces as the camera sees them, on a clear ground, with `density` pixels to each of the camera's. */
export function paintSurfaces(
  surfaces: Surface[],
  camera: Camera,
  size: { width: number; height: number },
  density: number,
): Raster {
  const [width, height] = [size.width * density, size.height * density];
  const data = new Uint8Array(4 * width * height);
  const depth = new Float32Array(width * height).fill(-Infinity);
  for (const { mesh, paint } of surfaces) {
    const { triangles } = mesh;
    const points = Array.from({ length: mesh.points.length / 3 }, (_, p): Vector => {
      const [x, y, z] = camera.project(mesh.points.slice(3 * p, 3 * p + 3));
      return [density * x - 0.5, density * y - 0.5, density * z];
    });
    const values = mesh.values ?? brightness(points, triangles);
    const color = typeof paint === 'string' ? channels(paint) : painter(paint);
    for (let t = 0; t < triangles.length; t += 3) {
      const [p, q, r] = [triangles[t], triangles[t + 1], triangles[t + 2]];
      const [a, b, c] = [points[p], points[q], points[r]];
      const area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
      const right = Math.min(width - 1, Math.max(a[0], b[0], c[0]));
      const bottom = Math.min(height - 1, Math.max(a[1], b[1], c[1]));
      for (let y = Math.max(0, Math.ceil(Math.min(a[1], b[1], c[1]))); y <= bottom; y++) {
        for (let x = Math.max(0, Math.ceil(Math.min(a[0], b[0], c[0]))); x <= right; x++) {
          const u = ((b[0] - x) * (c[1] - y) - (b[1] - y) * (c[0] - x)) / area;
          const v = ((c[0] - x) * (a[1] - y) - (c[1] - y) * (a[0] - x)) / area;
          const w = 1 - u - v;
          const [pixel, z] = [y * width + x, u * a[2] + v * b[2] + w * c[2]];
          if (!(Math.min(u, v, w) > -1e-9 && z > depth[pixel])) continue;
          depth[pixel] = z;
          const value = u * values[p] + v * values[q] + w * values[r];
          if (Array.isArray(color)) put(data, pixel, color, value);
          else put(data, pixel, color(value));
        }
      }
    }
  }
  return { width, height, data };
}
