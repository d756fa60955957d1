/** The outlines of the film shapes, so that one start serves the phase-field model and the sharp-interface one. */
import { reject } from '../../support/check';
import { Cap } from '../film/cap';
import type { FilmOptions } from '../film/slab';
import type { Shape } from '../shape';

/** The corners of each piece of `field.film`. With no box to follow, it is 5 long and 1 thick by default, about x = 0. */
export function filmCorners({ length = 5, thickness = 1, center = 0, hole }: FilmOptions): number[][][] {
  if (typeof length !== 'number') return reject('field.film: length', length, 'a number for a curve');
  if (typeof center !== 'number') return reject('field.film: center', center, 'a number for a curve');
  if (hole !== undefined && hole >= length)
    reject('field.film: hole', hole, `narrower than the film, ${length}`);
  // prettier-ignore
  const block = (left: number, right: number): number[][] => [[left, 0], [left, thickness], [right, thickness], [right, 0]];
  const [left, right] = [center - length / 2, center + length / 2];
  return hole ? [block(left, center - hole / 2), block(center + hole / 2, right)] : [block(left, right)];
}

/** The arc of `field.cap`, for s from 0 to 1. */
export function capArc(cap: Shape): (s: number) => number[] {
  if (!(cap instanceof Cap) || cap.hints.dimension !== 2)
    return reject(
      'The initial shape of a curve',
      cap.settings.shape,
      'field.film, or field.cap with an area',
    );
  const { radius, height, contactRadius, settings } = cap;
  const angle = Math.atan2(contactRadius, radius - height);
  const center = (settings.center ?? 0) as number;
  return (s) => [
    center + radius * Math.sin(angle * (2 * s - 1)),
    radius * (Math.cos(angle * (2 * s - 1)) - Math.cos(angle)),
  ];
}
