/**
 * Curves in a saved run. `curves/points` has the rows [x, y] of all curves, one curve after the other, and
 * `curves/pieces` a row for each curve: its snapshot (-1 for the final state), its number of points, and 1 if it is closed.
 */
import type { NdArray } from '../files/array';
import { Curve } from '../spaces/curves/curve';
import { FEWEST_SEGMENTS, total } from '../spaces/curves/polygon';
import type { Material } from '../spaces/curves/surface-energy';
import { PhasefieldError } from '../support/errors';
import type { Outcome } from './outcome';

export const FINAL = -1;

export function curveEntries({ curves, snapshots }: Outcome): Record<string, NdArray> {
  const all = [curves, ...snapshots.map((snapshot) => snapshot.curves)].flatMap((pieces, i) =>
    pieces.map((curve) => ({ curve, row: [FINAL + i, curve.x.length, Number(curve.closed)] })),
  );
  const points = new Float64Array(2 * total(all, ({ curve }) => curve.x.length));
  let at = 0;
  for (const { curve } of all) {
    for (let j = 0; j < curve.x.length; j++) {
      points[at++] = curve.x[j];
      points[at++] = curve.y[j];
    }
  }
  return {
    'curves/points': { values: points, shape: [points.length / 2, 2] },
    'curves/pieces': { values: Float64Array.from(all.flatMap(({ row }) => row)), shape: [all.length, 3] },
  };
}

/** The curves of each snapshot, by its number. */
export function readCurves(
  array: (key: string) => Float64Array,
  material: Material,
): (snapshot: number) => Curve[] {
  const [points, pieces] = [array('curves/points'), array('curves/pieces')];
  const bySnapshot = new Map<number, Curve[]>();
  const damaged = (): never => {
    throw new PhasefieldError('file', 'The entries curves/points and curves/pieces do not fit the run.');
  };
  for (let row = 0, at = 0; row < pieces.length; row += 3) {
    const [snapshot, length, closed] = pieces.subarray(row, row + 3);
    if (!(length > FEWEST_SEGMENTS && at + 2 * length <= points.length)) damaged();
    const [x, y] = [0, 1].map((axis) => Float64Array.from({ length }, (_, j) => points[at + 2 * j + axis]));
    const curve = new Curve({ x, y, closed: closed === 1 }, material);
    bySnapshot.set(snapshot, [...(bySnapshot.get(snapshot) ?? []), curve]);
    at += 2 * length;
  }
  return (snapshot) => bySnapshot.get(snapshot) ?? damaged();
}
