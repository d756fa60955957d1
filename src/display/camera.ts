/** The one orthographic view of a 3D box, which Plotly starts from and static pictures keep. */
import type { Range } from './ticks';

export type Vector = [number, number, number];

const [AZIMUTH, ELEVATION] = [-0.98, 0.45];

/** Unit vectors towards the viewer, and to the right and up in the picture. */
export const EYE: Vector = [
  Math.cos(ELEVATION) * Math.cos(AZIMUTH),
  Math.cos(ELEVATION) * Math.sin(AZIMUTH),
  Math.sin(ELEVATION),
];
const RIGHT: Vector = [-Math.sin(AZIMUTH), Math.cos(AZIMUTH), 0];
const UP: Vector = [-EYE[2] * Math.cos(AZIMUTH), -EYE[2] * Math.sin(AZIMUTH), Math.cos(ELEVATION)];

/** The pixels kept free around the box for the names of its axes. */
const MARGIN = 14;

/** The width and height of a box's picture, in the box's units. */
function outline(box: Range[]): number[] {
  return [RIGHT, UP].map((unit) =>
    box.reduce((sum, [low, high], k) => sum + Math.abs(unit[k]) * (high - low), 0),
  );
}

/** Width over height of a panel that suits a box. */
export function solidAspect(box: Range[]): number {
  const [width, height] = outline(box);
  return Math.min(1.8, Math.max(0.6, width / height));
}

export interface Camera {
  /** Pixels per unit of length. */
  zoom: number;
  /** A point's pixels from the left and from the top of the panel, and towards the viewer. */
  project(point: readonly number[]): Vector;
}

/** The camera that fits a box into a panel. */
export function cameraFor(box: Range[], width: number, height: number): Camera {
  const [across, up] = outline(box);
  const zoom = Math.min((width - 2 * MARGIN) / across, (height - MARGIN) / up);
  const centre = box.map(([low, high]) => (low + high) / 2);
  const along = (unit: Vector, point: readonly number[]): number =>
    zoom *
    (unit[0] * (point[0] - centre[0]) + unit[1] * (point[1] - centre[1]) + unit[2] * (point[2] - centre[2]));
  return {
    zoom,
    project: (point) => [width / 2 + along(RIGHT, point), height / 2 - along(UP, point), along(EYE, point)],
  };
}

export interface Edge {
  ends: number[][];
  /** Whether it lies in front of what is in the box. */
  isNear: boolean;
}

export function boxEdges(box: Range[]): Edge[] {
  const corner = (bits: number): number[] => box.map((range, axis) => range[(bits >> axis) & 1]);
  const farthest = EYE.reduce((bits, part, axis) => bits | (+(part < 0) << axis), 0);
  return [0, 1, 2, 3, 4, 5, 6, 7].flatMap((from) =>
    [1, 2, 4]
      .filter((bit) => !(from & bit))
      .map((bit) => ({
        ends: [corner(from), corner(from | bit)],
        isNear: (from | bit) !== (farthest | bit),
      })),
  );
}

/** Where the names of the axes stand: outside the middles of three edges of the outline. */
export function axisNames(box: Range[], { zoom }: Camera): { name: string; at: number[] }[] {
  const [x, y, z] = box;
  const middle = ([low, high]: Range): number => (low + high) / 2;
  const gap = 10 / zoom;
  return [
    { name: 'x', at: [middle(x), y[0] - gap, z[0] - gap / 2] },
    { name: 'y', at: [x[1] + gap, middle(y), z[0] - gap / 2] },
    { name: 'z', at: [x[0] - 0.6 * gap, y[0] - 0.4 * gap, middle(z)] },
  ];
}
