/** Starting shapes made of bodies: discs, balls and crystal grains. */
import { checkOptions, finite, listOf, positive, reject, type Check } from '../support/check';
import { PhasefieldError } from '../support/errors';
import type { Grid } from './grid';
import { sampleFunction } from './sample';
import { Shape } from './shape';

export interface BallsOptions {
  /** The centre of each body, with a coordinate for each axis. Default: one body, in the middle of the box. */
  centers?: readonly (readonly number[])[];
  /** One radius for all, or one for each. Default: a quarter of the box's shortest side. */
  radius?: number | readonly number[];
  /** The `w` of the profile `tanh((radius - distance) / w)`. Default: the model's interface, or else two grid spacings. */
  width?: number;
  /** The value within the bodies. Default: the model's, mostly 1. */
  inside?: number;
  /** The value far from them. Default: the model's, mostly -1. */
  outside?: number;
}

export interface Grain {
  /** The middle of the square, `[x, y]`. */
  center: readonly number[];
  /** The turn of the lattice, in radians. Default: 0. */
  angle?: number;
  /** The side of the square. Default: 40. */
  side?: number;
}

export interface CrystallitesOptions {
  /** The square patches of crystal. Default: one, in the middle of the box. */
  grains?: readonly Grain[];
  /** The density of the liquid around them. Default: 0.285. */
  mean?: number;
  /** The amplitude of the lattice. Default: 0.446. */
  amplitude?: number;
  /** The wavenumber q of the lattice. Default: 0.66. */
  wavenumber?: number;
}

function point(least: number, most: number): Check<number[]> {
  return (value, name) => {
    const coordinates = listOf(finite)(value, name);
    const count = least === most ? least : `${least} to ${most}`;
    const fits = coordinates.length >= least && coordinates.length <= most;
    return fits ? coordinates : reject(name, value, `an array of ${count} coordinates`);
  };
}

const middleOf = (grid: Grid): number[] => grid.size.map((size, axis) => grid.origin[axis] + size / 2);

/** The offset of a coordinate from a centre, by the shortest way round a periodic axis; 0 along an absent one. */
function offsets(grid: Grid, center: readonly number[], where: string): (axis: number, at: number) => number {
  if (center.length !== grid.dimension)
    reject(`${where}: a centre`, center, `${grid.dimension} coordinates on this grid`);
  return (axis, at) => {
    if (axis >= center.length) return 0;
    const [offset, size] = [at - center[axis], grid.size[axis]];
    return grid.boundary[axis] === 'periodic' ? offset - size * Math.round(offset / size) : offset;
  };
}

/** Round bodies in any dimension. Their profiles add up, as in the papers, until they reach `inside`. */
export function roundBodies(name: 'discs' | 'balls', options?: BallsOptions): Shape {
  const where = `field.${name}`;
  const given = checkOptions<BallsOptions>(options, where, {
    centers: listOf(point(1, 3), 1),
    radius: (value, label) => (Array.isArray(value) ? listOf(positive) : positive)(value, label),
    width: positive,
    inside: finite,
    outside: finite,
  });
  const count = given.centers?.length ?? 1;
  if (Array.isArray(given.radius) && given.radius.length !== count) {
    reject(`${where}: radius`, given.radius, `a number, or one for each of the ${count} centres`);
  }
  const dimension = given.centers?.[0].length ?? (name === 'balls' ? 3 : undefined);
  const sample: Shape['sample'] = (grid, { interfaceWidth, phases = [1, -1] }) => {
    const { centers = [middleOf(grid)], radius = Math.min(...grid.size) / 4 } = given;
    const {
      width = interfaceWidth ?? 2 * Math.max(...grid.spacing),
      inside = phases[0],
      outside = phases[1],
    } = given;
    const bodies = centers.map((center, i) => ({
      offset: offsets(grid, center, where),
      radius: typeof radius === 'number' ? radius : radius[i],
    }));
    return sampleFunction(grid, (x, y, z) => {
      let share = 0;
      for (const { offset, radius } of bodies) {
        const distance = Math.sqrt(offset(0, x) ** 2 + offset(1, y) ** 2 + offset(2, z) ** 2);
        share += (1 + Math.tanh((radius - distance) / width)) / 2;
      }
      return outside + (inside - outside) * Math.min(1, share);
    });
  };
  return new Shape({ shape: name, ...given }, sample, { dimension });
}

const grain: Check<Grain> = (value, name) => {
  const { center, ...rest } = checkOptions<Grain>(value, name, {
    center: point(2, 2),
    angle: finite,
    side: positive,
  });
  return center ? { center, ...rest } : reject(`${name}.center`, center, 'an array [x, y]');
};

/** Patches of a triangular lattice in a uniform liquid (Liu and Li, J. Comput. Phys. 447, 110703, Example 4). */
export function crystallites(options?: CrystallitesOptions): Shape {
  const where = 'field.crystallites';
  const checks = { grains: listOf(grain, 1), mean: finite, amplitude: finite, wavenumber: positive };
  const given = {
    mean: 0.285,
    amplitude: 0.446,
    wavenumber: 0.66,
    ...checkOptions<CrystallitesOptions>(options, where, checks),
  };
  const { mean, amplitude, wavenumber: q } = given;
  return new Shape({ shape: 'crystallites', ...given }, (grid) => {
    if (grid.dimension !== 2)
      throw new PhasefieldError('argument', `${where} needs a 2D grid, but got ${grid}.`);
    const grains = (given.grains ?? [{ center: middleOf(grid) }]).map((patch: Grain) => ({
      ...patch,
      offset: offsets(grid, patch.center, where),
    }));
    return sampleFunction(grid, (x, y) => {
      for (const { center, offset, angle = 0, side = 40 } of grains) {
        const [dx, dy] = [offset(0, x), offset(1, y)];
        if (Math.max(Math.abs(dx), Math.abs(dy)) > side / 2) continue;
        const X = (center[0] + dx) * Math.sin(angle) + (center[1] + dy) * Math.cos(angle);
        const Y = -(center[0] + dx) * Math.cos(angle) + (center[1] + dy) * Math.sin(angle);
        const wave = (q * Y) / Math.sqrt(3);
        return mean + amplitude * (Math.cos(wave) * Math.cos(q * X) - Math.cos(2 * wave) / 2);
      }
      return mean;
    });
  });
}
