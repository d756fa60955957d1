import { PNG } from 'pngjs';
import { Figure } from '../../src/display/figure';
import type { Panel } from '../../src/display/spec';

/** A function sampled at the cell centres of a box, usable both as grid data and as a field. */
export function sampled(shape: number[], size: number[], f: (x: number, y: number, z: number) => number) {
  const axes = shape.map((n, k) => Float64Array.from({ length: n }, (_, i) => ((i + 0.5) * size[k]) / n));
  const values = new Float64Array(shape.reduce((a, b) => a * b));
  let p = 0;
  for (const x of axes[0])
    for (const y of axes[1] ?? [0]) for (const z of axes[2] ?? [0]) values[p++] = f(x, y, z);
  return { values, shape, axes, grid: { axes } };
}

/** Repeatable noise between -1 and 1. */
export function noise() {
  let state = 1;
  return () => (2 * (state = (state * 16807) % 2147483647)) / 2147483647 - 1;
}

export const figureOf = (...panels: Panel[]) => new Figure({ panels });

export function shown(figure: Figure) {
  const bundle = Reflect.get(figure, Symbol.for('Jupyter.display')).call(figure);
  const png = PNG.sync.read(Buffer.from(bundle['image/png'], 'base64'));
  const pixel = (x: number, y: number) => {
    const start = 4 * (Math.round(y) * png.width + Math.round(x));
    return [...png.data.subarray(start, start + 3)];
  };
  return { bundle, plotly: bundle['application/vnd.plotly.v1+json'], png, pixel };
}

/** The numbers in one of Plotly's typed arrays. */
export function unpacked({ dtype, bdata }: { dtype: 'u1' | 'f4' | 'f8'; bdata: string }) {
  const type = { u1: Uint8Array, f4: Float32Array, f8: Float64Array }[dtype];
  return [...new type(Uint8Array.from(Buffer.from(bdata, 'base64')).buffer)];
}
