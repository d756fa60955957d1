import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { field, load, model, study, type Field } from '../../src';
import { SCHEMES } from '../../src/schemes/registry';
import { choicesOf } from '../../src/simulation/simulation';
import { forEachPoint, quadratureWeights } from '../../src/spaces/grid';

const rough = field.noise({ mean: 0.1, amplitude: 0.4 });
const gap = (a: { field: Field }, b: { field: Field }) => a.field.minus(b.field).norm('max');

/** (u, K u)/2 as a double sum over the points and their images. */
function energyBySums({ grid, values }: Field, J: (x: number, y: number, z: number) => number) {
  const points: number[][] = [];
  const w: number[] = [];
  forEachPoint(grid.axes, (_, ...point) => void points.push(point));
  forEachPoint(quadratureWeights(grid), (_, a, b, c) => void w.push(a * b * c), 1);
  const offsets = (p: number[], q: number[]) =>
    grid.size.map((size, axis) => {
      const [direct, reflected] = [p[axis] - q[axis], p[axis] + q[axis]];
      if (grid.placement[axis] === 'vertices') return [direct];
      const shifts = [-4, -3, -2, -1, 0, 1, 2, 3, 4].map((image) => image * size);
      if (grid.placement[axis] === 'starts') return shifts.map((shift) => direct + shift);
      return shifts.flatMap((shift) => [direct + 2 * shift, reflected + 2 * shift]);
    });
  let sum = 0;
  points.forEach((p, i) =>
    points.slice(0, i).forEach((q, j) => {
      const factor = (w[i] * w[j] * (values[i] - values[j]) ** 2) / 2;
      forEachPoint(offsets(p, q), (_, x, y, z) => void (sum += factor * J(x, y, z)));
    }),
  );
  return sum;
}

describe('the operator', () => {
  test.each([
    [false, [7, 6], 'periodic'],
    [false, [7, 6], ['no-flux', 'periodic']],
    [true, [9], 'no-flux'],
    [true, [7, 6], 'no-flux'],
    [true, [7, 6], ['periodic', 'no-flux']],
    [true, [4, 3, 5], 'no-flux'],
  ] as const)('is the quadrature of the Gaussian: bounded %s, n %j, %j', (bounded, n, boundary) => {
    const [d, delta] = [n.length, 0.5];
    const run = model
      .nonlocalAllenCahn({ epsilon: 1, delta, potential: '0', bounded })
      .grid({ n, size: [2, 1.5, 1].slice(0, d), boundary })
      .initial(rough)
      .run({ until: 0 });
    const J = (...x: number[]) =>
      (4 / (Math.PI ** (d / 2) * delta ** (d + 2))) * Math.exp(-((Math.hypot(...x) / delta) ** 2));
    expect(run.energy / energyBySums(run.field, J)).toBeCloseTo(1, 12);
  });

  test.each([false, true])("takes a user's singular, anisotropic kernel: bounded %s", (bounded) => {
    const run = model
      .nonlocalAllenCahn({
        epsilon: 1,
        kernel: 'r < a ? (1 + x^2)/r : 0',
        parameters: { a: 0.9 },
        potential: '0',
        bounded,
      })
      .grid({ n: [7, 6], size: [2, 1.5] })
      .initial(rough)
      .run({ until: 0 });
    const J = (x: number, y: number) => (Math.hypot(x, y) < 0.9 ? (1 + x * x) / Math.hypot(x, y) : 0);
    expect(run.energy / energyBySums(run.field, J)).toBeCloseTo(1, 12);
  });

  test('tends to minus the Laplacian as delta^2', () => {
    const grid = { n: [128], size: 2 * Math.PI };
    const plan = { dt: 0.05, until: 1 };
    const local = model
      .cahnHilliard({ epsilon: 0.5 })
      .grid(grid)
      .initial('0.5*cos(x)')
      .scheme('etdrk4')
      .run(plan);
    const [wide, narrow] = [0.2, 0.1].map((delta) =>
      gap(
        local,
        model
          .nonlocalCahnHilliard({ epsilon: 0.5, delta })
          .grid(grid)
          .initial('0.5*cos(x)')
          .scheme('etdrk4')
          .run(plan),
      ),
    );
    expect(wide / narrow).toBeCloseTo(4, 0);
  });

  test.each([
    ['cos(9*r)', /must not be negative/],
    ['exp(-(x + y)^2 - r^2)', /when x changes its sign/],
    ['exp(-r^2/1e-9)', /Raise n or delta/],
    ['1', /has not died out/],
    ['sqrt(1 - r)', /must be a finite number/],
    ['exp(-z^2)', /kernel uses z/],
    ['phi', /kernel/],
  ])('refuses the kernel %s', (kernel, message) => {
    expect(() => model.nonlocalAllenCahn({ kernel }).grid({ n: 8 }).run()).toThrow(message);
  });
});

