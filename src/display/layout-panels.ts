/** Sets the panels of a figure in rows. */
import { defaultColumns, panelSizes, type Size } from './arrange';
import { solidAspect } from './camera';
import { type Cell, type CellContent, colorBar, measureCell, type Parts } from './cell';
import { type ColorScale } from './colors';
import { legendWithin } from './legend';
import type { FigureSpec, Panel } from './spec';
import type { View } from './view';
import { colorScale, heatmapView, isosurfaceView, phasesView, slicesView } from './view-fields';
import { contourView, linesView } from './view-lines';

/** The width that a figure fills, which fits a notebook on a laptop. */
const WIDTH = 840;
export const PADDING = 12;
const GAP = { across: 16, down: 8 };

/** The view of one panel, given as it is in each frame. */
function viewOf(frames: Panel[], shared?: ColorScale): View {
  const ofKind = <K extends Panel['kind']>(kind: K): Extract<Panel, { kind: K }>[] =>
    frames.filter((panel): panel is Extract<Panel, { kind: K }> => panel.kind === kind);
  const { kind } = frames[0];
  switch (kind) {
    case 'lines':
      return linesView(ofKind(kind));
    case 'contour':
      return contourView(ofKind(kind));
    case 'heatmap':
      return heatmapView(ofKind(kind), shared);
    case 'phases':
      return phasesView(ofKind(kind));
    case 'isosurface':
      return isosurfaceView(ofKind(kind));
    case 'slices':
      return slicesView(ofKind(kind), shared);
  }
}

const allAlike = (items: unknown[]): boolean => new Set(items.map((item) => JSON.stringify(item))).size === 1;

const sum = (terms: number[]): number => terms.reduce((a, b) => a + b, 0);

/** The largest `measure` of the cells in each column. */
function byColumn(cells: Cell[], columns: number, measure: (cell: Cell) => number): number[] {
  return Array.from({ length: columns }, (_, column) =>
    Math.max(...cells.filter((_, index) => index % columns === column).map(measure)),
  );
}

/** Sizes and margins depend on each other through the ticks; a few rounds settle them. */
function fitCells(
  contents: CellContent[],
  aspects: (number | undefined)[],
  columns: number,
  room: number,
): Cell[] {
  let cells: Cell[] = [];
  for (let round = 0, margins = 30 * columns; round < 4; round++) {
    const sizes = panelSizes(aspects, columns, room - margins - GAP.across * (columns - 1));
    cells = contents.map((content, index) => measureCell(content, sizes[index]));
    margins = sum(
      (['left', 'right'] as const).flatMap((side) => byColumn(cells, columns, ({ margin }) => margin[side])),
    );
  }
  return cells;
}

/** Places cells in rows under `top`, with their plots aligned. Returns the right and bottom edges. */
function placeCells(cells: Cell[], columns: number, top: number, into: Parts): Size {
  const before = byColumn(cells, columns, ({ margin }) => margin.left);
  const after = byColumn(cells, columns, ({ width, margin }) => width + margin.right);
  const start = (column: number): number =>
    PADDING + sum(before.slice(0, column)) + sum(after.slice(0, column)) + column * GAP.across;
  for (let first = 0; first < cells.length; first += columns) {
    const row = cells.slice(first, first + columns);
    top += Math.max(...row.map(({ margin }) => margin.top));
    row.forEach((cell, column) => cell.place(start(column) + before[column], top, into));
    top += Math.max(...row.map(({ height, margin }) => height + margin.bottom)) + GAP.down;
  }
  return { width: start(columns) - GAP.across, height: top - GAP.down };
}

/** The panels in a grid, with the colour bar and the legend that they have in common. */
export function layOutPanels(spec: FigureSpec, frames: Panel[][]): Parts & Size {
  const coloured = frames.flat().filter((panel) => panel.kind === 'heatmap' || panel.kind === 'slices');
  const shared = spec.sharedScale && coloured.length > frames.length ? colorScale(coloured) : undefined;
  const views = frames[0].map((_, index) =>
    viewOf(
      frames.map((panels) => panels[index]),
      shared,
    ),
  );
  const aspects = views.map((view) => (view.kind === 'solid' ? solidAspect(view.box) : view.aspect));
  const hasOwnBars = !shared && views.some(({ bar }) => bar);
  const columns = Math.min(views.length, spec.columns ?? defaultColumns(aspects, hasOwnBars));

  const [{ legend }] = views;
  const isLegendBeside =
    views.length === 1 && legend.length > 0 && (aspects[0] ?? 1) < 1.6 && legend.length <= 17;
  const isLegendShared = isLegendBeside || (views.length > 1 && allAlike(views.map((view) => view.legend)));
  const areAxesShared = allAlike(views.map((view) => view.kind !== 'solid' && [view.x, view.y]));
  const contents = views.map((view, index) => ({
    view,
    index,
    titles: frames.map((panels) => panels[index].title),
    own: {
      xLabels: !areAxesShared || index + columns >= views.length,
      yLabels: !areAxesShared || index % columns === 0,
      bar: !shared,
      legend: !isLegendShared,
    },
  }));

  const beside = legendWithin(isLegendBeside ? legend : [], 260, legend.length);
  const room = WIDTH - 2 * PADDING - beside.width - (shared ? colorBar(shared, 300).width : 0);
  const parts: Parts = { panels: [], bars: [], legends: [], texts: [] };
  let { width, height } = placeCells(fitCells(contents, aspects, columns, room), columns, 0, parts);
  const [first, last] = [parts.panels[0].box, parts.panels[views.length - 1].box];
  const everyPanel = views.map((_, index) => index);
  if (shared) {
    const span = last.top + last.height - first.top;
    const bar = colorBar(shared, Math.min(span, 340));
    bar.place(width, first.top + Math.max(0, Math.round((span - bar.height) / 2)), parts);
    width += bar.width;
    height = Math.max(height, first.top + bar.height + 6);
  }
  if (isLegendBeside) {
    parts.legends.push(...beside.at(width + 6, first.top, everyPanel));
    width += beside.width;
    height = Math.max(height, first.top + beside.height);
  } else if (isLegendShared && legend.length > 0) {
    const under = legendWithin(legend, width - PADDING);
    parts.legends.push(...under.at(Math.round((width + PADDING - under.width) / 2), height + 4, everyPanel));
    height += under.height + 4;
  }
  return { ...parts, width: width + PADDING, height };
}
