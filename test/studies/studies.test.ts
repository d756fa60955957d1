import { field, model, study } from '../../src';

const sim = model
  .allenCahn({ epsilon: 0.5 })
  .grid({ n: [24, 20] })
  .initial('0.1 + 0.3*cos(x)*sin(y)')
  .scheme('semi-implicit');

describe('convergence', () => {
  test('backward Euler on a decaying mode has the error that its formula gives', () => {
    const heat = model
      .gradientFlow({ linear: 'k2' })
      .grid({ n: [8] })
      .scheme('semi-implicit', { stepper: 'bdf1' });
    const { errors, dts, notes } = study.convergence(heat.exact('exp(-t)*cos(x)'), {
      until: 1,
      dts: [0.5, 0.3],
      norm: 'max',
    });
    expect(dts).toEqual([0.5, 0.25]);
    dts.forEach((dt, i) => expect(errors[i]).toBeCloseTo((1 + dt) ** (-1 / dt) - Math.exp(-1), 13));
    expect(notes[0]).toContain('against the exact solution');
  });

  test.each([
    ['half the step', undefined],
    ['the same scheme with dt', { dt: 1e-4 }],
    ['etdrk4 with dt', { scheme: 'etdrk4' as const }],
    ['the given reference', sim.scheme('etdrk4').run({ dt: 0.01, until: 1 })],
  ])('rates against %s are right for uneven ratios of steps', (words, reference) => {
    const { rates, order, notes } = study.convergence(sim, {
      until: 1,
      dts: [0.021, 0.013, 0.004],
      reference,
    });
    for (const rate of [...rates, order]) expect(rate).toBeCloseTo(2, 1);
    expect(rates.length).toBe(2);
    expect(notes[0]).toContain(words);
  });

  test('in space the error falls steeply, and rows at rounding level are marked', () => {
    const result = study.convergence(sim, { until: 0.1, dt: 0.01, ns: [6, 12, 48, 60] });
    expect(result.rates[0]).toBeGreaterThan(8);
    expect(result.rounding).toEqual([false, false, true, true]);
    expect(result.order).toBeCloseTo(result.rates[0], 10);
    expect(result.toMarkdown()).toContain('rounding');
  });

  test('a run that diverges is a row that says so', () => {
    const result = study.convergence(sim.initial(3), {
      until: 8,
      dts: [0.5, 0.01],
      reference: { dt: 0.001 },
    });
    expect(result.errors.map(Number.isNaN)).toEqual([true, false]);
    expect(result.toLaTeX()).toMatch(/\\toprule[^]*diverged[^]*\\bottomrule/);
  });

  test.each([
    [() => study.convergence(sim.run({ until: 0 }) as never), /a simulation that has not been run/],
    [() => study.convergence(sim, { dts: [0.1], ns: [8] }), /takes dts, .* or ns/],
    [() => study.convergence(sim, { until: 1, dts: [0.3, 0.25] }), /different runs/],
    [() => study.convergence(sim, { reference: 'exact' }), /needs a simulation with .exact/],
    [() => study.convergence(sim, { until: 2, reference: sim.run({ until: 1 }) }), /until = 2, but got 1/],
    [
      () => study.convergence(sim.initial(field.noise()), { ns: [8, 16] }),
      /noise is another field on every grid/,
    ],
    [() => study.compare(sim, {} as never), /schemes must be an array/],
    [() => study.compare(sim, { schemes: ['sav', 'sav'] }), /different schemes/],
  ])('refuses %s', (job, message) => expect(job).toThrow(message));
});

test('a comparison shows each order against one reference', () => {
  const result = study.compare(sim, {
    schemes: ['theta-sav', ['esi-sav', { stepper: 'bdf3' }]],
    until: 1,
    dts: [0.04, 0.02],
  });
  const orders = Object.entries(result.schemes).map(([label, { errors }]) => [
    label,
    Math.round(Math.log2(errors[0] / errors[1])),
  ]);
  expect(orders).toEqual([
    ['theta-sav', 1],
    ['esi-sav bdf3', 3],
  ]);
  expect(result.plot().spec.panels.map((panel) => panel.title)).toEqual([
    'Energy at dt = 0.04',
    'Error against dt',
    'Error against CPU seconds',
  ]);
  expect(result.toCSV().trim().split('\n').length).toBe(3);
});

test('the longest accurate step is that of the formula for backward Euler', () => {
  const heat = model
    .gradientFlow({ linear: 'k2' })
    .grid({ n: [8] })
    .exact('exp(-t)*cos(x)');
  const schemes = { euler: ['semi-implicit', { stepper: 'bdf1' }], exact: 'etdrk4' } as const;
  const { limits } = study.stability(heat, { schemes, until: 1, accuracy: 0.01, minDt: 1e-3 });
  const error = (dt: number) => (1 + dt) ** (-1 / dt) * Math.E - 1;
  expect(error(limits.euler)).toBeLessThanOrEqual(0.01);
  expect(error(1.1 * limits.euler)).toBeGreaterThan(0.01);
  expect(limits.exact).toBe(0.1);
  expect(study.stability(heat, { schemes, until: 1, accuracy: 1e-6, minDt: 0.01 }).limits.euler).toBeNaN();
});

test('stability refuses a solution of 0, which has no relative error', () => {
  expect(() => study.stability(sim.initial(0), { until: 0.1 })).toThrow('which is 0 at t = 0.1');
});
