/** Draws a scene as SVG. Of an animation it draws the last frame. */
import { axisNames, boxEdges, cameraFor } from './camera';
import { FRAME, GRID, INK, MUTED, PAPER } from './colors';
import { dataUrl } from './png';
import { encodePng } from './png-file';
import { paintField, paintSurfaces, type Raster } from './raster';
import { cellCentres } from './resample';
import {
  type Box,
  centred,
  type ColorBar,
  LEGEND,
  type LegendColumn,
  type PlacedPanel,
  type Scene,
  TICK,
} from './scene';
import { element, lineSvg, markersSvg, textSvg, tickSvg } from './svg-shapes';
import { type Axis, shareOf } from './ticks';
import { FONT, SIZE, wrapToWidth } from './typography';
import type { CurvesView, SolidView } from './view';

export interface SvgOptions {
  /** Pixels of embedded images to each pixel of the figure. */
  density: number;
  /** Whether embedded images are compressed, which is not worth it on the way to the rasteriser. */
  compress: boolean;
}

/** Far-off points are drawn nearer, since renderers lose precision and count every dash on the way. */
const nearby = (share: number): number => Math.max(-50, Math.min(50, share));

const across = (box: Box, { range }: Axis, at: number): number =>
  box.left + box.width * nearby(shareOf(range, at));
const up = (box: Box, { range }: Axis, at: number): number =>
  box.top + box.height * (1 - nearby(shareOf(range, at)));

/** The middle of the pixel that holds a coordinate, where a thin line is sharp. */
const sharp = (at: number): number => Math.floor(at) + 0.5;

const rectangle = ({ left, top, width, height }: Box): Record<string, number> => ({
  x: left,
  y: top,
  width,
  height,
});

const stroke = (d: string, color: string): string => element('path', { d, stroke: color, fill: 'none' });

function frameSvg({ left, top, width, height }: Box): string {
  return stroke(`M${left - 0.5} ${top - 0.5}h${width + 1}v${height + 1}h${-width - 1}z`, FRAME);
}

function imageSvg(raster: Raster, box: Box, { compress }: SvgOptions): string {
  const href = dataUrl(encodePng(raster, { level: compress ? 6 : 0 }));
  return element('image', { ...rectangle(box), preserveAspectRatio: 'none', 'xlink:href': href });
}

function axesSvg(box: Box, { x, y }: Required<PlacedPanel>['axes']): string {
  const bottom = box.top + box.height;
  const xTicks = x.ticks.map((tick) => {
    const at = across(box, x, tick.at);
    const label = x.labelled ? tickSvg(tick, at, bottom + TICK.reach + 7, 'middle') : '';
    return stroke(`M${sharp(at)} ${bottom + 1}v${TICK.length}`, FRAME) + label;
  });
  const yTicks = y.ticks.map((tick) => {
    const at = up(box, y, tick.at);
    const label = y.labelled ? tickSvg(tick, box.left - TICK.reach, at, 'end') : '';
    return stroke(`M${box.left - 1} ${sharp(at)}h${-TICK.length}`, FRAME) + label;
  });
  return [frameSvg(box), ...xTicks, ...yTicks].join('');
}

function gridSvg(box: Box, { x, y }: Required<PlacedPanel>['axes']): string {
  const lines = [
    ...x.ticks.map(({ at }) => `M${sharp(across(box, x, at))} ${box.top}v${box.height}`),
    ...y.ticks.map(({ at }) => `M${box.left} ${sharp(up(box, y, at))}h${box.width}`),
  ];
  return stroke(lines.join(''), GRID);
}

function curvesSvg(view: CurvesView, box: Box, frame: number, grid: string): string {
  const curves = view.curves(frame, { ...box, bytes: Infinity }).map((curve) => {
    const x = curve.x.map((at) => across(box, view.x, at));
    const y = curve.y.map((at) => up(box, view.y, at));
    return lineSvg(x, y, curve.look) + markersSvg(x, y, curve.look);
  });
  // A nested viewport clips without an id, which could clash among figures on one page.
  const viewBox = `${box.left} ${box.top} ${box.width} ${box.height}`;
  // resvg aborts the process if all that is clipped lies far outside the picture. The ground never does.
  const ground = element('rect', { ...rectangle(box), fill: PAPER });
  return element('svg', { ...rectangle(box), viewBox }, [ground, grid, ...curves].join(''));
}

