/** The equilibrium of an isotropic film with a sharp surface: the part of a disc or ball above the substrate. */
import { checkOptions, finite, numberThat, positive, reject } from '../../support/check';
import { PhasefieldError } from '../../support/errors';
import { Shape } from '../shape';
import { checkDimension, depths, middleOf, oneOrTwo, pair, roundShare, smoothBody } from './substrate';

export interface CapOptions {
  /** The angle within the cap at the substrate, in radians. Default: 3 pi/4. */
  contactAngle?: number;
  /** The area of a circular cap, in 2D. Default: 0.2. */
  area?: number;
  /** The volume of a spherical cap, in 3D, in place of `area`. */
  volume?: number;
  /** Its middle on the substrate: x, or in 3D `[x, y]`. Default: the middle of the substrate, and 0 in `outline`. */
  center?: number | readonly number[];
}

const WHERE = 'field.cap';
const OUTLINE_POINTS = 129;

/** A start for `.initial()`, and the exact shape to compare an equilibrium with. */
export class Cap extends Shape {
  /** The radius of its surface. */
  readonly radius: number;
  /** The distance from its middle to where it meets the substrate. */
  readonly contactRadius: number;
  /** The height of its top. */
  readonly height: number;
  /** Its section along x over a substrate at height 0, as a series for `plot.lines`. */
  readonly outline: { readonly x: Float64Array; readonly y: Float64Array };

  constructor(given: CapOptions) {
    const { contactAngle: theta = (3 * Math.PI) / 4, area = 0.2, volume, center } = given;
    const [sin, cos] = [Math.sin(theta), Math.cos(theta)];
    const dimension = volume === undefined ? 2 : 3;
    const R =
      volume === undefined
        ? Math.sqrt(area / (theta - sin * cos))
        : Math.cbrt((3 * volume) / (Math.PI * (2 + cos) * (1 - cos) ** 2));
    const sample: Shape['sample'] = (grid, context) => {
      checkDimension(grid, `${WHERE} with ${volume === undefined ? 'an area' : 'a volume'}`, [dimension]);
      const depth = depths(
        grid,
        WHERE,
        center,
        (u, v, z) => R - Math.sqrt(u * u + v * v + (z + R * cos) ** 2),
      );
      const fits = R * (1 - cos) <= grid.size[dimension - 1];
      const share = fits ? roundShare(grid, middleOf(grid, center), cos > 0 ? R * sin : R) : NaN;
      return smoothBody(grid, context, depth, share * (volume ?? area));
    };
    super({ shape: 'cap', ...given }, sample, { dimension });
    this.radius = R;
    this.contactRadius = R * sin;
    this.height = R * (1 - cos);
    const angles = Float64Array.from(
      { length: OUTLINE_POINTS },
      (_, i) => theta * ((2 * i) / (OUTLINE_POINTS - 1) - 1),
    );
    this.outline = {
      x: angles.map((angle) => pair(center ?? 0)[0] + R * Math.sin(angle)),
      y: angles.map((angle) => R * (Math.cos(angle) - cos)),
    };
  }
}

export function cap(options?: CapOptions): Cap {
  const given = checkOptions<CapOptions>(options, WHERE, {
    contactAngle: numberThat(
      'an angle in radians, from 0.001 to pi',
      (angle) => angle >= 1e-3 && angle <= Math.PI,
    ),
    ...{ area: positive, volume: positive, center: oneOrTwo(finite) },
  });
  if (given.area !== undefined && given.volume !== undefined)
    throw new PhasefieldError('argument', `${WHERE} takes area (in 2D) or volume (in 3D), not both.`);
  if (given.volume === undefined && Array.isArray(given.center))
    reject(`${WHERE}: center`, given.center, 'a number in 2D (give a volume for 3D)');
  return new Cap(given);
}
