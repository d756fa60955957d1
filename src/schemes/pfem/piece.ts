/** One curve of a run, and what changes it between steps: redistribution of its nodes, and pinch-off. */
import { areaOf, evenPlaces, FEWEST_SEGMENTS, interpolate, segmentsOf } from '../../spaces/curves/polygon';
import type { Polygon } from '../../spaces/curves/polygon';

/** A curve with the curvature and the normal speed that the last step found at its nodes. */
export interface Piece extends Polygon {
  readonly kappa: Float64Array;
  readonly speed: Float64Array;
}

export const NODAL = ['x', 'y', 'kappa', 'speed'] as const;

export function pieceOf(closed: boolean, array: (name: (typeof NODAL)[number]) => Float64Array): Piece {
  return { x: array('x'), y: array('y'), kappa: array('kappa'), speed: array('speed'), closed };
}

/** A piece of the same size with arbitrary content: `spare`, if that is one. */
export function like(piece: Piece, spare?: Piece): Piece {
  if (spare?.x.length === piece.x.length && spare.closed === piece.closed) return spare;
  return blank(piece);
}

export const blank = ({ x, closed }: Polygon): Piece => pieceOf(closed, () => new Float64Array(x.length));

/** The nodes at equal arc length along the polygon, as in section 3.3 of the paper. It cuts corners, and so loses area. */
export function redistributed(piece: Piece): Piece {
  const places = evenPlaces(piece, segmentsOf(piece));
  return pieceOf(piece.closed, (name) => interpolate(piece[name], places));
}

export function touchesSubstrate({ y, closed }: Piece): boolean {
  if (closed) return false;
  for (let j = 1; j < y.length - 1; j++) if (y[j] <= 0) return true;
  return false;
}

/** Each node at or under the substrate becomes a contact point. A scrap between two of them that is no island is dropped. */
export function pinchedOff(piece: Piece): Piece[] {
  const contacts = [...piece.y.keys()].filter((j) => piece.y[j] <= 0);
  const parts = contacts.slice(1).map((last, i) => {
    const part = pieceOf(false, (name) => piece[name].slice(contacts[i], last + 1));
    for (const end of [0, segmentsOf(part)]) part.y[end] = part.kappa[end] = 0;
    return part;
  });
  return parts.filter((part) => segmentsOf(part) >= FEWEST_SEGMENTS && areaOf(part) > 0);
}

/**
 * The error of a step from `piece` to `next`. How far it strays from the last step's speed shrinks as dt^2, and the
 * global error as dt, so it is the root of that distance, relative to the size of the piece.
 */
export function stepError(piece: Piece, next: Piece, dt: number): number {
  let change = 0;
  for (let j = 0; j < next.speed.length; j++)
    change = Math.max(change, Math.abs(next.speed[j] - piece.speed[j]));
  return Math.sqrt((dt * change) / Math.sqrt(Math.abs(areaOf(piece))));
}
