/** The colours, dashes and markers of series. */
import { curveColor, PALETTE } from './colors';
import { spread } from './resample';
import type { Series } from './spec';
import type { LegendEntry, Look, MarkerShape } from './view';

const MOST_LEGEND_ENTRIES = 24;
const SHAPES: MarkerShape[] = ['circle', 'square', 'diamond', 'triangle-up', 'triangle-down'];
const DASHES: Record<string, number[] | undefined> = { dashed: [7, 4], dotted: [2, 3] };

type Styled = Pick<Series, 'name' | 'style' | 'color' | 'fill'>;

/** The series that are drawn as one curve: for each frame, their indices. */
interface Group {
  name?: string;
  look: Look;
  members: number[][];
}

/** Gives every series a look that it keeps through the frames, and merges those that look and are named alike. */
export function grouped(frames: Styled[][]): Group[] {
  const identity = ({ name }: Styled, index: number): string | number => name || index;
  const ranks = (ids: (string | number)[]): Map<string | number, number> =>
    new Map([...new Set(ids)].map((id, rank) => [id, rank]));
  const turns = ranks(frames.flatMap((all) => all.flatMap((one, i) => (one.color ? [] : identity(one, i)))));
  const names = [...new Set(frames.flat().flatMap(({ name }) => name || []))];
  const listed = new Set(spread(names.length, MOST_LEGEND_ENTRIES).map((index) => names[index]));
  const groups = new Map<string, Group>();
  frames.forEach((all, frame) =>
    all.forEach((one, index) => {
      const { style = 'solid', color, fill } = one;
      const turn = turns.get(identity(one, index)) ?? 0;
      const look: Look = {
        color: color ? PALETTE[color] : curveColor(turn, turns.size),
        width: style === 'markers' ? 0 : turns.size > 8 ? 1.4 : 1.8,
        dash: DASHES[style],
        marker: style.endsWith('markers') ? { shape: SHAPES[turn % SHAPES.length], size: 7 } : undefined,
        fill,
      };
      const name = one.name && listed.has(one.name) ? one.name : undefined;
      const key = JSON.stringify([name, look]);
      const group = groups.get(key) ?? { name, look, members: frames.map(() => []) };
      group.members[frame].push(index);
      groups.set(key, group);
    }),
  );
  return [...groups.values()];
}

export function legendOf(curves: { name?: string; look: Look }[]): LegendEntry[] {
  return curves.flatMap(({ name, look }) => (name ? { name, look } : []));
}
