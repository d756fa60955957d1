import { crystallites, roundBodies, type BallsOptions } from './bodies';
import { loadField } from './field-files';
import { cap } from './film/cap';
import { film } from './film/slab';
import { noise } from './noise';
import type { Shape } from './shape';

/** Starting data for `.initial()`. */
export const field = {
  /** Seeded uniform noise about a mean: `field.noise({ mean: 0.25, amplitude: 0.4, seed: 1 })`. */
  noise,
  /** Discs with a smooth edge: `field.discs({ centers: [[2, 3], [4, 3]], radius: 0.9 })`. */
  discs: (options?: BallsOptions): Shape => roundBodies('discs', options),
  /** Balls with a smooth edge: `field.balls({ centers: [[3, 3, 3]], radius: 1.5 })`. */
  balls: (options?: BallsOptions): Shape => roundBodies('balls', options),
  /** Square patches of a triangular lattice in a uniform liquid, as seeds for a phase-field crystal in 2D. */
  crystallites,
  /** A flat film on the bottom of the box, for `model.dewetting`: `field.film({ length: 1, thickness: 0.2 })`. It holds exactly the sharp film's volume. */
  film,
  /** The exact equilibrium of a film, with its `radius`, `contactRadius`, `height` and `outline`: `field.cap({ area: 0.2, contactAngle: 2 })`. */
  cap,
  /** Values from a `.npy`, `.csv` or `.png` file, which also set `n`. In an array the first index is x; a picture stays upright. */
  load: loadField,
};
