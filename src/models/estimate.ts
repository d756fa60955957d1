/** Defaults for a flow that is known only by its formulas, from its linearisation about uniform states of size up to 1. */
import { derivative } from '../compute/derivative';
import { namesIn, substitute, type Expression } from '../compute/expression';
import { featuresOf, namesOf, potentialIn, type Feature, type Flow } from '../problems/flow';
import { noise } from '../spaces/noise';
import type { ModelDefaults } from './model';

const SIZE = 2 * Math.PI;
const POINTS = 128;
const STATES = [0, 0.25, -0.25, 0.5, -0.5, 0.75, -0.75, 0.95, -0.95, 1, -1];
const WAVENUMBERS_SQUARED = [0, ...Array.from({ length: 93 }, (_, i) => 2 ** (i / 4 - 10))];
const MOST_STEPS = 3000;

/** The value with every name set to `value`. */
function valueAt(expression: Expression, value: number): number {
  return substitute(
    expression,
    Object.fromEntries(namesIn(expression).map((name) => [name, value])),
  ) as number;
}

/** The largest of 1, 2 or 5 times a power of ten that is at most `value`. */
export function roundDown(value: number): number {
  const [digits, exponent] = (value * (1 + 1e-9)).toExponential().split('e');
  return Number(`${[5, 2, 1].find((digit) => digit <= Number(digits))}e${exponent}`);
}

const largest = (values: number[]): number => Math.max(0, ...values.filter(Number.isFinite));

/** A feature's own symbol, squared. */
const weight = ({ kind }: Feature, k2: number): number =>
  kind === 'value' ? 1 : kind === 'laplacian' ? k2 * k2 : k2;

export function estimateDefaults(flow: Flow): ModelDefaults {
  const potential = potentialIn(flow, 1);
  const curvatures = featuresOf(potential, namesOf(flow), 1).map((feature) => {
    const second = derivative(derivative(potential, feature.name), feature.name);
    const values = STATES.map((state) => valueAt(second, state));
    return { feature, convex: largest(values), concave: largest(values.map((value) => -value)) };
  });
  const rates = flow.fields.flatMap((field, index) =>
    WAVENUMBERS_SQUARED.map((k2) => {
      const [G, L] = [valueAt(field.flow, k2), valueAt(field.linear, k2)];
      const own = curvatures.filter(({ feature }) => feature.field === index);
      const total = (side: 'convex' | 'concave'): number =>
        own.reduce((sum, c) => sum + c[side] * weight(c.feature, k2), 0);
      // BDF2 with an extrapolated term of curvature c is stable while dt G (3c - L) < 4.
      return { growth: G * (total('concave') - L), stiffness: (G * (3 * total('convex') - L)) / 4 };
    }),
  );
  const growth = largest(rates.map((rate) => rate.growth));
  const stiffness = largest(rates.map((rate) => rate.stiffness));
  const span = growth > 0 ? 25 / growth : 1;
  const dt = roundDown(Math.min(span / 200, 0.5 / stiffness));
  const stabilizer = largest(
    curvatures.filter(({ feature }) => feature.kind !== 'laplacian').map((c) => c.convex),
  );
  return {
    grid: { size: SIZE },
    spacing: SIZE / POINTS,
    initial: Object.fromEntries(flow.fields.map(({ name }) => [name, noise()])),
    dt,
    until: roundDown(Math.min(span, MOST_STEPS * dt)),
    scheme: {
      name: flow.constraints.length > 0 ? 'constrained-sav' : 'sav',
      options: { stabilizer: Number(stabilizer.toPrecision(3)) },
    },
  };
}