describe.each(['nonlocalAllenCahn', 'nonlocalCahnHilliard'] as const)('%s in a bounded box', (name) => {
  const on = (options: object, boundary?: 'periodic') =>
    model[name]({ epsilon: 0.6, mobility: 0.7, ...options })
      .grid({ n: [8, 5], size: [4, 3], boundary })
      .initial(rough);
  const plan = { dt: 0.02, until: 0.1 };
  const box = on({ bounded: true });
  const able = SCHEMES.filter((scheme) => scheme.accepts(choicesOf(box).model));

  test.each(able)('without walls, gives what the spectral problem does under $name', (scheme) => {
    for (const variant of scheme.variants.filter((options) => scheme.traits(options).order <= 2)) {
      const [iterated, spectral] = [true, false].map((bounded) =>
        on({ bounded, source: '0.1*sin(t + pi*x/2)' }, 'periodic')
          .scheme(
            scheme.name as never,
            { ...variant, ...('stabilizer' in scheme.checks && { stabilizer: 1 }) } as never,
          )
          .run(plan),
      );
      expect(gap(iterated, spectral)).toBeLessThan(1e-9);
      expect(iterated.history.modifiedEnergy.at(-1)).toBeCloseTo(
        spectral.history.modifiedEnergy.at(-1) as number,
        7,
      );
    }
  });

  test('gets the same from conjugate gradients and the dense matrix, at long steps too', () => {
    for (const dt of [0.01, 10]) {
      const [fast, direct] = ['cg', 'direct'].map((solver) =>
        on({ bounded: true, solver }).run({ dt, until: 2 * dt }),
      );
      expect(gap(fast, direct)).toBeLessThan(1e-11);
    }
  });

  test('is saved, loaded and continued bit for bit', () => {
    const folder = mkdtempSync(join(tmpdir(), 'nonlocal-'));
    box.run({ ...plan, until: 0.04 }).save(join(folder, 'run.npz'));
    const resumed = load(join(folder, 'run.npz')).continue({ until: 0.1 });
    rmSync(folder, { recursive: true });
    expect(resumed.field.shape).toEqual([9, 6]);
    expect(resumed.field.values).toEqual(box.run(plan).field.values);
  });

  test('refuses what it cannot do', () => {
    expect(() => box.scheme('etdrk4')).toThrow(/diagonal/);
    expect(() => box.grid({ dealias: true }).run()).toThrow(/dealias/);
    expect(() => on({ bounded: true, potential: 'phi_grad2' })).toThrow(/no derivatives/);
    expect(() => on({ solver: 'direct' })).toThrow(/needs bounded: true/);
    expect(() => on({ bounded: true, solver: 'direct' }).grid({ n: 100 }).run()).toThrow(
      /at most 4225 points/,
    );
  });
});

describe('nonlocal Cahn-Hilliard in a bounded box', () => {
  const example = model
    .nonlocalCahnHilliard({ epsilon: Math.sqrt(0.1), bounded: true })
    .grid({ size: 2, origin: -1 })
    .initial('0.8*sin(pi*x)*sin(pi*y)')
    .scheme('esi-sav', { stepper: 'cn', stabilizer: 1, scale: 1 });

  test('keeps the mass to rounding', () => {
    const { mass } = example
      .grid({ n: [14, 9] })
      .initial(rough)
      .run({ dt: 0.01, until: 0.2 }).history;
    expect(Math.max(...mass) - Math.min(...mass)).toBeLessThan(1e-13);
  });

  test('converges in space', () => {
    const { rates } = study.convergence(example, { ns: [16, 32], dt: 0.01, until: 0.02 });
    expect(rates.at(-1)).toBeGreaterThan(1.4);
  });

  test('has the Cauchy error of an independent NumPy computation', () => {
    const { errors } = study.convergence(example.grid({ n: 100 }), { until: 0.05, dts: [0.05 / 8] });
    expect(errors[0] / 0.001928).toBeCloseTo(1, 4);
  });
});
