/** A figure in words, for terminals and screen readers. */
import type { FigureSpec, Panel } from './spec';
import { oneLine } from './text';

const NOUNS = {
  heatmap: 'heat map',
  contour: 'contours',
  phases: 'phases',
  isosurface: 'isosurface',
  slices: 'slices',
};

function describePanel(panel: Panel): string {
  const title = panel.title ? `${panel.title}: ` : '';
  if (panel.kind === 'lines') {
    const { length } = panel.series;
    const names = [...new Set(panel.series.flatMap(({ name }) => name || []))];
    const listed = names.length > 8 ? [...names.slice(0, 8), '...'] : names;
    return `${title}${length} curve${length === 1 ? '' : 's'}${names.length ? ` (${listed.join(', ')})` : ''}`;
  }
  const { shape } = 'data' in panel ? panel.data : panel.layers[0].data;
  return `${title}${NOUNS[panel.kind]}, ${shape.join(' x ')}`;
}

export function describe({ title, panels, frames, notes = [], warnings = [] }: FigureSpec): string {
  const noun = frames?.length ? `Animation of ${frames.length} frames` : 'Figure';
  const content = (frames?.at(-1)?.panels ?? panels).map(describePanel).join('; ');
  const heading = `${noun}${title ? ` "${title}"` : ''} [${content}]`;
  return [heading, ...notes, ...warnings.map((warning) => `Warning: ${warning}`)].map(oneLine).join('\n');
}
