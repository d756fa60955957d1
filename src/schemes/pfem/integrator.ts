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
import { energyOf } from '../../spaces/curves/surface-energy';
import type { Fields } from '../../spaces/field';
import type { Checkpoint, Integrator, Moment, Warning } from '../scheme';
import { checkpointOf, type Level } from './level';
import { blank, like, pinchedOff, redistributed, stepError, touchesSubstrate, type Piece } from './piece';
import { PfemStep } from './step';

/** After a pinch-off, the share of its segment that a contact point may move in one substep. */
const STRIDE = 0.05;
const MOST_SUBSTEPS = 200;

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

  step({ time, steps, dt }: Moment, tolerance?: number): number | undefined {
    const { past } = this;
    const { redistribute } = this.options;
    const pieces: Piece[] = [];
    let { redistributions, pinched } = past[0];
    let error = 0;
    for (let i = 0; i < past[0].pieces.length; i++) {
      let piece = past[0].pieces[i];
      if (redistribute && meshRatio(piece) > redistribute) {
        piece = redistributed(piece);
        redistributions++;
      }
      const next = like(piece, past[2]?.pieces[i]);
      this.advance(piece, dt, past[0].pinched ? this.substeps(piece, dt) : 1, next);
      // The two sweeps of the solve carry a value that is not finite to every node.
      if (!Number.isFinite(next.speed[1])) throw new NonFinite('The curve is no longer finite. Shorten dt.');
      if (tolerance !== undefined) error = Math.max(error, stepError(piece, next, dt));
      if (touchesSubstrate(next)) {
        pieces.push(...pinchedOff(next));
        pinched = true;
      } else pieces.push(next);
    }
    if (tolerance !== undefined && !(error <= tolerance)) return error;
    if (pieces.length === 0) throw new NonFinite('The whole film has sunk into the substrate. Shorten dt.');
    this.past = [{ time, steps, dt, pieces, redistributions, pinched }, past[0], past[1]];
    return tolerance === undefined ? undefined : error;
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
    const squares = (piece: Piece): number => {
      let sum = 0;
      for (let j = 0; j < segmentsOf(piece); j++) sum += segmentLength(piece, j) * piece.speed[j] ** 2;
      return sum;
    };
    return Math.sqrt(total(this.now.pieces, squares) / total(this.now.pieces, lengthOf));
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
    return checkpointOf(this.now);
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

  /** Fills `next` by `count` equal steps that add up to `dt`. */
  private advance(piece: Piece, dt: number, count: number, next: Piece): void {
    for (let i = 1; i < count; i++) {
      const between = blank(piece);
      this.method.advance(piece, dt / count, between);
      piece = between;
    }
    this.method.advance(piece, dt / count, next);
  }
}
