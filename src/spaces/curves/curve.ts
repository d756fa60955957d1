import { bundleOf, type MimeBundle } from '../../display/bundle';
import { Figure } from '../../display/figure';
import { interval } from '../../display/grid-panel';
import type { LinesPanel, Series } from '../../display/spec';
import { formatNumber } from '../../display/text';
import { checkOptions, oneOf, reject, text, type Checks } from '../../support/check';
import { areaOf, distanceTo, lengthOf, segmentLength, segmentsOf, type Polygon } from './polygon';
import type { Material } from './surface-energy';
import { equilibriumOf } from './winterbottom';

export interface CurvePlotOptions {
  /** The text above the plot. Default: none; for a run, the time. */
  title?: string;
  /** The ends of the vertical axis, which is then stretched to fill the plot. Default: the true proportions. */
  range?: [number, number];
}

export const curvePlotChecks: Checks<CurvePlotOptions> = { title: text, range: interval };

/** A sharp interface: the outline of an island on the substrate y = 0, or of a free particle. */
export class Curve {
  /** The horizontal coordinates of the points, clockwise. A closed curve ends on its first point. */
  readonly x: Float64Array;
  /** The vertical coordinates of the points. */
  readonly y: Float64Array;
  /** Whether it is a free particle. An open curve runs from its left contact point to its right one. */
  readonly closed: boolean;
  readonly #material: Material;

  constructor({ x, y, closed }: Polygon, material: Material) {
    this.x = x.slice();
    this.y = y.slice();
    this.closed = closed;
    this.#material = material;
  }

  /** The points as pairs `[x, y]`, one more than there are segments. */
  get points(): [number, number][] {
    return Array.from(this.x, (x, j) => [x, this.y[j]]);
  }

  /** The area that it encloses, with the substrate if it is open. */
  get area(): number {
    return areaOf(this);
  }

  /** The arc length. */
  get length(): number {
    return lengthOf(this);
  }

  /** The distance from its lowest point to its highest. */
  get height(): number {
    return this.y.reduce((a, b) => Math.max(a, b)) - this.y.reduce((a, b) => Math.min(a, b));
  }

  /** The x of the left and the right contact point. A closed curve has none. */
  get contactPoints(): number[] {
    return this.closed ? [] : [this.x[0], this.x[segmentsOf(this)]];
  }

  /** The angles within the film between the substrate and the left and right end segments, in radians. */
  get contactAngles(): number[] {
    const { x, y } = this;
    const n = segmentsOf(this);
    return this.closed ? [] : [Math.atan2(y[1], x[1] - x[0]), Math.atan2(y[n - 1], x[n] - x[n - 1])];
  }

  /**
   * How far its points are from another curve: the largest distance (`'max'`, the default), or the root of the
   * integral of its square (`'l2'`).
   */
  distance(other: Curve, norm: 'max' | 'l2' = 'max'): number {
    if (!(other instanceof Curve))
      reject('The argument of distance', other, 'a curve, such as run.curves[0]');
    return curveDistance([this], [other], norm);
  }

  /**
   * The shape of least surface energy with this area, at this place: Wulff's for a closed curve, Winterbottom's for
   * an open one. Its corners are sharp, as it leaves out the model's `regularization`.
   */
  equilibrium(): Curve {
    return new Curve(equilibriumOf(this, this.#material), this.#material);
  }

  /** The curve in its true proportions. */
  plot(options?: CurvePlotOptions): Figure {
    return new Figure({ panels: [curvePanel([this], checkOptions(options, 'plot', curvePlotChecks))] });
  }

  toString(): string {
    const ends = this.contactPoints.map((x) => formatNumber(x)).join(' to ');
    return (
      `${this.closed ? 'Closed curve' : `Curve from x = ${ends}`}: ${segmentsOf(this)} segments, ` +
      `area ${formatNumber(this.area)}, length ${formatNumber(this.length)}`
    );
  }

  [Symbol.for('Jupyter.display')](): MimeBundle {
    return bundleOf(this.plot());
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}

/** The norm of the distance from each point of `from` to the nearest of the curves `to`. */
export function curveDistance(from: readonly Polygon[], to: readonly Polygon[], norm: string): number {
  oneOf(['max', 'l2'])(norm, 'For curves, norm');
  let [largest, integral] = [0, 0];
  for (const curve of from) {
    const gaps = curve.x.map((x, j) => Math.min(...to.map((other) => distanceTo(other, x, curve.y[j]))));
    largest = gaps.reduce((a, b) => Math.max(a, b), largest);
    for (let j = 0; j < segmentsOf(curve); j++)
      integral += (segmentLength(curve, j) * (gaps[j] ** 2 + gaps[j + 1] ** 2)) / 2;
  }
  return norm === 'max' ? largest : Math.sqrt(integral);
}

/** A panel of plane curves. */
export function planePanel(series: Series[], { title, range }: CurvePlotOptions): LinesPanel {
  return { kind: 'lines', title, series, xLabel: 'x', yLabel: 'y', yRange: range, equalAspect: !range };
}

/** The pieces of one body, tinted. */
export function curvePanel(curves: readonly Curve[], options: CurvePlotOptions): LinesPanel {
  return planePanel(
    curves.map(({ x, y }) => ({ x, y, color: 'blue', fill: true })),
    options,
  );
}