/** The surfaces of a 3D panel, painted at twice the resolution to smooth their outlines. */
function solidRaster(view: SolidView, box: Box, frame: number): Raster {
  const surfaces = view.surfaces(frame, { ...box, bytes: Infinity });
  return paintSurfaces(surfaces, cameraFor(view.box, box.width, box.height), box, 2);
}

export function solidSvg(view: SolidView, box: Box, frame: number, options: SvgOptions): string {
  const camera = cameraFor(view.box, box.width, box.height);
  const pixel = (point: number[]): number[] => {
    const [x, y] = camera.project(point);
    return [box.left + x, box.top + y];
  };
  const edges = (near: boolean): string[] =>
    boxEdges(view.box)
      .filter(({ isNear }) => isNear === near)
      .map(({ ends }) => {
        const [from, to] = ends.map(pixel);
        return lineSvg([from[0], to[0]], [from[1], to[1]], { color: FRAME, width: 1 });
      });
  const names = axisNames(view.box, camera).map(({ name, at }) => {
    const [x, y] = pixel(at);
    return textSvg({ ...centred([name], SIZE.label, x, y - 9), color: MUTED });
  });
  return [
    ...edges(false),
    imageSvg(solidRaster(view, box, frame), box, options),
    ...edges(true),
    ...names,
  ].join('');
}

function panelSvg({ view, box, axes, titles }: PlacedPanel, options: SvgOptions): string {
  const frame = titles.length - 1;
  const parts = [textSvg(titles[frame])];
  if (view.kind === 'solid') parts.push(solidSvg(view, box, frame, options));
  if (view.kind === 'curves' && axes) parts.push(curvesSvg(view, box, frame, gridSvg(box, axes)));
  if (view.kind === 'image') {
    const image = view.image(frame, [options.density * box.width, options.density * box.height]);
    parts.push(imageSvg(paintField(image, view.scale), box, options));
  }
  if (axes) parts.push(axesSvg(box, axes));
  return parts.join('');
}

function barSvg({ box, scale, axis }: ColorBar, options: SvgOptions): string {
  const values = cellCentres(scale.range, box.height);
  const right = box.left + box.width;
  const ticks = axis.ticks.map((tick) => {
    const at = up(box, axis, tick.at);
    return (
      stroke(`M${right + 1} ${sharp(at)}h${TICK.length}`, FRAME) +
      tickSvg(tick, right + TICK.reach, at, 'start')
    );
  });
  const raster = paintField({ values, shape: [1, box.height] }, scale);
  return [imageSvg(raster, box, options), frameSvg(box), ...ticks].join('');
}

function legendSvg({ left, top, entries }: LegendColumn): string {
  const rows = entries.map(({ shown, look }, row) => {
    const y = top + (row + 0.5) * LEGEND.row;
    const label = textSvg({
      lines: [shown],
      x: left + LEGEND.indent,
      y: y - 8,
      size: SIZE.label,
      color: INK,
      anchor: 'start',
    });
    return lineSvg([left + 5, left + 35], [y, y], look) + markersSvg([left + 20], [y], look) + label;
  });
  return rows.join('');
}

/** An SVG document of the given size, on opaque paper. */
export function svgDocument({ width, height }: { width: number; height: number }, parts: string[]): string {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': FONT,
  };
  return element(
    'svg',
    attributes,
    ['', element('rect', { width, height, fill: PAPER }), ...parts, ''].join('\n'),
  );
}

export function toSvg(scene: Scene, options: SvgOptions): string {
  const texts = [scene.title, ...scene.texts];
  if (scene.animation) {
    const { labels, box } = scene.animation;
    const lines = wrapToWidth(`Last frame: ${labels[labels.length - 1]}`, SIZE.label, box.width, 2);
    texts.push(centred(lines, SIZE.label, box.left + box.width / 2, box.top + 12));
  }
  return svgDocument(scene, [
    ...scene.panels.map((panel) => panelSvg(panel, options)),
    ...scene.bars.map((bar) => barSvg(bar, options)),
    ...scene.legends.map(legendSvg),
    ...texts.map(textSvg),
  ]);
}
