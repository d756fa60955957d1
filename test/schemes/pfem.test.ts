import { field, model, type Run } from '../../src';

const { PI, cos, sin } = Math;
const dewetting = model.sharpDewetting;
const codes = ({ warnings }: Run) => warnings.map(({ code }) => code);
const polar = (radius: (angle: number) => number) => (s: number) =>
  [cos(2 * PI * s), sin(2 * PI * s)].map((c) => c * radius(2 * PI * s));

test.each([0, 0.3])(
  'a ripple on a circle decays at the linear rate, with regularization %d',
  (regularization) => {
    const m = 3;
    const rate = m * m * (m * m - 1) * (1 + regularization ** 2 * (m * m - 1.5));
    const start = dewetting({ regularization }).initial(polar((angle) => 1 + 1e-3 * cos(m * angle)));
    const [curve] = start.grid({ n: 120 }).run({ dt: 2e-5, until: 0.01 }).curves;
    const radii = curve.points.map((point) => Math.hypot(...point));
    const amplitude = (Math.max(...radii) - Math.min(...radii)) / 2;
    expect(Math.log(1e-3 / amplitude) / 0.01 / rate).toBeCloseTo(1, 1);
  },
);

test('a step moves no area to first order: the nodal normals are orthogonal to the displacement', () => {
  const sim = dewetting({ anisotropy: 0.1, rotation: 0.3 }).grid({ n: 35 });
  const [a, b] = sim.run({ dt: 1e-3, snapshots: [0, 1e-3] }).snapshots.map(({ curves }) => curves[0]);
  const terms = a.points.map(([x, y], j) => {
    const [p, q] = [Math.max(j - 1, 0), Math.min(j + 1, 35)];
    return (a.y[p] - a.y[q]) * (b.x[j] - x) + (a.x[q] - a.x[p]) * (b.y[j] - y);
  });
  expect(Math.max(...terms)).toBeGreaterThan(1e-3);
  expect(terms.reduce((s, t) => s + t)).toBeCloseTo(0, 12);
});

test('closed curves converge at second order when the step follows the square of the spacing', () => {
  const sim = dewetting({ anisotropy: 0.02 }).initial(polar((angle) => 1 + 0.2 * cos(2 * angle)));
  const [a, b, c] = [40, 80, 160].map((n) => sim.grid({ n }).run({ dt: 4 / n ** 2, until: 0.05 }).curves[0]);
  expect(Math.log2(a.distance(b) / b.distance(c))).toBeCloseTo(2, 0);
});

test("the first entry of the paper's Table 6, which needs redistribution", () => {
  const sim = dewetting({ anisotropy: 0.1, regularization: 0.1 });
  const [a, b] = [1, 2].map((k) => sim.grid({ n: 70 * k }).run({ dt: 5e-4 / k ** 2, until: 0.5 }));
  expect(a.history.redistributions.at(-1)).toBeGreaterThan(0);
  expect(a.curves[0].distance(b.curves[0])).toBeCloseTo(4.89e-2, 4);
});

test.each([
  ['an island', dewetting({ contactAngle: 1 })],
  ['a turned crystal', dewetting({ anisotropy: 0.04, rotation: 0.5 })],
  ['a cusped island', dewetting({ cusps: [0.4], smoothing: 0.4 })],
  ['a free crystal', dewetting({ anisotropy: 0.08, folds: 3 }).initial(polar(() => 1))],
])('%s settles nearer to its equilibrium shape on a finer polygon', (_, sim) => {
  const [coarse, fine] = [49, 196].map((n) => {
    const run = sim.grid({ n }).run({ tolerance: 2e-3, until: 12 });
    const [curve] = run.curves;
    expect(codes(run)).toEqual([]);
    return curve.distance(curve.equilibrium());
  });
  // The order is 1 for the isotropic island. Where the contact points lie in sharp bends, it is still about 3/4 here.
  expect(coarse / fine).toBeGreaterThan(2.5);
  expect(fine).toBeLessThan(0.03);
});

test('steady ends a run once the curve has come to rest', () => {
  const run = dewetting().grid({ n: 28 }).run({ until: 100, steady: 1e-3 });
  expect(run.ending).toBe('steady');
  expect(run.continue({ until: run.time + 1 }).curves[0].distance(run.curves[0])).toBeLessThan(2e-3);
});

test('the error of adaptive steps follows the tolerance', () => {
  const sim = dewetting()
    .initial(field.cap({ area: 3, contactAngle: 2 }))
    .grid({ n: 40 });
  const [coarse, fine, finest] = [8e-3, 2e-3, 2e-4].map(
    (tolerance) => sim.run({ tolerance, until: 0.05 }).curves[0],
  );
  expect(fine.distance(finest)).toBeLessThan(coarse.distance(finest) / 2);
  expect(fine.distance(finest)).toBeLessThan(4e-3);
});

test('a thin neck pinches off into islands that keep the area and go on, bit for bit after a stop', () => {
  // prettier-ignore
  const sim = dewetting().initial([[-5, 0], [-4, 2], [-2, 0.03], [2, 0.03], [4, 2], [5, 0]]).grid({ n: 120 });
  const run = sim.run({ dt: 5e-4, until: 1 });
  const stopped = sim.run({ dt: 5e-4, until: 1, stopWhen: ({ curves }) => curves.length > 1 });
  expect(stopped.ending).toBe('condition');
  expect(stopped.continue().curves).toEqual(run.curves);
  expect(run.curves.length).toBeGreaterThan(1);
  expect(run.energy).toBeLessThan(stopped.energy - 1);
  expect(run.history.mass.at(-1) / stopped.history.mass.at(-1)).toBeCloseTo(1, 2);
  for (const angle of run.curves[0].contactAngles) expect(Math.abs(angle - (3 * PI) / 4)).toBeLessThan(0.2);
});

test('the default step is under the singular one, near which a run warns of its area', () => {
  const sim = dewetting({ anisotropy: 0.2, regularization: 0.1 });
  const singular = (27 * 0.1 ** 4) / (4 * 2 ** 3);
  const run = sim.run({ until: 0.05 });
  expect(run.dt).toBeLessThanOrEqual(singular / 4);
  expect(codes(run)).toEqual([]);
  expect(codes(sim.run({ dt: 8e-5, until: 0.2 }))).toContain('mass-drift');
});

test('islands that spread into each other warn', () => {
  const sim = dewetting({ contactAngle: 0.5 }).initial(field.film({ hole: 0.2 }));
  expect(codes(sim.run({ until: 0.1 }))).toContain('crossing');
});
