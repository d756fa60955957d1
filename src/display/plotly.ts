/** A scene as a Plotly figure. */
import { INK, PAPER } from './colors';
import { Builder } from './plotly-builder';
import { annotationJson, controlsJson, titleJson } from './plotly-layout';
import { type Json } from './plotly-traces';
import type { PlacedPanel, Scene } from './scene';
import { FONT, SIZE } from './typography';

export interface PlotlyFigure {
  data: Json[];
  layout: Json;
  config: Json;
  frames?: Json[];
}

/** The bytes of data in a figure. In base 64, with the layout and the PNG, they make about 1 MB. */
const BUDGET = 640_000;

/** Browsers allow a page about 16 WebGL contexts, and each 3D panel that can be turned takes one. */
const MOST_TURNABLE = 4;

export function toPlotly(scene: Scene): PlotlyFigure {
  const { panels, animation } = scene;
  const builder = new Builder(scene);
  const copies = animation ? animation.labels.length + 1 : 1;
  const weight = ({ view }: PlacedPanel): number => (view.kind === 'curves' && !view.aspect ? 1 : 4);
  const unit = BUDGET / copies / panels.reduce((sum, panel) => sum + weight(panel), 0);
  const canTurn = animation || panels.filter(({ view }) => view.kind === 'solid').length <= MOST_TURNABLE;
  panels.forEach((panel, index) => {
    if (panel.view.kind === 'solid' && !canTurn)
      builder.addPicture(panel.view, panel.box, unit * weight(panel));
    else builder.addPanel(panel, index, unit * weight(panel));
  });
  scene.bars.forEach((bar) => builder.addBar(bar));
  builder.addLegends();

  const annotations = (frame: number): Json[] =>
    [...panels.map(({ titles }) => titles[frame]), ...scene.texts].map((text) => annotationJson(scene, text));
  const doTitlesChange = panels.some(
    ({ titles }) => new Set(titles.map(({ lines }) => lines.join())).size > 1,
  );
  const figure: PlotlyFigure = {
    data: builder.data,
    layout: {
      width: scene.width,
      height: scene.height,
      margin: { l: 0, r: 0, t: 0, b: 0, autoexpand: false },
      paper_bgcolor: PAPER,
      plot_bgcolor: 'rgba(0,0,0,0)',
      font: { family: FONT, size: SIZE.tick, color: INK },
      separators: '.',
      hovermode: 'closest',
      showlegend: scene.legends.length > 0,
      title: titleJson(scene),
      annotations: annotations(0),
      images: builder.images,
      // Without traces, Plotly would draw a pair of axes over everything.
      ...(builder.data.length === 0 && { xaxis: { visible: false }, yaxis: { visible: false } }),
      ...builder.layout,
      ...(animation && controlsJson(scene, animation)),
    },
    config: {
      displaylogo: false,
      showSendToCloud: false,
      doubleClick: 'reset',
      modeBarButtonsToRemove: ['select2d', 'lasso2d', 'autoScale2d'],
    },
    frames:
      animation &&
      builder.frames.map((data, frame) => ({
        name: String(frame),
        data,
        traces: builder.animated,
        layout: doTitlesChange ? { annotations: annotations(frame) } : undefined,
      })),
  };
  // Drops the keys whose value is undefined.
  return JSON.parse(JSON.stringify(figure)) as PlotlyFigure;
}
