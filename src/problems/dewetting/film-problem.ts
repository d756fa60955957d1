/**
 * What the three discretisations of a film on a substrate share. With the wall energy g,
 *
 *     phi_t = div(M grad mu),    mu = phi^3 - phi - epsilon^2 Lap phi,    M = |1 - phi^2|^power + floor
 *     E = integral of epsilon^2/2 |grad phi|^2 + (phi^2 - 1)^2/4  +  integral over the substrate of g
 *     g = wetting (phi^3/3 - phi),    wetting = epsilon cos(contactAngle)/sqrt(2)
 *
 * The mobility varies, so this is no `Problem`: it has only the part of one that keeps and measures levels.
 */
import type { Linear } from '../../compute/combination';
import { Loop } from '../../compute/loop';
import { teamWorkspace } from '../../compute/threads/team';
import type { Doubles } from '../../compute/workspace';
import { Field, type Fields } from '../../spaces/field';
import type { Grid } from '../../spaces/grid';
import { gather, Mirror } from '../../spaces/mirror';
import { SpectralSpace } from '../../spaces/spectral';
import type { Problem, Vector } from '../problem';

export interface FilmFlow {
  readonly epsilon: number;
  readonly contactAngle: number;
  readonly contactLineMobility?: number;
  readonly power: number;
  readonly mobilityFloor: number;
}

export const POWERS = [0, 1, 2];

/** M as a formula in `phi` and the floor `M0`. */
export const mobilityAt = (phi: string, power: number): string =>
  `${['1', `abs(1 - ${phi}^2)`, `(1 - ${phi}^2)^2`][power]} + M0`;

const COPY = new Loop({ store: { out: 'u' } });
const DOT = new Loop({ sum: { dot: 'w*u*v' } });
const STATISTICS = new Loop({ sum: { mass: 'w*u' }, min: { min: 'u' }, max: { max: 'u' } });

type LevelKeeping = Omit<Problem, 'parts' | 'constraints' | 'nonlinear' | 'energetics' | 'solve'>;

export abstract class FilmProblem implements LevelKeeping {
  readonly workspace = teamWorkspace();
  readonly wetting: number;
  /** The quadrature weight of each entry of a vector. */
  abstract readonly weights: Doubles;

  constructor(
    readonly flow: FilmFlow,
    readonly grid: Grid,
  ) {
    this.wetting = (flow.epsilon * Math.cos(flow.contactAngle)) / Math.SQRT2;
  }

  /** The integral of `epsilon^2/2 |grad u|^2`. */
  abstract quadraticEnergy(u: Linear): number;
  /** The rest of E. */
  abstract nonlinearEnergy(u: Linear): number;

  vector(): Vector {
    return this.workspace.allocate(this.grid.points);
  }

  release(u: Vector): void {
    this.workspace.release(u);
  }

  /** Nothing is derived from a vector and kept. */
  shelve(): void {}

  /** The equation has no source. */
  source(): undefined {}

  assign(out: Vector, u: Linear): void {
    COPY.run({ out, u });
  }

  dot(u: Linear, v: Linear): number {
    return DOT.run({ u, v, w: this.weights }).dot;
  }

  fromFields({ phi }: Fields, out: Vector): void {
    out.write(phi.values);
  }

  toFields(u: Vector): Fields {
    return { phi: new Field(this.grid, u.read()) };
  }

  statistics(u: Vector): { mass: number; min: number; max: number }[] {
    return [STATISTICS.run({ u, w: this.weights })];
  }

  roughness(u: Vector): number {
    const { doubled, sources } = new Mirror(this.grid);
    const space = new SpectralSpace(doubled);
    return space.tail(space.analyse(gather(this.toFields(u).phi.values, sources)));
  }
}
