/** The state of a sharp-interface run after a step, and its saved form. */
import type { Polygon } from '../../spaces/curves/polygon';
import { PhasefieldError } from '../../support/errors';
import type { Checkpoint, Moment } from '../scheme';
import { blank, NODAL, pieceOf, type Piece } from './piece';

export interface Level extends Moment {
  readonly pieces: readonly Piece[];
  /** How often the nodes of a piece have been redistributed so far. */
  readonly redistributions: number;
  /** Whether a piece has touched the substrate yet. */
  readonly pinched: boolean;
}

type Saved = Omit<Level, 'pieces'> & { readonly closed: readonly boolean[] };

/** As in the paper's tables, the curvature starts at 0: that of a corner would depend on the mesh. */
export function firstLevel(curves: readonly Polygon[]): Level {
  const pieces = curves.map((curve) => ({ ...blank(curve), x: curve.x.slice(), y: curve.y.slice() }));
  return { time: 0, steps: 0, dt: 0, pieces, redistributions: 0, pinched: false };
}

export function checkpointOf({ pieces, ...rest }: Level): Checkpoint {
  const arrays = pieces.flatMap((piece, i) => NODAL.map((name) => [`${name}.${i}`, piece[name].slice()]));
  const data: Saved = { ...rest, closed: pieces.map(({ closed }) => closed) };
  return { data, arrays: Object.fromEntries(arrays) };
}

export function savedLevel({ data, arrays }: Checkpoint): Level {
  const { time, steps, dt, redistributions, pinched, closed: kinds } = data as Saved;
  const pieces = kinds.map((closed, i) =>
    pieceOf(closed, (name) => {
      const values = arrays[`${name}.${i}`];
      if (values && values.length === arrays[`x.${i}`].length) return values.slice();
      throw new PhasefieldError('file', `The saved state lacks a whole ${name}.${i}.`);
    }),
  );
  return { time, steps, dt, pieces, redistributions, pinched };
}
