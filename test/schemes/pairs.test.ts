/** Every registered scheme, in every variant, on every registered model that it accepts. */
import { model, type Run } from '../../src';
import { columnName } from '../../src/schemes/observations';
import { chooseScheme, SCHEMES } from '../../src/schemes/registry';
import { choicesOf } from '../../src/simulation/simulation';
import { errorOf, sizeOf } from '../../src/studies/trial';
import { caseFor } from './suite';

/** Differences below this share of the solution are too near rounding to give a rate. */
const FLOOR = 3e-12;
const MOST_HALVINGS = 6;

const largest = (values: number[]) => Math.max(...values.map(Math.abs));

/**
 * The rates of successive differences as the step is halved, until two in a row are near `order`.
 * A scheme of lower order never gets there.
 */
function measuredRates(run: (dt: number) => Run, dt: number, order: number): number[] {
  const rates: number[] = [];
  const settled = () => rates.length > 1 && rates.slice(-2).every((rate) => Math.abs(rate - order) < 0.25);
  let [coarse, last] = [run(dt), NaN];
  for (let halvings = 1; halvings <= MOST_HALVINGS && !settled(); halvings++) {
    const fine = run(dt / 2 ** halvings);
    const difference = errorOf(coarse, fine, 'l2');
    if (difference < FLOOR * sizeOf(fine, 'l2')) break;
    if (halvings > 1) rates.push(Math.log2(last / difference));
    [coarse, last] = [fine, difference];
  }
  return rates;
}

describe.each(Object.keys(model))('%s', (name) => {
  const { smooth, rough, dt, longDt = 10 * dt, options: extra = {}, slack = 1e-11 } = caseFor(name);
  const equation = choicesOf(smooth).model;
  const pairs = SCHEMES.filter((scheme) => scheme.accepts(equation)).flatMap((scheme) =>
    scheme.variants.map((variant) => ({
      label: `${scheme.name} ${Object.values(variant).join(' ')}`,
      scheme,
      variant,
    })),
  );

  test('has a scheme, and no two of one name', () => {
    expect(pairs.length).toBeGreaterThan(0);
    for (const { scheme } of pairs) expect(chooseScheme(equation, scheme.name, {}).scheme).toBe(scheme);
  });

  describe.each(pairs)('$label', ({ scheme, variant }) => {
    const options = { ...variant, ...extra[scheme.name] };
    const { order, decreasing, keepsMass, stepShare } = scheme.traits(options);
    const [fromSmooth, fromRough] = [smooth, rough].map((start) =>
      start.scheme(scheme.name as never, options as never),
    );

    test(`has order ${order}`, () => {
      const rates = measuredRates(
        (step) => fromSmooth.run({ dt: step, until: (order > 4 ? 16 : 8) * dt, record: 1000 }),
        dt,
        order,
      );
      expect(rates.at(-1)).toBeGreaterThan(order - 0.25);
      expect(rates.at(-1)).toBeLessThan(order + 0.75);
    });

    if (decreasing) {
      test(`never lets ${decreasing} rise, on rough data at short and long steps`, () => {
        for (const step of [dt * stepShare, longDt * stepShare]) {
          const values = fromRough.run({ dt: step, until: 12 * step, record: 1 }).history[decreasing];
          const rise = Math.max(...values.slice(1).map((value, i) => value - values[i]));
          expect(rise).toBeLessThanOrEqual(slack * largest(values));
          expect(values.at(-1)).toBeLessThan(values[0]);
        }
      });
    }

    const step = dt * stepShare;
    if (keepsMass && equation.conserved.length > 0) {
      test('keeps the mass', () => {
        const { history, fields } = fromRough.run({ dt: step, until: 12 * step, record: 1 });
        for (const conserved of equation.conserved) {
          const mass = history[columnName('mass', conserved, equation.fields)];
          const scale = fields[conserved].norm('max') * fields[conserved].grid.volume;
          const last = caseFor(name).ownQuadrature?.includes(scheme.name)
            ? []
            : [fields[conserved].integral()];
          expect(largest([...mass, ...last].map((value) => value - mass[0]))).toBeLessThan(slack * scale);
        }
      });
    }

    test('continues bit for bit, from within the start-up and after it', () => {
      const whole = fromRough.run({ dt: step, until: 8 * step });
      const parts = fromRough
        .run({ dt: step, until: step })
        .continue({ until: 6 * step })
        .continue({ until: 8 * step });
      for (const key of equation.fields) expect(parts.fields[key].values).toEqual(whole.fields[key].values);
      expect(parts.curves).toEqual(whole.curves);
      expect(parts.history.modifiedEnergy).toEqual(whole.history.modifiedEnergy);
    });
  });
});
