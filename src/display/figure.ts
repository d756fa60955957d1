import { reject, text } from '../support/check';
import { toBase64, writeAtomically } from '../support/node';
import type { MimeBundle } from './bundle';
import { describe } from './describe';
import { toHtml } from './html';
import { layOut } from './layout';
import { toPlotly } from './plotly';
import { rasterize, smallPng } from './png';
import { encodePng } from './png-file';
import type { Raster } from './raster';
import type { Scene } from './scene';
import type { Captions, FigureSpec } from './spec';
import { toSvg } from './svg';

/** The size that a PNG in a notebook aims for, so that 15 of them make about 1 MB of base 64. */
const NOTEBOOK_PNG_BYTES = 50_000;

function pixelsOf(scene: Scene, density: number): Raster {
  return rasterize(toSvg(scene, { density, compress: false }), density);
}

/** A picture. It shows itself as the last expression of a cell, and can be saved. */
export class Figure {
  /** What the figure shows, as plain data. @internal */
  readonly spec: FigureSpec;

  constructor(spec: FigureSpec) {
    this.spec = spec;
  }

  /**
   * Writes the figure in the format that the file's ending names: `.png` at twice the screen's resolution,
   * `.svg`, or `.html`, which is interactive and works offline. An existing file is replaced.
   */
  save(path: string): void {
    const ending = /\.(png|svg|html)$/i.exec(text(path, 'save: path'))?.[1].toLowerCase();
    if (!ending) reject('save: path', path, 'a file name that ends in .png, .svg or .html');
    const scene = layOut(this.spec);
    if (ending === 'png') writeAtomically(path, encodePng(pixelsOf(scene, 2), { level: 6 }));
    else if (ending === 'svg') writeAtomically(path, toSvg(scene, { density: 2, compress: true }));
    else writeAtomically(path, toHtml(toPlotly(scene), this.spec.title ?? 'Figure', this.toString()));
  }

  /** The figure in words. */
  toString(): string {
    return describe(this.spec);
  }

  [Symbol.for('Jupyter.display')](): MimeBundle {
    const scene = layOut(this.spec);
    return {
      'application/vnd.plotly.v1+json': toPlotly(scene),
      'image/png': toBase64(smallPng(pixelsOf(scene, 1), NOTEBOOK_PNG_BYTES)),
      'text/plain': this.toString(),
    };
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}

/** The same figure with another title, and with further notes and warnings under its own. */
export function withNotes(figure: Figure, extra: Captions): Figure {
  const { spec } = figure;
  return new Figure({
    ...spec,
    title: extra.title ?? spec.title,
    notes: [...(spec.notes ?? []), ...(extra.notes ?? [])],
    warnings: [...(spec.warnings ?? []), ...(extra.warnings ?? [])],
  });
}
