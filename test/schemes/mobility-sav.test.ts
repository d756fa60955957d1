import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { field, load, model, type Run } from '../../src';

const FORMS = (['bdf1', 'cn'] as const).flatMap((stepper) =>
  [false, true].map((reset) => ({ stepper, reset })),
);
const rise = (values: number[]) => Math.max(...values.slice(1).map((value, i) => value - values[i]));
const codes = ({ warnings }: Run) => warnings.map(({ code }) => code);

describe('the quadratic model', () => {
  const toy = model.quadraticFlow();

  test('the five errors at t = 5 are those of an independent computation', () => {
    const schemes = [
      toy.scheme('convex-splitting'),
      ...FORMS.map((form) => toy.scheme('mobility-sav', form)),
    ];
    const errors = schemes.map((scheme) => {
      const [x, y] = scheme.run({ dt: 0.2, until: 5 }).field.values;
      return Math.hypot(x + 1.13969966, y - 0.01218893).toExponential(2);
    });
    expect(errors).toEqual(['9.61e-1', '1.02e-3', '6.53e-4', '2.03e-4', '6.47e-5']);
  });

  test('convex splitting lets the energy rise at a long step, and the run says so', () => {
    const run = toy.scheme('convex-splitting').run({ dt: 4, until: 16 });
    expect(run.history.energy.map((E) => E.toFixed(3))).toEqual([
      '8.000',
      '4.801',
      '6.113',
      '6.496',
      '6.215',
    ]);
    expect(codes(run)).toEqual(['energy-rise']);
  });

  test('where the clipped second-order step would raise the energy, xi is lowered and the run says so', () => {
    const run = toy
      .initial((i) => [-1, 0.5][i])
      .scheme('mobility-sav', { stepper: 'cn' })
      .run({ dt: 10, until: 10 });
    expect(run.history.fallbacks).toEqual([0, 1]);
    expect(run.energy).toBeLessThan(run.history.energy[0]);
    expect(codes(run)).toContain('fallback');
  });

  test.each(FORMS)('%j settles on the least-squares solution', (form) => {
    const fit = model.quadraticFlow({
      A: [
        [1, 0],
        [1, 1],
        [1, 2],
      ],
      b: [1, 2, 2],
      L1: [
        [2, 0],
        [1, 1],
      ],
    });
    const [x, y] = fit.scheme('mobility-sav', form).run({ dt: 0.1, until: 40 }).field.values;
    expect(Math.hypot(x - 7 / 6, y - 1 / 2)).toBeLessThan(1e-6);
  });

  test('the energy never rises, for any matrices and step; at first order xi is never lowered for it', () => {
    const entries = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 3, maxLength: 3 });
    const matrix = fc.array(entries, { minLength: 3, maxLength: 3 });
    const property = fc.property(
      matrix,
      matrix,
      fc.integer({ min: -3, max: 3 }),
      fc.constantFrom(...FORMS),
      (A, L, exponent, form) => {
        const size = Math.hypot(1, ...L.flat());
        const { history } = model
          .quadraticFlow({ A, b: [1, -2, 3], L2: L.map((row) => row.map((entry) => entry / size)) })
          .scheme('mobility-sav', form)
          .run({ dt: 10 ** exponent, until: 10 ** (exponent + 1) });
        expect(rise(history.energy)).toBeLessThan(1e-11 * history.energy[0]);
        if (form.stepper === 'bdf1') expect(history.fallbacks[10]).toBe(0);
      },
    );
    fc.assert(property, { seed: 3, numRuns: 60 });
  });

  test.each([
    [() => model.quadraticFlow({ L2: [[2, 0]] }), 'negative eigenvalue'],
    [() => model.quadraticFlow({ A: [[1, 2], [3]] }), 'rows of one length'],
    [() => model.quadraticFlow({ b: [1] }), 'one for each row of A'],
    [() => model.quadraticFlow({ L1: [[1, 0, 0]] }), 'a matrix with 2 columns'],
    [() => toy.grid({ n: 64 }).run(), 'one point for each of its 2 unknowns'],
  ])('bad input %# is refused', (attempt, message) => {
    expect(attempt).toThrow(message);
  });
});

