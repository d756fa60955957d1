import { field, model, study } from '../../src';

const { PI } = Math;

describe('exact solutions', () => {
  test.each([
    [{ n: [13], size: 3 }, 'sin(4*pi*x/3)', ((4 * PI) / 3) ** 2],
    [
      { n: [8, 7], size: [1, 2], boundary: ['periodic', 'no-flux'] },
      'sin(2*pi*x)*cos(3*pi*y/2)',
      6.25 * PI ** 2,
    ],
    [{ n: [5, 6, 7], size: PI, boundary: 'no-flux' }, 'cos(x)*cos(2*y)*cos(3*z)', 14],
  ] as const)('a mode of the heat equation decays at its rate on %j', (grid, mode, k2) => {
    // Half of the diffusion is in the linear part, and half in a potential of the gradient.
    const heat = model
      .gradientFlow({ linear: 'D/2*k2', potential: 'D/4*phi_grad2', parameters: { D: 0.02 } })
      .grid(grid);
    const wanted = heat.initial(`exp(-D*${k2})*${mode}`).run({ until: 0 }).field;
    expect(
      heat.initial(mode).scheme('etdrk4').run({ dt: 0.01, until: 1 }).field.minus(wanted).norm('max'),
    ).toBeLessThan(1e-9);
  });

  test('a flat interface is steady, with the energy of the theory', () => {
    const sim = model
      .allenCahn({ kappa: 0.01, height: 4 })
      .grid({ n: [256], size: 2, origin: -1, boundary: 'no-flux' });
    const start = sim.initial('tanh(x*sqrt(height/(2*kappa)))');
    const run = start.run({ until: 1 });
    expect(run.field.minus(start.run({ until: 0 }).field).norm('max')).toBeLessThan(1e-9);
    expect(run.energy).toBeCloseTo((2 * Math.SQRT2 * Math.sqrt(0.01 * 4)) / 3, 9);
  });

  test('a disc shrinks by its curvature', () => {
    const sim = model
      .allenCahn({ epsilon: 0.03, mobility: 2 })
      .grid({ n: 96, size: 2 })
      .initial(field.discs({ radius: 0.7 }));
    const area = (sim.scheme('esi-sav').run({ dt: 0.1, until: 50 }).field.integral() + 4) / 2;
    expect(area / (PI * (0.49 - 2 * 2 * 0.03 ** 2 * 50))).toBeCloseTo(1, 1);
  });

  test.each([
    ['cahnHilliard', { epsilon: 0.3, mobility: 2 }, 2 * 4 * (1 - 0.09 * 4)],
    ['swiftHohenberg', { epsilon: 0.4 }, 0.4 - 9],
    ['phaseFieldCrystal', { epsilon: 0.4, mobility: 0.1 }, 0.1 * 4 * (0.4 - 9)],
  ] as const)('a small wave of %s grows as its dispersion relation says', (name, options, rate) => {
    const run = model[name](options)
      .grid({ n: [16], size: 2 * PI })
      .initial('1e-6*cos(2*x)')
      .scheme('etdrk4')
      .run({ dt: 0.002, until: 0.2 });
    expect(Math.log(run.field.max() / 1e-6) / 0.2).toBeCloseTo(rate, 6);
  });

  test('a source feeds the mean', () => {
    const run = model
      .cahnHilliard({ source: 'cos(t) + sin(x)' })
      .grid({ n: 8 })
      .initial(0)
      .scheme('etdrk4')
      .run({ dt: 1e-4, until: 0.01 });
    expect(run.field.mean()).toBeCloseTo(Math.sin(0.01), 12);
    expect(run.warnings.map(({ code }) => code)).not.toContain('mass-drift');
  });
});

describe('equivalent problems', () => {
  const start = '0.1 + 0.3*cos(x)*cos(2*y) + 0.2*cos(3*y)';

  test("a user's flow is the built-in model", () => {
    const own = model.gradientFlow({ linear: '0.09*k2', potential: '(phi^2 - 1)^2/4', flow: 'conserved' });
    const [a, b] = [own, model.cahnHilliard({ epsilon: 0.3 })].map((sim) =>
      sim
        .grid({ n: [16, 24] })
        .initial(start)
        .scheme('esi-sav')
        .run({ dt: 1e-3, until: 0.1 }),
    );
    expect(a.field.minus(b.field).norm('max')).toBeLessThan(1e-13);
  });

  test('walls are a mirror', () => {
    const film = model.thinFilm({ epsilon: 0.3 }).initial(start).scheme('sav', { offset: 1e9 });
    const walled = film.grid({ n: [9, 8], size: PI, boundary: 'no-flux' }).run({ dt: 1e-3, until: 0.1 });
    const mirrored = film
      .grid({ n: [18, 16], size: 2 * PI, origin: [PI / 18, PI / 16] })
      .run({ dt: 1e-3, until: 0.1 });
    walled.field.values.forEach((value, i) =>
      expect(value).toBeCloseTo(mirrored.field.values[Math.floor(i / 8) * 16 + (i % 8)], 9),
    );
    expect(mirrored.energy / walled.energy).toBeCloseTo(4, 9);
  });

  test('the Laplacian in a potential is the symbol k2^2', () => {
    const forms = [{ linear: '0.01*k2^2' }, { linear: '0.005*k2^2', potential: '0.0025*phi_lap^2' }];
    const [a, b] = forms.map((form) =>
      model.gradientFlow(form).grid({ n: 8 }).initial(start).scheme('etdrk4').run({ dt: 0.005, until: 0.5 }),
    );
    expect(a.field.minus(b.field).norm('max')).toBeLessThan(1e-10);
  });

  test.each(['allenCahn', 'thinFilm'] as const)('a stabiliser leaves the energy of %s as it is', (name) => {
    const energies = [0, 3].map(
      (stabilizer) =>
        model[name]()
          .grid({ n: [12, 10] })
          .initial(field.noise())
          .scheme('sav', { stabilizer })
          .run({ until: 0 }).energy,
    );
    expect(energies[1] / energies[0]).toBeCloseTo(1, 12);
  });
});

