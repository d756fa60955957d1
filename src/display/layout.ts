/** Turns the description of a figure into a scene. */
import { type Parts } from './cell';
import { INK, MUTED, WARNING } from './colors';
import { layOutPanels, PADDING } from './layout-panels';
import { spread } from './resample';
import { heightOf, type Scene, type Text } from './scene';
import type { FigureSpec, Panel } from './spec';
import { SIZE, textWidth, wrapToWidth } from './typography';

const CONTROLS = { height: 52, narrowest: 380 };

/** The frames that are shown: fewer if each has many panels or is 3D, to keep them sharp. */
function shownFrames({ frames, panels }: FigureSpec): { label: string; panels: Panel[] }[] {
  if (!frames?.length) return [{ label: '', panels }];
  const fields = frames[0].panels.filter(({ kind }) => kind !== 'lines');
  const isSolid = fields.some(({ kind }) => kind === 'isosurface' || kind === 'slices');
  const most = Math.max(8, Math.floor((isSolid ? 12 : 61) / Math.max(1, fields.length)));
  return spread(frames.length, most).map((index) => frames[index]);
}

/** Moves everything that has been placed. */
function shift({ panels, bars, legends, texts }: Parts, right: number, down: number): void {
  for (const box of [...[...panels, ...bars].map((part) => part.box), ...legends]) {
    box.left += right;
    box.top += down;
  }
  for (const text of [...texts, ...panels.flatMap(({ titles }) => titles)]) {
    text.x += right;
    text.y += down;
  }
}

export function layOut(spec: FigureSpec): Scene {
  const frames = shownFrames(spec);
  const isAnimated = Boolean(spec.frames?.length);
  const {
    width: inner,
    height,
    ...parts
  } = layOutPanels(
    spec,
    frames.map(({ panels }) => panels),
  );
  const footer = [
    ...(spec.notes ?? []).map((text) => ({ text, color: MUTED })),
    ...(spec.warnings ?? []).map((text) => ({ text: `⚠ ${text}`, color: WARNING })),
  ];
  const longest = Math.max(
    textWidth(spec.title ?? '', SIZE.title),
    ...footer.map(({ text }) => textWidth(text, SIZE.label)),
  );
  const width = Math.ceil(
    Math.max(inner, Math.min(640, longest + 2 * PADDING), isAnimated ? CONTROLS.narrowest : 0),
  );
  const room = width - 2 * PADDING;

  let y = PADDING;
  const paragraph = (text: string | undefined, size: number, color: string, most: number): Text => {
    const block: Text = {
      lines: wrapToWidth(text, size, room, most),
      x: PADDING,
      y,
      size,
      color,
      anchor: 'start',
    };
    if (block.lines.length > 0) y += heightOf(block.lines, size) + 4;
    return block;
  };
  const title = paragraph(spec.title, SIZE.title, INK, 4);
  shift(parts, Math.floor((width - inner) / 2), y);
  y += height + 6;
  const controls = { left: PADDING, top: y, width: room, height: CONTROLS.height };
  if (isAnimated) y += controls.height;
  const texts = [...parts.texts, ...footer.map(({ text, color }) => paragraph(text, SIZE.label, color, 40))];
  return {
    ...parts,
    width,
    height: y + PADDING - 4,
    title,
    texts: texts.filter(({ lines }) => lines.length > 0),
    animation: isAnimated ? { labels: frames.map(({ label }) => label), box: controls } : undefined,
  };
}
