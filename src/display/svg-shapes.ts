/** SVG elements for text and curves. */
import { INK } from './colors';
import type { Text } from './scene';
import { escapeHtml } from './text';
import type { Tick } from './ticks';
import { lineHeight, SIZE } from './typography';
import { FILL_OPACITY, type Look, type MarkerShape } from './view';

type Attributes = Record<string, string | number | undefined>;

const rounded = (value: number): number => Math.round(100 * value) / 100;

export function element(name: string, attributes: Attributes, content = ''): string {
  const pairs = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === 'number' ? rounded(value) : value}"`,
  );
  return `<${name}${pairs.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

export function textSvg({ lines, x, y, size, color, anchor, upright }: Text): string {
  const rows = lines.map((line, index) =>
    element('text', { y: size + index * lineHeight(size) }, escapeHtml(line)),
  );
  const transform = `translate(${rounded(x)} ${rounded(y)})${upright ? ' rotate(-90)' : ''}`;
  return element('g', { transform, 'font-size': size, fill: color, 'text-anchor': anchor }, rows.join(''));
}

/** The label of a tick, with its middle at the height `y`. */
export function tickSvg({ text, exponent }: Tick, x: number, y: number, anchor: string): string {
  const raised = exponent ? element('tspan', { dy: -4.5, 'font-size': 0.75 * SIZE.tick }, exponent) : '';
  return element(
    'text',
    { x, y: y + 4, 'font-size': SIZE.tick, fill: INK, 'text-anchor': anchor },
    text + raised,
  );
}

/** A path through points in pixels, broken where they are NaN. */
function pathOf(x: ArrayLike<number>, y: ArrayLike<number>): string {
  let path = '';
  for (let i = 0; i < x.length; i++) {
    if (!Number.isNaN(x[i]))
      path += `${Number.isFinite(x[i - 1]) ? 'L' : 'M'}${rounded(x[i])} ${rounded(y[i])}`;
  }
  return path;
}

/** The outlines of Plotly's markers of radius r, from their centres. */
const MARKERS: Record<MarkerShape, (r: number) => string> = {
  circle: (r) => `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`,
  square: (r) => `m${-r} ${-r}h${2 * r}v${2 * r}h${-2 * r}z`,
  diamond: (r) => polygon(r, [0, -1.3, 1.3, 1.3, -1.3, 1.3, -1.3, -1.3]),
  'triangle-up': (r) => polygon(r, [0, -1, 1.15, 1.5, -2.3, 0]),
  'triangle-down': (r) => polygon(r, [0, 1, 1.15, -1.5, -2.3, 0]),
};

function polygon(radius: number, steps: number[]): string {
  return `m${steps.map((step) => rounded(radius * step)).join(' ')}z`;
}

export function markersSvg(x: ArrayLike<number>, y: ArrayLike<number>, { color, marker }: Look): string {
  if (!marker) return '';
  const outline = MARKERS[marker.shape](marker.size / 2);
  const shapes = Array.from(x, (at, i) =>
    Number.isNaN(at) ? '' : `M${rounded(at)} ${rounded(y[i])}${outline}`,
  );
  return element('path', { d: shapes.join(''), fill: color });
}

export function lineSvg(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  { color, width, dash, fill }: Look,
): string {
  if (width === 0 && !fill) return '';
  return element('path', {
    d: pathOf(x, y),
    fill: fill ? color : 'none',
    'fill-opacity': fill ? FILL_OPACITY : undefined,
    stroke: color,
    'stroke-width': width,
    'stroke-dasharray': dash?.join(' '),
    'stroke-linejoin': 'round',
  });
}
