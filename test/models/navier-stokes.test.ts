import { field, model } from '../../src';

const SCHEMES = ['combined-lagrange', 'esi-sav', 'gsav'] as const;
const nu = 0.1;
const plane = model.navierStokes({ viscosity: nu }).grid({ n: [12, 15], size: [2 * Math.PI, Math.PI] });
const space = model.navierStokes({ viscosity: nu, dimension: 3 }).grid({ n: [8, 9, 10] });

test.each(SCHEMES)('under %s the Taylor-Green vortex decays at its exact rate', (name) => {
  const vortex = plane.initial({ u: '2*sin(x)*cos(2*y)', v: '-cos(x)*sin(2*y)' });
  const run = vortex.scheme(name, { stepper: 'bdf4' }).run({ dt: 0.01, until: 1 });
  expect(run.history.energy[0]).toBeCloseTo(1.25 * Math.PI ** 2, 12);
  expect(Math.log(run.history.energy[0] / run.energy)).toBeCloseTo(2 * nu * 5, 8);
  expect(run.warnings).toEqual([]);
});

test.each([0, 2])('a uniform stream carries the vortex along, with stabilizer %d', (stabilizer) => {
  const at = (t: number) => {
    const [X, Y, decay] = [`(x - 0.7*${t})`, `2*(y + 0.4*${t})`, Math.exp(-5 * nu * t)];
    return plane.initial({
      u: `0.7 + 2*${decay}*sin(${X})*cos(${Y})`,
      v: `-0.4 - ${decay}*cos(${X})*sin(${Y})`,
    });
  };
  const run = at(0)
    .scheme('combined-lagrange', { stepper: 'bdf4', stabilizer })
    .run({ dt: 0.005, until: 0.5 });
  const { fields } = at(0.5).run({ until: 0 });
  for (const name of ['u', 'v']) expect(run.fields[name].minus(fields[name]).norm('max')).toBeLessThan(1e-8);
});

test('in 3D a stream carries a Beltrami flow along as it decays', () => {
  const at = (t: number) => {
    const [X, Y, Z, decay] = [`(x - 0.3*${t})`, `(y - 0.5*${t})`, `(z + 0.7*${t})`, Math.exp(-nu * t)];
    return space.initial({
      u: `0.3 + ${decay}*(sin(${Z}) + 3*cos(${Y}))`,
      v: `0.5 + ${decay}*(2*sin(${X}) + cos(${Z}))`,
      w: `-0.7 + ${decay}*(3*sin(${Y}) + 2*cos(${X}))`,
    });
  };
  const run = at(0).scheme('combined-lagrange', { stepper: 'bdf3' }).run({ dt: 0.005, until: 0.2 });
  const { fields } = at(0.2).run({ until: 0 });
  for (const name of ['u', 'v', 'w'])
    expect(run.fields[name].minus(fields[name]).norm('max')).toBeLessThan(1e-7);
});

test('convection does no work on rough data, even with aliasing', () => {
  const noise = field.noise({ amplitude: 1 });
  const inviscid = model
    .navierStokes({ viscosity: 0 })
    .grid({ n: [12, 9], dealias: false })
    .initial({ u: noise, v: noise });
  const run = inviscid
    .scheme('semi-implicit', { stepper: 'bdf4' })
    .run({ dt: 0.002, until: 0.2, snapshots: [0] });
  expect(run.field.minus(run.snapshots[0].field).norm()).toBeGreaterThan(0.1);
  expect(run.energy / run.history.energy[0]).toBeCloseTo(1, 8);
});

test('the start and the source lose their gradient parts, and a force holds up a shear flow', () => {
  const forced = model
    .navierStokes({ viscosity: nu, source: { u: 'viscosity*sin(y) + cos(x)' } })
    .grid({ n: 8 });
  const run = forced.initial({ u: 'sin(y) + sin(2*x)', v: 'cos(y)' }).run({ dt: 0.1, until: 1 });
  const shear = forced.initial({ u: 'sin(y)', v: 0 }).run({ until: 0 });
  expect(run.field.minus(shear.field).norm('max') + run.fields.v.norm('max')).toBeLessThan(1e-13);
});

test('a manufactured source includes the convection', () => {
  const run = plane.exact({ u: 'cos(t)*sin(2*y)', v: '(1 + t)*cos(x)' }).run({ dt: 0.002, until: 0.2 });
  expect(run.error('max')).toBeLessThan(1e-4);
});

test.each(['bdf1', 'cn'] as const)(
  'at a long step %s always has a correction, which meets the law',
  (stepper) => {
    const [viscosity, dt] = [1e-3, 0.5];
    const shear = model.navierStokes({ viscosity }).grid({ n: 16 }).scheme('combined-lagrange', { stepper });
    const { history, snapshots } = shear.run({ dt, until: 10, snapshots: { every: dt } });
    const corrected = history.eta.flatMap((eta, n) => (eta === 1 ? [] : [n]));
    expect([corrected.length > 8, history.fallbacks.at(-1)]).toEqual([true, 0]);
    for (const n of corrected) {
      const slopes = Object.values(snapshots[n].fields).map((u) => u.norm('h1') ** 2 - u.norm() ** 2);
      const loss = dt * history.eta[n] * viscosity * (slopes[0] + slopes[1]);
      expect(history.energy[n - 1] - history.energy[n]).toBeCloseTo(loss, 12);
    }
  },
);

test.each([
  [() => plane.grid({ boundary: 'no-flux' }).run(), /needs boundary 'periodic'/],
  [
    () =>
      model
        .navierStokes()
        .grid({ n: [8, 8, 8] })
        .run(),
    /has dimension 2, but the grid has 3/,
  ],
  [() => plane.exact({ u: 't*sin(x)', v: '0' }).run(), /without divergence/],
  [() => model.navierStokes({ source: { w: '1' } }), /source/],
  [() => plane.scheme('lagrange'), /cannot solve model.navierStokes.*'combined-lagrange'/],
])('what it cannot do is refused (%#)', (attempt, reason) => {
  expect(attempt).toThrow(reason);
});
