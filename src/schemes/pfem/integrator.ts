/** Keeps the pieces of a sharp-interface run from step to step, and reports on them. */
import { formatNumber } from '../../display/text';
import type { CurveFlow } from '../../models/model';
import { NonFinite } from '../../problems/problem';
import { Curve } from '../../spaces/curves/curve';
import {
  areaOf,
  crossingOf,
  lengthOf,
  meshRatio,
  segmentLength,
  segmentsOf,
  total,
} from '../../spaces/curves/polygon';
import type { Polygon } from '../../spaces/curves/polygon';
import { energyOf } from '../../spaces/curves/surface-energy';
import type { Fields } from '../../spaces/field';
import { PhasefieldError } from '../../support/errors';
import type { Checkpoint, Integrator, Moment, Warning } from '../scheme';
import { pinchedOff, redistributed, touchesSubstrate } from './mesh';
import { PfemStep, type Piece } from './step';

interface Level extends Moment {
  readonly pieces: readonly Piece[];
  /** How often the nodes of a piece have been redistributed so far. */
  readonly redistributions: number;
  /** Whether a piece has touched the substrate yet. */
  readonly pinched: boolean;
  /** The integral of the square of the last step's normal displacement. */
  readonly moved: number;
}

type Saved = Omit<Level, 'pieces'> & { readonly closed: readonly boolean[] };

/** After a pinch-off, the share of its segment that a contact point may move in one substep. */
const STRIDE = 0.05;
const MOST_SUBSTEPS = 200;

const ARRAYS = ['x', 'y', 'kappa'] as const;

/** As in the paper's tables, the curvature starts at 0: that of a corner would depend on the mesh. */
export function firstLevel(curves: readonly Polygon[]): Level {
  const pieces = curves.map(({ x, y, closed }) => ({
    ...{ x: x.slice(), y: y.slice() },
    ...{ kappa: new Float64Array(x.length), closed },
  }));
  return { time: 0, steps: 0, dt: 0, pieces, redistributions: 0, pinched: false, moved: 0 };
}

export function savedLevel({ data, arrays }: Checkpoint): Level {
  const { time, steps, dt, redistributions, pinched, moved, closed: kinds } = data as Saved;
  const pieces = kinds.map((closed, i) => {
    const [x, y, kappa] = ARRAYS.map((name) => arrays[`${name}.${i}`]?.slice());
    if (x && y?.length === x.length && kappa?.length === x.length) return { x, y, kappa, closed };
    throw new PhasefieldError('file', `The saved state lacks a whole curve ${i}.`);
  });
  return { time, steps, dt, pieces, redistributions, pinched, moved };
}

/** A piece of the same size with arbitrary content: `spare`, if that is one. */
function like({ x: { length }, closed }: Piece, spare?: Piece): Piece {
  if (spare?.x.length === length && spare.closed === closed) return spare;
  return {
    x: new Float64Array(length),
    y: new Float64Array(length),
    kappa: new Float64Array(length),
    closed,
  };
}

export class PfemIntegrator implements Integrator {
  private readonly method: PfemStep;
  /** The present level; the one before, for `undo`; and the one before that, whose arrays the next step takes over. */
  private past: readonly Level[];

  constructor(
    private readonly flow: CurveFlow,
    readonly options: { readonly redistribute: number | false },
    level: Level,
  ) {
    this.method = new PfemStep(flow, total(level.pieces, segmentsOf));
    this.past = [level];
  }

  get now(): Level {
    return this.past[0];
  }

  step({ time, steps, dt }: Moment): undefined {
    const { past } = this;
    const { redistribute } = this.options;
    const pieces: Piece[] = [];
    let { redistributions, pinched } = past[0];
    let moved = 0;
    for (let i = 0; i < past[0].pieces.length; i++) {
      let piece = past[0].pieces[i];
      if (redistribute && meshRatio(piece) > redistribute) {
        piece = redistributed(piece);
        redistributions++;
      }
      const next = like(piece, past[2]?.pieces[i]);
      const count = past[0].pinched ? this.substeps(piece, dt) : 1;
      moved += count * count * this.advance(piece, dt / count, count, next);
      if (touchesSubstrate(next)) {
        pieces.push(...pinchedOff(next));
        pinched = true;
      } else pieces.push(next);
    }
    if (!Number.isFinite(moved)) throw new NonFinite('The curve is no longer finite. Shorten dt.');
    if (pieces.length === 0) throw new NonFinite('The whole film has sunk into the substrate. Shorten dt.');
    this.past = [{ time, steps, dt, pieces, redistributions, pinched, moved }, past[0], past[1]];
  }

  undo(): boolean {
    if (!this.past[1]) return false;
    this.past = [this.past[1]];
    return true;
  }

  measure(): Record<string, number> {
    const { pieces, redistributions } = this.now;
    const energy = total(pieces, (piece) => energyOf(piece, this.flow));
    let [min, max] = [Infinity, -Infinity];
    for (const { y } of pieces) {
      for (let j = 0; j < y.length; j++) {
        min = Math.min(min, y[j]);
        max = Math.max(max, y[j]);
      }
    }
    return {
      energy,
      modifiedEnergy: energy,
      mass: total(pieces, areaOf),
      min,
      max,
      length: total(pieces, lengthOf),
      pieces: pieces.length,
      meshRatio: Math.max(...pieces.map(meshRatio)),
      redistributions,
    };
  }

  factor(): undefined {
    return undefined;
  }

  rate(): number {
    const { moved, pieces, dt } = this.now;
    return Math.sqrt(moved / total(pieces, lengthOf)) / dt;
  }

  warnings(): Warning[] {
    const crossing = crossingOf(this.now.pieces);
    if (!crossing) return [];
    const message =
      `The curves cross near [${crossing.map((c) => formatNumber(c, 'general', 3)).join(', ')}]. They split only at ` +
      'the substrate and never merge, so the result holds only until they touched. If they should not have, shorten dt.';
    return [{ code: 'crossing', message }];
  }

  fields(): Fields {
    return {};
  }

  curves(): Curve[] {
    return this.now.pieces.map((piece) => new Curve(piece, this.flow));
  }

  checkpoint(): Checkpoint {
    const { pieces, ...rest } = this.now;
    const arrays = pieces.flatMap((piece, i) => ARRAYS.map((name) => [`${name}.${i}`, piece[name].slice()]));
    const data: Saved = { ...rest, closed: pieces.map(({ closed }) => closed) };
    return { data, arrays: Object.fromEntries(arrays) };
  }

  /**
   * A new contact point starts at an angle near 0 and at full speed. In one whole step it would jump past several
   * nodes and cut off the film between them. The paper does not say how it gets through this.
   */
  private substeps(piece: Piece, dt: number): number {
    if (piece.closed) return 1;
    const strides = (e: number): number =>
      (dt * Math.abs(this.method.retraction(piece, e))) / (STRIDE * segmentLength(piece, e));
    return Math.min(MOST_SUBSTEPS, 1 + Math.floor(Math.max(strides(0), strides(segmentsOf(piece) - 1))));
  }

  /** Takes `count` steps of `dt` into `next`, and returns what the last moved. */
  private advance(piece: Piece, dt: number, count: number, next: Piece): number {
    for (let i = 1; i < count; i++) {
      const between = like(piece);
      this.method.advance(piece, dt, between);
      piece = between;
    }
    return this.method.advance(piece, dt, next);
  }
}