describe('the highest modes', () => {
  test('the Laplacian keeps the Nyquist mode unless told to drop it', () => {
    const zigzag = model
      .gradientFlow({ linear: 'k2' })
      .grid({ n: [8] })
      .initial('cos(4*x)');
    expect(zigzag.run({ until: 0 }).energy).toBeCloseTo((16 * 2 * PI) / 2, 11);
    expect(zigzag.grid({ nyquist: 'zero' }).run({ until: 0 }).energy).toBeCloseTo(0, 11);
  });

  test.each(['periodic', 'no-flux'] as const)(
    'dealiasing keeps the top third empty on a %s grid',
    (boundary) => {
      const sim = model
        .allenCahn()
        .grid({ n: [12], size: 2 * PI, boundary })
        .initial('cos(3*x) + cos(5*x)');
      const content = (dealias: boolean, k: number) => {
        const { values, grid } = sim.grid({ dealias }).run({ dt: 0.1, until: 1 }).field;
        return Math.abs(values.reduce((sum, value, i) => sum + value * Math.cos(k * grid.axes[0][i]), 0));
      };
      expect(content(true, 5)).toBeLessThan(1e-13);
      expect(Math.min(content(true, 3), content(false, 5))).toBeGreaterThan(0.1);
    },
  );
});

describe('manufactured solutions', () => {
  const manufactured = model
    .cahnHilliard({ epsilon: 0.5, mobility: 0.1 })
    .grid({ n: [16, 12], size: [2 * PI, PI], boundary: ['periodic', 'no-flux'] })
    .exact('0.2 + sin(x)*cos(y)*sin(2*t)/2');
  const cases = [
    ...(['bdf1', 'bdf2', 'bdf3', 'bdf4', 'bdf5', 'cn'] as const).map(
      (stepper) => ['semi-implicit', { stepper }] as const,
    ),
    ...(['bdf1', 'bdf2', 'bdf3', 'bdf4', 'cn'] as const).map(
      (stepper) => ['esi-sav', { stepper, scale: 1 }] as const,
    ),
    ...(['bdf1', 'bdf2', 'cn'] as const).map((stepper) => ['sav', { stepper, offset: 1 }] as const),
    ['esi-sav', { stepper: 'bdf4', startup: 'exact' }] as const,
    ['theta-sav', { offset: 1 }] as const,
    ['etdrk4', {}] as const,
  ];

  test.each(cases)('%s %j keeps its order', (name, options) => {
    const { stepper = name === 'etdrk4' ? 'bdf4' : 'bdf1' } = options as { stepper?: string };
    const { rates } = study.convergence(manufactured.scheme(name, options as never), {
      until: 0.5,
      dts: [1 / 100, 1 / 200],
    });
    expect(Math.abs(rates[0] - (stepper === 'cn' ? 2 : Number(stepper[3])))).toBeLessThan(0.2);
  });

  test('work for several fields, potentials in the gradient and symbols that are no polynomials', () => {
    for (const linear of ['k2', 'sqrt(k2) + 1/k2']) {
      const sim = model.gradientFlow({
        fields: ['u', 'v'],
        linear,
        potential: 'u^2*v^2/2 + u_x^4/4 + u*v_lap/10',
        flow: { v: 'conserved' },
      });
      const run = sim
        .grid({ n: [16, 16] })
        .exact({ u: 'sin(x + t)*cos(y)/2', v: 'cos(x - y)*exp(-t)' })
        .scheme('etdrk4')
        .run({ dt: 1e-3, until: 0.1 });
      expect(run.error('max')).toBeLessThan(1e-9);
    }
  });

  test('show the error of the grid too', () => {
    const sim = model.allenCahn({ epsilon: 0.5 }).exact('exp(sin(x)*sin(y))*cos(t)').scheme('etdrk4');
    const { errors } = study.convergence(sim, { until: 0.1, dt: 0.002, ns: [6, 12, 24] });
    expect(errors[0]).toBeGreaterThan(1e-4);
    expect(errors[2]).toBeLessThan(1e-9);
  });
});

test.each([
  [
    { mobility: '1 - phi^2' },
    /mobility, character 5: mobility cannot depend on a field.*constant coefficients/,
  ],
  [{ linear: 'x*k2' }, /linear cannot depend on a field, on position/],
  [{ source: 'phi' }, /a source cannot depend on a field/],
  [{ potential: 't*phi' }, /cannot depend on time/],
  [{ flow: 'conservd' }, /unknown name 'conservd'/],
  [{ flow: '1 - k2' }, /flow symbol of phi is negative/],
  [{ mobility: '-1' }, /not negative/],
  [{ linear: 'sqrt(1 - k2)' }, /linear symbol of phi is not finite/],
  [{ potential: 'phi_z^2' }, /uses phi_z, but the grid has 2 dimensions/],
  [{ potential: 'log(phi)' }, /energy of the initial state is not finite/],
  [{ fields: ['u', 'u_x'] }, /different names/],
  [{ fields: ['x'] }, /do not already use/],
  [{ parameters: { phi: 1 } }, /not that of a field/],
  [{ fields: ['u'], linear: { v: 'k2' } }, /has no option 'v'/],
])('gradientFlow(%j) is refused', (options, message) => {
  expect(() => model.gradientFlow(options).grid({ n: 8 }).run({ until: 0 })).toThrow(message);
});
