/** Adds the parts of a scene to a Plotly figure, one by one. */
import { MISSING } from './colors';
import { axisJson, domainOf, legendJson, onPaper, solidJson } from './plotly-layout';
import {
  boxTraces,
  colorscaleJson,
  curveTraces,
  imageTrace,
  type Json,
  lookJson,
  plain,
  surfaceTraces,
  type Trace,
} from './plotly-traces';
import { dataUrl, rasterize, smallPng } from './png';
import type { Box, ColorBar, PlacedPanel, Scene } from './scene';
import { solidSvg, svgDocument } from './svg';
import type { SolidView } from './view';

/** The number in the name of Plotly's n-th axis, scene or legend, from 0. */
const numbered = (name: string, n: number): string => (n === 0 ? name : `${name}${n + 1}`);

/** Collects the traces and layout of a figure. */
export class Builder {
  readonly data: Json[] = [];
  readonly layout: Json = {};
  readonly images: Json[] = [];
  /** The indices of the traces that change, and for each frame their data. */
  readonly animated: number[] = [];
  readonly frames: Json[][];
  private planes = 0;
  private solids = 0;

  constructor(private readonly scene: Scene) {
    this.frames = scene.panels[0].titles.map(() => []);
  }

  /** Adds a pair of axes over a box, and returns what ties a trace to them. */
  private addPlane(box: Box, x: Json, y: Json, equalAspect = false): Json {
    const n = this.planes++;
    const [xaxis, yaxis] = [numbered('x', n), numbered('y', n)];
    const domain = domainOf(this.scene, box);
    this.layout[numbered('xaxis', n)] = { ...x, domain: domain.x, anchor: yaxis };
    this.layout[numbered('yaxis', n)] = {
      ...y,
      domain: domain.y,
      anchor: xaxis,
      scaleanchor: equalAspect ? xaxis : undefined,
    };
    return { xaxis, yaxis };
  }

  private addTraces(panel: number, home: Json, tracesOf: (frame: number) => Trace[]): void {
    const owner = this.scene.legends.find(({ panels }) => panels.includes(panel))?.panels[0];
    this.frames.forEach((changes, frame) => {
      for (const { fixed, data, name } of tracesOf(frame)) {
        changes.push(data);
        if (frame > 0) continue;
        this.animated.push(this.data.length);
        this.data.push({
          ...fixed,
          ...data,
          ...home,
          showlegend: false,
          legendgroup: name && `${owner}:${plain(name)}`,
        });
      }
    });
  }

  addPanel({ view, box, axes }: PlacedPanel, index: number, bytes: number): void {
    const detail = { ...box, bytes };
    if (view.kind === 'solid') {
      const home = { scene: numbered('scene', this.solids++) };
      this.layout[home.scene] = solidJson(this.scene, view, box);
      this.addTraces(index, home, (frame) => surfaceTraces(view, frame, detail));
      this.data.push(...boxTraces(view, box).map((trace) => ({ ...trace, ...home, showlegend: false })));
    } else if (axes) {
      const [x, y] = [axes.x, axes.y].map((axis) =>
        axisJson(axis, {
          showticklabels: axis.labelled,
          showgrid: view.kind === 'curves',
          constrain: 'domain',
        }),
      );
      const isTrueToScale = Math.abs(((view.aspect ?? 0) * box.height) / box.width - 1) < 0.01;
      const home = this.addPlane(box, x, y, isTrueToScale);
      if (view.kind === 'curves')
        return this.addTraces(index, home, (frame) => curveTraces(view, frame, detail));
      if (view.hasGaps) this.addBackdrop(box);
      this.addTraces(index, home, (frame) => [imageTrace(view, frame, detail)]);
    }
  }

  /** What shows through a heat map where its field is not finite. */
  private addBackdrop(box: Box): void {
    const { x, y } = domainOf(this.scene, box);
    const shape = {
      type: 'rect',
      xref: 'paper',
      yref: 'paper',
      layer: 'below',
      fillcolor: MISSING,
      line: { width: 0 },
    };
    this.layout.shapes = [
      ...((this.layout.shapes ?? []) as Json[]),
      { ...shape, x0: x[0], x1: x[1], y0: y[0], y1: y[1] },
    ];
  }

  /** Adds a 3D panel as a picture. */
  addPicture(view: SolidView, box: Box, bytes: number): void {
    const svg = svgDocument(box, [
      solidSvg(view, { ...box, left: 0, top: 0 }, 0, { density: 2, compress: false }),
    ]);
    this.images.push({
      source: dataUrl(smallPng(rasterize(svg, 2), bytes)),
      ...onPaper(this.scene, box.left, box.top),
      xref: 'paper',
      yref: 'paper',
      sizex: box.width / this.scene.width,
      sizey: box.height / this.scene.height,
    });
  }

  /** A colour bar is a heat map of its own, so that it has exactly the place and ticks of the static one. */
  addBar({ box, scale, axis }: ColorBar): void {
    const fixed = { fixedrange: true, showgrid: false };
    const x = axisJson({ range: [-0.5, 0.5], ticks: [] }, { ...fixed, ticks: '', showticklabels: false });
    const steps = 64;
    const dy = (scale.range[1] - scale.range[0]) / steps;
    this.data.push({
      type: 'heatmap',
      z: Array.from({ length: steps }, (_, step) => [step]),
      y0: scale.range[0] + dy / 2,
      dy,
      zsmooth: 'fast',
      colorscale: colorscaleJson(scale),
      showscale: false,
      hoverinfo: 'skip',
      ...this.addPlane(box, x, axisJson(axis, { ...fixed, side: 'right' })),
    });
  }

  /** Entries are empty traces on hidden axes; a click on one hides its group. */
  addLegends(): void {
    if (this.scene.legends.length === 0) return;
    const hidden = { visible: false, fixedrange: true };
    const home = this.addPlane({ left: 0, top: 0, width: 2, height: 2 }, hidden, hidden);
    this.scene.legends.forEach((column, n) => {
      const legend = numbered('legend', n);
      this.layout[legend] = legendJson(this.scene, column);
      for (const { name, shown, look } of column.entries) {
        const legendgroup = `${column.panels[0]}:${plain(name)}`;
        const sample = lookJson({ ...look, fill: false });
        this.data.push({ ...sample, ...home, x: [null], y: [null], name: plain(shown), legend, legendgroup });
      }
    });
  }
}
