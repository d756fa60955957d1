import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { field, load, model, study, type Simulation } from '../../src';
import { bundleOf } from '../../src/display/bundle';
import { SurfaceEnergy } from '../../src/spaces/curves/surface-energy';

const dewetting = model.sharpDewetting;
const sim = dewetting({ anisotropy: 0.03 }).grid({ n: 28 });
const start = (simulation: Simulation) => simulation.run({ until: 0 }).curves;
const points = (flat: number[]) => flat.flatMap((x, i) => (i % 2 ? [] : [[x, flat[i + 1]]]));

describe('the start', () => {
  test('keeps its corners at any n, whichever way round it is given', () => {
    const corners = points([0, 0, 0, 1, 0, 1, 3, 2, 3, 0]);
    const [curve] = start(sim.initial(corners));
    expect(curve).toMatchObject({ closed: false, contactPoints: [0, 3], height: 2 });
    expect(curve.points).toHaveLength(29);
    expect(curve.area).toBeCloseTo(4.5, 12);
    expect(curve.length).toBeCloseTo(3 + Math.sqrt(10), 12);
    expect(start(sim.initial([...corners].reverse()))).toEqual([curve]);
  });

  test('is closed unless both ends are on the substrate', () => {
    const [curve] = start(sim.initial(points([0, 0, 2, 0, 0, 1])));
    expect(curve).toMatchObject({ closed: true, contactPoints: [], contactAngles: [] });
    expect(curve.points.at(-1)).toEqual(curve.points[0]);
    expect(curve.area).toBeCloseTo(1, 12);
  });

  test('may be a film with a hole, or the curves of a run', () => {
    const curves = start(sim.initial(field.film({ length: 6, hole: 2 })));
    expect(curves.flatMap(({ contactPoints }) => contactPoints)).toEqual([-3, -1, 1, 3]);
    expect(start(dewetting().initial(curves))).toEqual(curves);
  });

  test('resolves the regularization by default', () =>
    expect(start(dewetting({ regularization: 0.05 }))[0].points).toHaveLength(281));
});

describe('the equilibrium', () => {
  test.each([0.5, 2, 3])('of an isotropic island is the cap of angle %d', (contactAngle) => {
    const [island] = start(dewetting({ contactAngle }));
    const [cap] = start(sim.grid({ n: 400 }).initial(field.cap({ area: 5, contactAngle })));
    expect(cap.distance(island.equilibrium())).toBeLessThan(1e-4);
  });

  test('of an island that does not wet at all is a disc', () =>
    expect(start(dewetting({ contactAngle: Math.PI }))[0].equilibrium().height).toBeCloseTo(
      2 * Math.sqrt(5 / Math.PI),
      5,
    ));

  test('of two sharp cusps is a rectangle', () => {
    const shape = start(dewetting({ base: 0, cusps: [0, Math.PI / 2], smoothing: 1e-7 }))[0].equilibrium();
    expect(shape.area).toBeCloseTo(5, 10);
    expect(shape.height).toBeCloseTo(Math.sqrt((5 * (1 + Math.SQRT1_2)) / 2), 4);
  });

  test('does not exist for a film that wets', () =>
    expect(() => start(dewetting({ contactAngle: 0.1, base: 0.5 }))[0].equilibrium()).toThrow('spreads'));
});

test('the slope and the stiffness of a surface energy are its derivatives', () => {
  const terms = { base: 1, anisotropy: 0.1, folds: 5, rotation: 0.3, cusps: [0.2, 2], smoothing: 0.3 };
  const gamma = new SurfaceEnergy(terms);
  for (const theta of [-2.5, 0.25, 1]) {
    const [below, at, above] = [-1e-4, 0, 1e-4].map((d) =>
      gamma.value(Math.cos(theta + d), Math.sin(theta + d)),
    );
    expect(gamma.slope(Math.cos(theta), Math.sin(theta))).toBeCloseTo((above - below) / 2e-4, 5);
    expect(gamma.stiffness(Math.cos(theta), Math.sin(theta))).toBeCloseTo(
      at + (above - 2 * at + below) / 1e-8,
      5,
    );
  }
});

describe('a run of curves', () => {
  const run = sim.initial(field.film({ length: 6, hole: 2 })).run({ dt: 1e-3, snapshots: [0, 0.01, 0.02] });

  test('saves, opens and continues bit for bit', () => {
    const folder = mkdtempSync(join(tmpdir(), 'curves-'));
    run.save(join(folder, 'run.npz'));
    const opened = load(join(folder, 'run.npz'));
    rmSync(folder, { recursive: true });
    expect([opened.curves, opened.snapshots, opened.settings]).toEqual([
      run.curves,
      run.snapshots,
      run.settings,
    ]);
    for (const plan of [{ until: 0.03 }, { until: 0.03, tolerance: 1e-2 }])
      expect(opened.continue(plan).curves).toEqual(run.continue(plan).curves);
  });

  test('draws itself, its snapshots and a film', () => {
    expect(bundleOf(run)['text/plain']).toContain('28 segments');
    expect(run.plotSnapshots().spec.panels).toMatchObject([{ equalAspect: true, series: { length: 6 } }]);
    expect(run.animate({ range: [0, 2] }).spec.frames).toHaveLength(3);
  });

  test('is measured by the studies', () => {
    const smooth = dewetting().initial((s) => [1.5 * Math.cos(2 * Math.PI * s), Math.sin(2 * Math.PI * s)]);
    expect(study.convergence(smooth, { ns: [20, 40], dt: 2e-4, until: 0.02 }).order).toBeCloseTo(2, 0);
    const { schemes } = study.compare(sim, { schemes: ['pfem'], dts: [4e-3, 1e-3], until: 0.04 });
    expect(schemes.pfem.errors[1]).toBeLessThan(schemes.pfem.errors[0]);
  });

  test.each([
    [() => run.field, '.curves'],
    [() => run.snapshots[0].field, '.curves'],
    [() => run.plot({ levels: [0] }), "no option 'levels'"],
    [() => sim.grid({ size: 2 }), "no option 'size'"],
    [() => sim.grid({ n: 2 }), 'from 3 to 100000'],
    [() => sim.initial('x'), 'an array of points'],
    [() => sim.initial(field.noise()), 'field.film'],
    [() => sim.initial(points([0, 1, 2, 3, 2, 1, 0, 2])), 'crosses itself'],
    [() => sim.initial(points([0, 0, 1, -1, 2, 0])), 'must stay above'],
    [() => sim.initial(points([0, 1, 1, 2, 2, 3])), 'no area'],
    [() => sim.scheme('sav'), "Use 'pfem'"],
    [() => dewetting({ contactAngle: 135 }), 'radians'],
    [() => dewetting({ anisotropy: 0.2, regularization: 0 }), 'ill-posed'],
    [() => dewetting({ base: 0 }), 'must be positive'],
    [
      () => study.convergence(sim, { until: 0.01, reference: model.allenCahn().run({ until: 0 }) }),
      'with curves',
    ],
  ])('refuses bad input %#', (job: () => unknown, cause) => expect(job).toThrow(cause));
});
