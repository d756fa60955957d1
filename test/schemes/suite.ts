/** The problems on which the suite tries each pair of model and scheme. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { field, model, type Simulation } from '../../src';
import { choicesOf } from '../../src/simulation/simulation';

export interface Case {
  /** The model on a small rectangular grid, from smooth data. */
  smooth: Simulation;
  /** The same from rough data. */
  rough: Simulation;
  /** A step at which the error from smooth data is already near its asymptotic rate. */
  dt: number;
  /** A step beyond accuracy, at which the energy law is tried. Default: 10 dt. */
  longDt?: number;
  /** Options that a scheme needs here, by its name. */
  options?: Record<string, object>;
  /** The relative drift of mass and rise of energy that rounding or an iterative solver may cause. Default: 1e-11. */
  slack?: number;
  /** The schemes that integrate by another rule than their fields do, as elements do in the corners. */
  ownQuadrature?: string[];
}

/** A module in ./cases exports `cases`: for the models that the general case does not suit, one of their own. */
export type Cases = Record<string, () => Case>;

/** A piece of the model's default problem: 12 x 9 points at under a third of the default resolution. */
function generalCase(bare: Simulation): Case {
  const { fields, defaults } = choicesOf(bare).model;
  const size = [40 * defaults.spacing, 32 * defaults.spacing];
  const small = bare.grid({ n: [12, 9], size });
  const [X, Y] = [`2*pi*x/${size[0]}`, `2*pi*y/${size[1]}`];
  const each = <T>(start: (i: number) => T) => Object.fromEntries(fields.map((name, i) => [name, start(i)]));
  return {
    smooth: small.initial(each((i) => `0.1 + 0.3*cos(${X} + ${i})*sin(${Y}) + 0.1*sin(${X})`)),
    rough: small.initial(each(() => field.noise({ mean: 0.1, amplitude: 0.4 }))),
    dt: defaults.dt,
  };
}

const special: Cases = Object.assign(
  {},
  ...readdirSync(join(__dirname, 'cases')).map((file) => jest.requireActual(`./cases/${file}`).cases),
);

export function caseFor(name: string): Case {
  return special[name]?.() ?? generalCase(model[name as keyof typeof model]());
}