describe('surface diffusion', () => {
  const flower = (form: 'm' | 'nmn') => model.surfaceDiffusion({ form, epsilon: 1 / 32 }).grid({ n: 64 });
  const dt = 32 ** -4;

  test('the flower changes its mass as in an independent computation, and the run warns of the loss', () => {
    const [m, nmn] = (['m', 'nmn'] as const).map((form) => flower(form).run({ dt, until: 1e-4 }));
    const [kept, lost] = [m, nmn].map(({ history: { mass } }) => mass[mass.length - 1] / mass[0] - 1);
    expect(Math.abs(kept)).toBeLessThan(1e-14);
    expect(lost).toBeCloseTo(-0.095, 3);
    expect([codes(m), codes(nmn)]).toEqual([[], ['mass-drift']]);
  });

  test.each(['m', 'nmn'] as const)(
    '%s: a ripple on a flat surface decays at nearly the sharp rate k^4',
    (form) => {
      const epsilon = 1 / 32;
      const { snapshots } = model
        .surfaceDiffusion({ form, epsilon })
        .grid({ n: [8, 48], size: [2, 0.75], boundary: 'no-flux' })
        .initial('(1 - tanh((y - 0.375 - 0.002*cos(pi*x/2))/(2*epsilon)))/2')
        .run({ dt: epsilon ** 4, until: 1e-3, snapshots: [2e-4, 1e-3] });
      const [early, late] = snapshots.map(({ field: { values } }) =>
        values.subarray(0, 48).reduce((sum, value, j) => sum + value - values[7 * 48 + j], 0),
      );
      const rate = Math.log(early / late) / (snapshots[1].time - snapshots[0].time);
      // The models themselves differ from their limit by some multiple of epsilon.
      expect(Math.abs(rate / (Math.PI / 2) ** 4 - 1)).toBeLessThan(3 * epsilon);
    },
  );

  test('the energy of a disc is a sixth of its perimeter, and that of a ball a sixth of its area', () => {
    const body = model.surfaceDiffusion({ epsilon: 0.02 }).initial(field.discs({ radius: 0.3 }));
    expect(body.grid({ n: [48, 40] }).run({ until: 0 }).energy / ((2 * Math.PI * 0.3) / 6)).toBeCloseTo(1, 2);
    expect(body.grid({ n: [40, 36, 32] }).run({ until: 0 }).energy / ((4 * Math.PI * 0.09) / 6)).toBeCloseTo(
      1,
      1,
    );
  });

  describe.each(['m', 'nmn'] as const)('%s', (form) => {
    const small = model.surfaceDiffusion({ form, epsilon: 0.1 });

    test('has first order, and both schemes have one limit', () => {
      const smooth = small.grid({ n: [16, 12] }).initial('0.5 + 0.3*cos(2*pi*x)*sin(2*pi*y)');
      const end = (name: 'mobility-sav' | 'convex-splitting', steps: number) =>
        smooth.scheme(name).run({ dt: 1e-4 / steps, until: 1e-4, record: 1000 }).field;
      const gaps = [50, 100].map((steps) =>
        end('mobility-sav', steps).minus(end('convex-splitting', steps)).norm(),
      );
      const changes = [50, 100].map((steps) =>
        end('mobility-sav', steps)
          .minus(end('mobility-sav', 2 * steps))
          .norm(),
      );
      expect(gaps[0] / gaps[1]).toBeGreaterThan(1.8);
      expect(Math.log2(changes[0] / changes[1])).toBeCloseTo(1, 0.7);
    });

    test.each([1e-5, 1e-2, 10])('the energy falls from noise in a 3D box with walls, at dt = %d', (step) => {
      const { history } = small
        .grid({ n: [8, 6, 5], boundary: ['periodic', 'no-flux', 'periodic'] })
        .initial(field.noise({ mean: 0.5, amplitude: 0.5 }))
        .run({ dt: step, until: 12 * step });
      expect(rise(history.energy)).toBeLessThan(1e-14);
      expect(history.energy[12]).toBeLessThan(history.energy[0]);
    });
  });

  test('NMN-CH keeps its volume, but not its mass, as the step shrinks', () => {
    const square = model.surfaceDiffusion({ epsilon: 0.05 }).grid({ n: 20, size: 0.5, boundary: 'no-flux' });
    const [coarse, fine] = [100, 400].map((steps) => {
      const start = square.initial('(1 - tanh((max(x, y) - 0.3)/(1.5*epsilon)))/2');
      const { volume, mass } = start.run({ dt: 1e-5 / steps, until: 1e-5, record: steps }).history;
      return { volume: volume[1] / volume[0] - 1, mass: mass[1] / mass[0] - 1 };
    });
    expect(Math.abs(fine.volume)).toBeLessThan(Math.abs(coarse.volume) / 3);
    expect(Math.abs(fine.volume)).toBeLessThan(Math.abs(fine.mass) / 10);
    expect(square.initial(1).run({ until: 0 }).history.volume[0]).toBeCloseTo(0.25, 12);
  });

  test('NMN-CH is saved, loaded and continued bit for bit', () => {
    const folder = mkdtempSync(join(tmpdir(), 'mobility-'));
    flower('nmn')
      .run({ dt, until: 3 * dt })
      .save(join(folder, 'run.npz'));
    const resumed = load(join(folder, 'run.npz')).continue({ until: 6 * dt });
    rmSync(folder, { recursive: true });
    const whole = flower('nmn').run({ dt, until: 6 * dt });
    expect([resumed.field.values, resumed.history.volume]).toEqual([
      whole.field.values,
      whole.history.volume,
    ]);
  });

  test.each([
    [() => flower('m').scheme('mobility-sav', { stepper: 'cn' }), 'need a quadratic energy'],
    [() => flower('m').scheme('mobility-sav', { reset: false }), 'need a quadratic energy'],
    [() => flower('m').scheme('mobility-sav', { mobilityShift: 1 }).run(), 'lose mass'],
    [() => flower('m').scheme('sav'), "Use 'mobility-sav', 'convex-splitting'"],
  ])('bad input %# is refused', (attempt, message) => {
    expect(attempt).toThrow(message);
  });
});
