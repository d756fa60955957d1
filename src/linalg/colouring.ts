/**
 * The nodes of a rectangle, sorted into four colours by the parities of i and j. No node has a neighbour of its own
 * colour, and its neighbours in one direction all have one colour, so Gauss-Seidel on a colour is a compiled loop.
 *
 * A sheet holds a number for each node: four blocks, each laid out like the grid of half the size, between margins.
 * Margins, and the places of nodes that an odd side lacks, hold 0.
 */
import type { Doubles } from '../compute/workspace';
import { viewOf } from './padded';

/** The parities of i and j. */
export type Colour = readonly [number, number];

/** Red, then black. */
export const COLOURS: readonly Colour[] = [
  [0, 0],
  [1, 1],
  [0, 1],
  [1, 0],
];

export class Colouring {
  /** The shape of a block. */
  readonly halves: readonly [number, number];
  /** The length of a sheet. */
  readonly length: number;
  private readonly block: number;
  private readonly margin: number;
  /** The place in a sheet of each node, x slowest. */
  private readonly places: Int32Array;

  constructor(nx: number, ny: number) {
    this.halves = [Math.ceil(nx / 2), Math.ceil(ny / 2)];
    this.block = this.halves[0] * this.halves[1];
    this.margin = this.halves[1] + 1;
    this.length = 4 * this.block + 5 * this.margin;
    this.places = new Int32Array(nx * ny).map((_, p) => this.place(Math.floor(p / ny), p % ny));
  }

  /** For each node of a colour, the entry of the node that lies di, dj from it. */
  view(sheet: Doubles, [i, j]: Colour, di = 0, dj = 0): Doubles {
    return viewOf(sheet, this.place(i + di, j + dj), this.block);
  }

  /** From values with x slowest to a sheet; or from several arrays of them, one after the other, to as many sheets. */
  scatter(values: Doubles, sheets: Doubles): void {
    const [from, to, { places }] = [values.view(), sheets.view(), this];
    for (let first = 0, start = 0; first < from.length; first += places.length, start += this.length) {
      for (let p = 0; p < places.length; p++) to[start + places[p]] = from[first + p];
    }
  }

  /** The reverse of `scatter`. */
  gather(sheets: Doubles, values: Doubles): void {
    const [from, to, { places }] = [sheets.view(), values.view(), this];
    for (let first = 0, start = 0; first < to.length; first += places.length, start += this.length) {
      for (let p = 0; p < places.length; p++) to[first + p] = from[start + places[p]];
    }
  }

  private place(i: number, j: number): number {
    const start = this.margin + (2 * (i & 1) + (j & 1)) * (this.block + this.margin);
    return start + (i >> 1) * this.halves[1] + (j >> 1);
  }
}
