/** The data of a scene as Plotly traces, within a budget of bytes. Only features of plotly.js 2.35 are used. */
import { toBase64 } from '../support/node';
import { axisNames, boxEdges, cameraFor } from './camera';
import { channels, type ColorScale, FRAME, MUTED, stepOf } from './colors';
import { shapeWithin } from './resample';
import type { Box } from './scene';
import { type Axis, extent, type Range } from './ticks';
import { SIZE } from './typography';
import {
  type CurvesView,
  type Detail,
  FILL_OPACITY,
  type ImageView,
  type Look,
  type SolidView,
} from './view';

export type Json = Record<string, unknown>;

/** A trace, split into what all frames have in common and what belongs to one. */
export interface Trace {
  fixed: Json;
  data: Json;
  /** The name of its entry in the legend. */
  name?: string;
}

/** Text that Plotly takes neither for its subset of HTML, nor for TeX, nor for a template. */
export function plain(text: string): string {
  return text.replace(/[&<>$]|%(?=\{)/g, (character) => `&#${character.charCodeAt(0)};`);
}

const ARRAYS = { u1: Uint8Array, u2: Uint16Array, f4: Float32Array, f8: Float64Array };

function packed(dtype: keyof typeof ARRAYS, values: ArrayLike<number>): Json {
  return { dtype, bdata: toBase64(new Uint8Array(new ARRAYS[dtype](values).buffer)) };
}

/** Whether single precision shows values in this range to well within a pixel, even after zooming. */
function fitsSingle([low, high]: Range): boolean {
  const size = Math.max(-low, high);
  return size < 1e30 && size > 1e-30 && high - low > 1e-2 * size;
}

/** Coordinates in the units of the data. Few are written out, so that the JSON can be read. */
function coordinates(values: Float64Array, { range, log }: Axis): unknown {
  const actual = log ? values.map((value) => 10 ** value) : values;
  if (values.length <= 12) return Array.from(actual, (value) => (Number.isNaN(value) ? null : value));
  return packed(
    !log && fitsSingle(range) && extent([values]).every((end) => Math.abs(end) < 1e30) ? 'f4' : 'f8',
    actual,
  );
}

export function lookJson({ color, width, dash, marker, fill }: Look): Json {
  return {
    type: 'scatter',
    mode: [...(width > 0 ? ['lines'] : []), ...(marker ? ['markers'] : [])].join('+'),
    line: { color, width, dash: dash?.map((length) => `${length}px`).join(',') },
    marker: marker && { color, symbol: marker.shape, size: marker.size },
    ...(fill && {
      fill: 'toself',
      fillcolor: `rgba(${channels(color).join(',')},${FILL_OPACITY})`,
      hoveron: 'points',
    }),
  };
}

export function curveTraces(view: CurvesView, frame: number, detail: Detail): Trace[] {
  return view.curves(frame, detail).map(({ name, look, x, y }) => ({
    name,
    fixed: { ...lookJson(look), hovertemplate: `%{x:.6~g}, %{y:.8~g}<extra>${plain(name ?? '')}</extra>` },
    data: { x: coordinates(x, view.x), y: coordinates(y, view.y) },
  }));
}

export function colorscaleJson({ ramp }: ColorScale): unknown {
  return ramp.map((color, index) => [index / (ramp.length - 1), color]);
}

/**
 * A heat map. Its values are sent in single precision if that fits the budget. Otherwise each is a byte, which
 * gives the same picture at a quarter of the size, but no value under the pointer.
 */
export function imageTrace(view: ImageView, frame: number, { width, height, bytes }: Detail): Trace {
  const { scale, bar, hasGaps } = view;
  const pixels = [width, height].map((length, axis) => Math.min(view.shape[axis], bar ? 2 * length : length));
  const isExact =
    hasGaps || (bar !== undefined && fitsSingle(scale.range) && 4 * pixels[0] * pixels[1] <= bytes);
  const [nx, ny] = shapeWithin(pixels, isExact ? bytes / 4 : bytes);
  const { values, axes } = view.image(frame, [nx, ny]);
  const steps = bar ? 255 : scale.ramp.length - 1;
  const rows = values.map((_, p) => {
    const value = values[(p % nx) * ny + Math.floor(p / nx)];
    return isExact ? (Number.isFinite(value) ? value : NaN) : stepOf(value, scale.range, steps);
  });
  const [zmin, zmax] = isExact ? scale.range : [0, steps];
  return {
    fixed: {
      type: 'heatmap',
      x0: axes[0][0],
      dx: (view.x.range[1] - view.x.range[0]) / nx,
      y0: axes[1][0],
      dy: (view.y.range[1] - view.y.range[0]) / ny,
      zmin,
      zmax,
      zsmooth: view.cells && bar ? false : 'fast',
      colorscale: colorscaleJson(scale),
      showscale: false,
      hovertemplate: `%{x:.4~g}, %{y:.4~g}${isExact && bar ? ': %{z:.5~g}' : ''}<extra></extra>`,
    },
    data: { z: { ...packed(isExact ? 'f4' : 'u1', rows), shape: `${ny},${nx}` } },
  };
}

/** Three interleaved lists, under three keys. */
function columns(keys: string, values: number[], encode: (column: number[]) => unknown): Json {
  return Object.fromEntries([...keys].map((key, k) => [key, encode(values.filter((_, i) => i % 3 === k))]));
}

/** The light of the static pictures. Its position is in clip space, where depth counts 500 times less. */
const SHADING = {
  lightposition: { x: -35_000, y: 50_000, z: -160 },
  // Without the epsilons, Plotly takes the normals of triangles as small as ours for zero.
  lighting: {
    ambient: 0.42,
    diffuse: 0.66,
    specular: 0.05,
    fresnel: 0,
    vertexnormalsepsilon: 0,
    facenormalsepsilon: 0,
  },
};

export function surfaceTraces(view: SolidView, frame: number, detail: Detail): Trace[] {
  return view.surfaces(frame, detail).map(({ mesh, paint, name }) => {
    // Plotly cannot animate from or to a mesh without triangles, so an empty one gets one of no area.
    const isEmpty = mesh.triangles.length === 0;
    const points = isEmpty ? view.box.map(([low]) => low) : mesh.points;
    const colouring =
      typeof paint === 'string'
        ? { color: paint, ...SHADING }
        : {
            colorscale: colorscaleJson(paint),
            cmin: paint.range[0],
            cmax: paint.range[1],
            showscale: false,
            lighting: { ambient: 1, diffuse: 0, specular: 0, fresnel: 0 },
          };
    const value = mesh.values ? ': %{intensity:.5~g}' : '';
    return {
      name,
      fixed: {
        type: 'mesh3d',
        ...colouring,
        hovertemplate: `%{x:.4~g}, %{y:.4~g}, %{z:.4~g}${value}<extra>${plain(name ?? '')}</extra>`,
      },
      data: {
        ...columns('xyz', points, (column) => packed('f4', column)),
        ...columns('ijk', isEmpty ? [0, 0, 0] : mesh.triangles, (column) => packed('u2', column)),
        intensity: mesh.values && packed('f4', isEmpty ? [0] : mesh.values),
      },
    };
  });
}

/** The edges of a 3D panel's box and the names of its axes. */
export function boxTraces({ box }: SolidView, { width, height }: Box): Json[] {
  const edges = boxEdges(box).flatMap(({ ends }) => [...ends.flat(), NaN, NaN, NaN]);
  const names = axisNames(box, cameraFor(box, width, height));
  const listed = (column: number[]): unknown => column.map((value) => (Number.isNaN(value) ? null : value));
  const common = { type: 'scatter3d', hoverinfo: 'skip' };
  return [
    { ...common, mode: 'lines', line: { color: FRAME, width: 2 }, ...columns('xyz', edges, listed) },
    {
      ...common,
      mode: 'text',
      text: names.map(({ name }) => name),
      textposition: 'middle center',
      textfont: { size: SIZE.label, color: MUTED },
      ...columns(
        'xyz',
        names.flatMap(({ at }) => at),
        listed,
      ),
    },
  ];
}
