/** From SVG to pixels, and from pixels to a small PNG. */
import { fontFile, loadResvg, toBase64 } from '../support/node';
import { encodePng } from './png-file';
import type { Raster } from './raster';

export function dataUrl(png: Uint8Array): string {
  return `data:image/png;base64,${toBase64(png)}`;
}

/** Draws SVG with the font that comes with the package, so that every machine gives the same pixels. */
export function rasterize(svg: string, density: number): Raster {
  const Resvg = loadResvg();
  const { width, height, pixels } = new Resvg(svg, {
    font: { loadSystemFonts: false, fontFiles: [fontFile()], defaultFontFamily: 'DejaVu Sans' },
    fitTo: { mode: 'zoom', value: density },
    logLevel: 'off',
  }).render();
  return { width, height, data: pixels };
}

/** The index of the nearest colour in a palette, and the square of its distance. */
function nearest(palette: number[][], [red, green, blue]: number[]): [number, number] {
  let [best, least] = [0, Infinity];
  for (let index = 0; index < palette.length; index++) {
    const color = palette[index];
    const square = (color[0] - red) ** 2 + (color[1] - green) ** 2 + (color[2] - blue) ** 2;
    if (square < least) [best, least] = [index, square];
  }
  return [best, least];
}

/** The distances in RGB within which colours are merged, from invisible to slight banding. */
const TOLERANCES = [7, 11, 16, 22];

/**
 * An opaque picture with a palette, as fine as fits in `bytes`. The commonest colours are kept exactly, so the
 * paper stays white and curves keep their colours.
 */
export function smallPng({ width, height, data }: Raster, bytes: number): Uint8Array {
  const found = new Map<number, { rgb: number[]; count: number; index: number }>();
  const pixels = Array.from({ length: width * height }, (_, p) => {
    const key = (data[4 * p] << 16) | (data[4 * p + 1] << 8) | data[4 * p + 2];
    let color = found.get(key);
    if (!color) found.set(key, (color = { rgb: [...data.subarray(4 * p, 4 * p + 3)], count: 0, index: 0 }));
    color.count++;
    return color;
  });
  const colors = [...found.values()].sort((a, b) => b.count - a.count);
  let png: Uint8Array = new Uint8Array();
  for (const tolerance of TOLERANCES) {
    const palette: number[][] = [];
    for (const { rgb } of colors) {
      if (palette.length < 256 && nearest(palette, rgb)[1] > tolerance ** 2) palette.push(rgb);
    }
    for (const color of colors) [color.index] = nearest(palette, color.rgb);
    const indices = new Uint8Array(pixels.length).map((_, p) => pixels[p].index);
    png = encodePng({ width, height, data: indices }, { palette, level: 8 });
    if (png.length <= bytes) break;
  }
  return png;
}
