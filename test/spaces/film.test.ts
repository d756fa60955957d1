import { field, model, type Field, type GridOptions, type Shape } from '../../src';

const { PI } = Math;
const sample = (
  start: Shape | Field | string,
  grid: GridOptions,
  scheme: 'ieq' | 'semi-implicit' = 'semi-implicit',
) => model.dewetting({ epsilon: 0.03 }).grid(grid).initial(start).scheme(scheme).run({ until: 0 }).field;
const volumeOf = (phi: Field) => (phi.integral() + phi.grid.volume) / 2;
const plane = { n: [128, 48], size: [2, 0.75], origin: [-1, 3] };
const solid = { n: [40, 30, 20], size: [1.2, 0.9, 0.5] };

describe('field.film', () => {
  test.each([
    ['an island', { length: 1, thickness: 0.2 }, plane, 0.2, 1],
    ['half an island', { length: 1, thickness: 0.2, center: -1 }, plane, 0.1, 1],
    ['a film with a gap', { thickness: 0.1, hole: 0.3 }, plane, 0.17, 2],
    [
      'the same, joined round a periodic axis',
      { thickness: 0.1, hole: 0.3 },
      { ...plane, boundary: ['periodic', 'no-flux'] },
      0.17,
      1,
    ],
    ['a bar', { length: [0.8, 0.4], thickness: 0.2 }, solid, 0.064, 1],
    [
      'a quarter of a square with a hole',
      { length: 1, thickness: 0.2, hole: 0.4, center: 0 },
      solid,
      0.05 * (1 - 0.04 * PI),
      1,
    ],
  ] as const)('%s has the volume of the sharp one', (_, options, grid, volume, pieces) => {
    const phi = sample(field.film(options), grid);
    const measures = phi.measureFilm();
    expect(volumeOf(phi)).toBeCloseTo(volume, 10);
    expect(Math.abs(measures.thickness.integral() / volume - 1)).toBeLessThan(0.2);
    expect(measures.pieces).toBe(pieces);
  });

  test('refuses what cannot be a film', () => {
    expect(() => field.film({ length: 1, hole: 1 })).toThrow('narrower than the film');
    expect(() => sample(field.film({ thickness: 1 }), plane)).toThrow('less than the height of the box');
    expect(() => sample(field.film({ center: 5 }), plane)).toThrow('covers none');
    expect(() => sample(field.film({ length: [1, 1] }), plane)).toThrow('needs a 3D grid');
  });
});

describe('field.cap', () => {
  test.each([PI / 4, PI / 2, 2.5])('at the angle %f is measured as it was made', (contactAngle) => {
    const cap = field.cap({ area: 0.2, contactAngle, center: 0.1 });
    const { x, y } = cap.outline;
    expect(
      x.slice(1).reduce((area, _, i) => area + ((x[i + 1] - x[i]) * (y[i + 1] + y[i])) / 2, 0),
    ).toBeCloseTo(0.2, 3);
    expect(volumeOf(sample(cap, plane))).toBeCloseTo(0.2, 10);

    const circle = `tanh((${cap.radius} - hypot(x - 0.1, y - 3 - ${cap.height - cap.radius}))/0.1)`;
    const { contactPoints, contactAngles, thickness } = sample(circle, plane).measureFilm();
    expect(contactPoints).toEqual([-1, 1].map((side) => expect.closeTo(0.1 + side * cap.contactRadius, 3)));
    expect(contactAngles).toEqual([-1, 1].map(() => expect.closeTo(contactAngle, 1.5)));
    expect(thickness.max()).toBeCloseTo(
      contactAngle > PI / 2 ? cap.height : cap.radius * (1 - Math.cos(contactAngle)),
      3,
    );
  });

  test('in 3D has the given volume', () => {
    const cap = field.cap({ volume: 0.08, contactAngle: 2 });
    expect((PI * cap.height ** 2 * (3 * cap.radius - cap.height)) / 3).toBeCloseTo(0.08, 12);
    expect(volumeOf(sample(cap, solid))).toBeCloseTo(0.08, 10);
    expect(() => sample(cap, plane)).toThrow('needs a 3D grid');
    expect(() => field.cap({ area: 1, volume: 1 })).toThrow('not both');
  });
});

test('a drop off the substrate is a piece with no contact, and a periodic box has no substrate', () => {
  const drop = sample(field.discs({ centers: [[0, 3.4]], radius: 0.2 }), plane).measureFilm();
  expect(drop).toMatchObject({ pieces: 1, contactPoints: [], contactAngles: [] });
  expect(drop.thickness.integral()).toBeCloseTo(0.04 * PI, 3);
  const periodic = model.allenCahn().grid({ n: 8 }).run({ until: 0 }).field;
  expect(() => periodic.measureFilm()).toThrow('last axis has walls');
  expect(() => periodic.unfold('x')).toThrow('x is periodic');
});

describe.each(['ieq', 'semi-implicit'] as const)('on the points of %s', (scheme) => {
  const even = 'cos(pi*x) + cos(2*pi*x)*cos(pi*y)';

  test('unfold gives the field of the whole box', () => {
    const whole = sample(even, { n: [10, 8], size: 2, origin: -1 }, scheme);
    const quarter = sample(even, { n: [5, 4], size: 1 }, scheme);
    expect(quarter.unfold('x', 'y').minus(whole).norm('max')).toBeLessThan(1e-14);
    expect(() => quarter.unfold('z')).toThrow("one of 'x', 'y'");
  });

  test.each([24, 32])('a run starts from a field of the other scheme, at n = %i', (n) => {
    const other = sample(even, { n: 24, size: 1 }, scheme === 'ieq' ? 'semi-implicit' : 'ieq');
    const moved = sample(other, { n }, scheme);
    expect(moved.minus(sample(even, { n, size: 1 }, scheme)).norm('max')).toBeLessThan(1e-5);
  });
});
