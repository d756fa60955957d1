/** The places of a scene as parts of a Plotly layout. */
import { cameraFor, EYE } from './camera';
import { FRAME, GRID, INK, PAPER } from './colors';
import { type Json, plain } from './plotly-traces';
import { type Box, heightOf, type LegendColumn, type Scene, type Text, TICK } from './scene';
import { LARGEST_PLAIN_EXPONENT, type TickedAxis } from './ticks';
import { SIZE } from './typography';
import type { SolidView } from './view';

/** A point in pixels as shares of the figure, from its bottom left corner. */
export function onPaper({ width, height }: Scene, x: number, y: number): { x: number; y: number } {
  const share = (value: number): number => Number(value.toFixed(6));
  return { x: share(x / width), y: share(1 - y / height) };
}

export function domainOf(scene: Scene, { left, top, width, height }: Box): { x: number[]; y: number[] } {
  const [from, to] = [onPaper(scene, left, top + height), onPaper(scene, left + width, top)];
  return { x: [from.x, to.x], y: [from.y, to.y] };
}

export function annotationJson(scene: Scene, { lines, x, y, size, color, anchor, upright }: Text): Json {
  const half = heightOf(lines, size) / 2;
  return {
    text: lines.map(plain).join('<br>') || ' ',
    ...onPaper(scene, upright ? x + half : x, upright ? y : y + half),
    xref: 'paper',
    yref: 'paper',
    xanchor: anchor === 'start' ? 'left' : 'center',
    yanchor: 'middle',
    align: anchor === 'start' ? 'left' : undefined,
    textangle: upright ? -90 : undefined,
    showarrow: false,
    borderpad: 0,
    borderwidth: 0,
    font: { size, color },
  };
}

export function titleJson(scene: Scene): Json {
  const { lines, x, y, size } = scene.title;
  const text = lines.map(plain).join('<br>');
  return { text, ...onPaper(scene, x, y + size), xanchor: 'left', yanchor: 'bottom', font: { size } };
}

export function axisJson({ range, log, ticks, most }: TickedAxis, more: Json): Json {
  const marks =
    most === undefined
      ? {
          tickvals: ticks.map(({ at }) => (log ? 10 ** at : at)),
          ticktext: ticks.map(({ text, exponent }) => (exponent ? `${text}<sup>${exponent}</sup>` : text)),
        }
      : { nticks: most, exponentformat: 'power', minexponent: LARGEST_PLAIN_EXPONENT };
  return {
    type: log ? 'log' : 'linear',
    range,
    ...marks,
    ticks: 'outside',
    ticklen: TICK.length,
    tickangle: 0,
    tickcolor: FRAME,
    linecolor: FRAME,
    gridcolor: GRID,
    mirror: true,
    zeroline: false,
    ...more,
  };
}

export function legendJson(scene: Scene, { left, top }: LegendColumn): Json {
  return {
    ...onPaper(scene, left, top - 5),
    xanchor: 'left',
    yanchor: 'top',
    bgcolor: 'rgba(0,0,0,0)',
    font: { size: SIZE.label },
    traceorder: 'normal',
    itemdoubleclick: false,
  };
}

export function solidJson(scene: Scene, { box: ranges }: SolidView, box: Box): Json {
  const { zoom } = cameraFor(ranges, box.width, box.height);
  const byAxis = (suffix: string, value: (axis: number) => unknown): Json =>
    Object.fromEntries([...'xyz'].map((name, axis) => [name + suffix, value(axis)]));
  // Plotly clips at the ends of the axes, so they reach beyond the names around the box.
  const padded = ranges.map(([low, high]) => [low - 24 / zoom, high + 24 / zoom]);
  return {
    domain: domainOf(scene, box),
    ...byAxis('axis', (axis) => ({ range: padded[axis], visible: false, showspikes: false })),
    aspectmode: 'manual',
    // An orthographic camera sees two units from the bottom of the panel to its top.
    aspectratio: byAxis('', (axis) => (2 * zoom * (padded[axis][1] - padded[axis][0])) / box.height),
    camera: { eye: byAxis('', (axis) => 3 * EYE[axis]), projection: { type: 'orthographic' } },
  };
}

/** The play and pause buttons and the slider. Frames are named by their indices. */
export function controlsJson(scene: Scene, { labels, box }: Required<Scene>['animation']): Json {
  const timing = (duration: number): Json => ({
    mode: 'immediate',
    fromcurrent: true,
    frame: { duration, redraw: true },
    transition: { duration: 0 },
  });
  const duration = Math.round(Math.max(80, Math.min(500, 4000 / labels.length)));
  const buttonsWidth = 124;
  const common = { xanchor: 'left', yanchor: 'top', bordercolor: FRAME, bgcolor: PAPER };
  const buttons = [
    { label: 'Play', method: 'animate', args: [null, timing(duration)] },
    { label: 'Pause', method: 'animate', args: [[null], timing(0)] },
  ];
  const steps = labels.map((label, index) => ({
    label: plain(label),
    method: 'animate',
    args: [[String(index)], timing(0)],
  }));
  return {
    updatemenus: [
      {
        ...common,
        ...onPaper(scene, box.left, box.top + 12),
        type: 'buttons',
        direction: 'right',
        showactive: false,
        buttons,
      },
    ],
    sliders: [
      {
        ...common,
        ...onPaper(scene, box.left + buttonsWidth, box.top),
        lenmode: 'pixels',
        len: box.width - buttonsWidth,
        pad: { t: 0 },
        currentvalue: { xanchor: 'center', offset: 4, font: { size: SIZE.label, color: INK } },
        // Only the current frame is named: labels along the rail would be crowded or clipped.
        font: { size: 1, color: 'rgba(0,0,0,0)' },
        ticklen: 0,
        minorticklen: 0,
        steps,
      },
    ],
  };
}
