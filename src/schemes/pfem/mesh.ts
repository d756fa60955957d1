/** What changes a piece between steps: redistribution of its nodes, and pinch-off. */
import { areaOf, evenPlaces, FEWEST_SEGMENTS, interpolate, segmentsOf } from '../../spaces/curves/polygon';
import type { Piece } from './step';

/** The nodes at equal arc length along the polygon, as in section 3.3 of the paper. It cuts corners, and so loses area. */
export function redistributed(piece: Piece): Piece {
  const places = evenPlaces(piece, segmentsOf(piece));
  const [x, y, kappa] = [piece.x, piece.y, piece.kappa].map((values) => interpolate(values, places));
  return { x, y, kappa, closed: piece.closed };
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
    const [x, y, kappa] = [piece.x, piece.y, piece.kappa].map((values) =>
      values.slice(contacts[i], last + 1),
    );
    for (const end of [0, x.length - 1]) y[end] = kappa[end] = 0;
    return { x, y, kappa, closed: false };
  });
  return parts.filter((part) => segmentsOf(part) >= FEWEST_SEGMENTS && areaOf(part) > 0);
}
