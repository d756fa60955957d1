/** One panel with all that surrounds it: title, ticks, labels, colour bar and legend. */
import type { Size } from './arrange';
import type { ColorScale } from './colors';
import { legendWithin } from './legend';
import { centred, heightOf, type PlacedPanel, type Scene, TICK } from './scene';
import { shareOf, type TickedAxis, tickWidth, withTicks } from './ticks';
import { SIZE, textWidth, wrapToWidth } from './typography';
import type { View } from './view';

export type Parts = Pick<Scene, 'panels' | 'bars' | 'legends' | 'texts'>;

const BAR = { gap: 10, width: 11, shortest: 56 };

const widestTick = ({ ticks }: TickedAxis): number => Math.ceil(Math.max(0, ...ticks.map(tickWidth)));

const uprightLines = (label: string | undefined, height: number): string[] =>
  wrapToWidth(label, SIZE.label, Math.max(height + 16, 60), 3);

/** A colour bar beside something `beside` pixels high, with its ticks and label. */
export function colorBar(
  scale: ColorScale,
  beside: number,
): Size & { place(left: number, top: number, into: Parts): void } {
  const height = Math.max(BAR.shortest, beside);
  const axis = withTicks({ range: scale.range }, height, 'up');
  const lines = uprightLines(scale.label, height);
  const labelStart = BAR.gap + BAR.width + TICK.reach + widestTick(axis) + 3;
  return {
    width: labelStart + heightOf(lines, SIZE.label),
    height,
    place(left, top, { bars, texts }) {
      bars.push({ box: { left: left + BAR.gap, top, width: BAR.width, height }, scale, axis });
      texts.push(centred(lines, SIZE.label, left + labelStart, top + height / 2, true));
    },
  };
}

export interface CellContent {
  view: View;
  index: number;
  /** The title in each frame. */
  titles: (string | undefined)[];
  /** Which parts it has of its own, not in common with other panels. */
  own: { xLabels: boolean; yLabels: boolean; bar: boolean; legend: boolean };
}

export interface Cell extends Size {
  /** The room that it needs around the plot. */
  margin: { left: number; right: number; top: number; bottom: number };
  /** Adds its parts to a scene, with the plot's top left corner at the given place. */
  place(left: number, top: number, into: Parts): void;
}

/** How far the labels of a horizontal axis reach beyond its left and right ends. */
function overhang(axis: TickedAxis, width: number): number[] {
  const reach = (side: number): number[] =>
    axis.ticks.map((tick) => tickWidth(tick) / 2 - width * Math.abs(side - shareOf(axis.range, tick.at)));
  return [0, 1].map((side) => Math.ceil(Math.max(0, ...reach(side))));
}

export function measureCell({ view, index, titles, own }: CellContent, { width, height }: Size): Cell {
  const margin = { left: 0, right: 0, top: 0, bottom: 0 };
  let axes: PlacedPanel['axes'];
  let [xLines, yLines]: string[][] = [[], []];
  if (view.kind !== 'solid') {
    const x = { ...withTicks(view.x, width, 'across'), labelled: own.xLabels };
    const y = { ...withTicks(view.y, height, 'up'), labelled: own.yLabels };
    axes = { x, y };
    if (x.labelled) xLines = wrapToWidth(x.label, SIZE.label, Math.max(width, 60), 3);
    if (y.labelled) yLines = uprightLines(y.label, height);
    const [before, after] = overhang(x, width);
    const yRoom = TICK.reach + widestTick(y) + (yLines.length > 0 ? heightOf(yLines, SIZE.label) + 6 : 0);
    margin.left = Math.max(before, y.labelled ? yRoom : 0);
    margin.right = after;
    margin.bottom = x.labelled ? TICK.reach + SIZE.tick + 5 + heightOf(xLines, SIZE.label) : TICK.length;
  }
  const { left: labelsLeft, bottom: labelsBottom } = margin;

  const bar =
    own.bar && view.bar
      ? colorBar(view.bar, view.kind === 'solid' ? Math.round(0.9 * height) : height)
      : undefined;
  if (bar) {
    margin.right = Math.max(margin.right, bar.width);
    margin.bottom = Math.max(margin.bottom, bar.height + 6 - height);
  }

  const legend = legendWithin(own.legend ? view.legend : [], Math.max(150, width + margin.left));
  const legendTop = height + margin.bottom + 4;
  const legendLeft = Math.max(-margin.left, Math.round((width - legend.width) / 2));
  if (legend.height > 0) margin.bottom += legend.height + 4;
  margin.right = Math.max(margin.right, legendLeft + legend.width - width);

  const titleLines = titles.map((title) => wrapToWidth(title, SIZE.panel, Math.max(width, 84)));
  margin.top = 6 + Math.max(...titleLines.map((lines) => heightOf(lines, SIZE.panel)));
  const titleWidth = Math.max(0, ...titleLines.flat().map((line) => textWidth(line, SIZE.panel)));
  for (const side of ['left', 'right'] as const) {
    margin[side] = Math.max(margin[side], Math.ceil((titleWidth - width) / 2));
  }

  return {
    width,
    height,
    margin,
    place(left, top, into) {
      const middle = left + width / 2;
      into.panels.push({
        view,
        axes,
        box: { left, top, width, height },
        titles: titleLines.map((lines) =>
          centred(lines, SIZE.panel, middle, top - 5 - heightOf(lines, SIZE.panel)),
        ),
      });
      into.texts.push(
        centred(xLines, SIZE.label, middle, top + height + labelsBottom - heightOf(xLines, SIZE.label)),
        centred(yLines, SIZE.label, left - labelsLeft, top + height / 2, true),
      );
      into.legends.push(...legend.at(left + legendLeft, top + legendTop, [index]));
      bar?.place(left + width, top, into);
    },
  };
}
