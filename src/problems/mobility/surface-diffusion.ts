/**
 * The M-CH and NMN-CH models in a spectral space. With the convex splitting of the paper's Section 4,
 *
 *     H = -Lap + alpha/epsilon^2,    f = (W'(u^n) - alpha u^n)/epsilon^2,    K1 = -m Lap + beta.
 *
 * These are the L, N and G of a flow with constant coefficients, so only K2 = K1 - K is new. A vector holds coefficients.
 */
import type { Linear } from '../../compute/combination';
import { add, multiply } from '../../compute/expression';
import { Loop } from '../../compute/loop';
import { parse } from '../../compute/parse';
import type { Fields } from '../../spaces/field';
import type { Grid } from '../../spaces/grid';
import type { Feature } from '../flow';
import { energy, type Vector } from '../problem';
import { SpectralProblem } from '../spectral-problem';
import type { SplitFlow } from './split-flow';

export interface SurfaceDiffusionData {
  readonly epsilon: number;
  readonly form: 'm' | 'nmn';
}

export interface Splitting {
  readonly alpha: number;
  readonly m: number;
  readonly beta: number;
}

const PHI: Feature = { name: 'phi', field: 0, kind: 'value' };

const PRODUCT = new Loop({ store: { out: 'a*b' } });
const SUBTRACT = new Loop({ store: { out: 'K1*mu - K' } });
const TWICE_J1 = new Loop({ sum: { total: 'K1*mu^2' } });
const M_FLUX = new Loop({ store: { slope: '36*(u*(1 - u))^2*slope' } });
const ROOT_OF_M = new Loop({ store: { s: 'sqrt((u*(1 - u))^2 + epsilon^2)' } });
const NMN_TERM = new Loop({ store: { mu: '-minusLapS/s*mu' } });
const ADD_PRODUCT = new Loop({ store: { sum: 'sum + a*b' } });

/** Gauss-Legendre nodes and weights on [-1, 1]. */
const GAUSS = [-1, 1].flatMap((side) => [
  [side * 0.2386191860831969, 0.467913934572691],
  [side * 0.6612093864662645, 0.3607615730481386],
  [side * 0.932469514203152, 0.1713244923791704],
]);

/** The integral of sqrt(M) from 0 to `end`, for NMN-CH. */
function primitive(end: string): string {
  const root = (u: string): string => `sqrt((${u}*(1 - ${u}))^2 + epsilon^2)`;
  return `${end}/2*(${GAUSS.map(([node, weight]) => `${weight}*${root(`${(1 + node) / 2}*${end}`)}`).join(' + ')})`;
}

const VOLUME = new Loop({ sum: { total: primitive('u') } });

export class SurfaceDiffusionFlow implements SplitFlow {
  private readonly constant: SpectralProblem;
  private readonly k2: Vector;
  private readonly f: Vector;
  private readonly work: Vector[];
  /** S(1) */
  private readonly fullVolume: number;
  /** The values of the frozen state. */
  private u: Vector;

  constructor(
    private readonly data: SurfaceDiffusionData,
    readonly grid: Grid,
    { alpha, m, beta }: Splitting,
  ) {
    const scale = data.epsilon ** -2;
    const fields = [{ name: 'phi', linear: 'k2', flow: add(multiply(m, 'k2'), beta) }];
    const potentials = [multiply(scale, parse('(phi*(1 - phi))^2/2', { label: 'W' }))];
    this.constant = new SpectralProblem(
      { fields, potentials, constraints: [] },
      { grid, stabilizer: alpha * scale },
    );
    this.fullVolume = parse(primitive('1'), { label: 'S', parameters: { epsilon: data.epsilon } }) as number;
    this.k2 = this.constant.space.k2();
    this.u = this.f = this.vector();
    this.work = Array.from({ length: 4 }, () => this.vector());
  }

  /** P, which is epsilon times the energy whose gradient is mu. */
  energy(u: Vector): number {
    return this.data.epsilon * energy(this.constant, u);
  }

  /** The integral of S(u)/S(1), where S' = sqrt(M) and S(0) = 0. NMN-CH keeps it, because K sqrt(M) = 0. */
  volume(u: Vector): number {
    const { epsilon } = this.data;
    const { total } = VOLUME.run({ u: this.constant.features.values(u, PHI), epsilon });
    return (total / this.fullVolume) * (this.grid.volume / this.grid.points);
  }

  freeze(u: Vector): Vector {
    this.constant.nonlinear(u, this.f);
    this.u = this.constant.features.values(u, PHI);
    return this.f;
  }

  applyH(u: Linear, out: Vector): void {
    PRODUCT.run({ out, a: this.constant.L, b: u });
  }

  applyK2(linear: Linear, out: Vector): void {
    const [mu] = this.work;
    this.assign(mu, linear);
    if (this.data.form === 'm') this.applyM(mu, out);
    else this.applyNMN(mu, out);
    SUBTRACT.run({ out, K1: this.constant.G, mu, K: out });
    this.constant.truncate(out);
  }

  J1(mu: Linear): number {
    return TWICE_J1.run({ K1: this.constant.G, mu }).total / 2;
  }

  solve(out: Vector, tau: number, rhs: Linear, force?: Linear): void {
    this.constant.solve(out, { tau, rhs, force });
  }

  vector(): Vector {
    return this.constant.vector();
  }

  assign(out: Vector, u: Linear): void {
    this.constant.assign(out, u);
  }

  dot(u: Linear, v: Linear): number {
    return this.constant.dot(u, v);
  }

  fromFields(fields: Fields, out: Vector): void {
    this.constant.fromFields(fields, out);
  }

  toFields(u: Vector): Fields {
    return this.constant.toFields(u);
  }

  statistics(u: Vector): { mass: number; min: number; max: number }[] {
    return this.constant.statistics(u);
  }

  roughness(u: Vector): number {
    return this.constant.roughness(u);
  }

  /** K mu = -div(M grad mu), with M = 36 u^2 (1 - u)^2. */
  private applyM(mu: Vector, out: Vector): void {
    const { transform } = this.constant.space;
    const [, slope, term] = this.work;
    for (let axis = 0; axis < this.grid.dimension; axis++) {
      transform.synthesise(mu, slope, axis);
      M_FLUX.run({ slope, u: this.u });
      transform.analyse(slope, axis === 0 ? out : term, axis);
      if (axis > 0) ADD_PRODUCT.run({ sum: out, a: 1, b: term });
    }
  }

  /**
   * K mu = -N div(M grad(N mu)) = -Lap mu + (Lap s / s) mu, with s = sqrt(M) = 1/N. The first form is unstable with
   * spectral derivatives at the paper's resolution. The second is symmetric, and K s = 0 holds on the grid too.
   */
  private applyNMN(mu: Vector, out: Vector): void {
    const { transform } = this.constant.space;
    const [, s, minusLapS, values] = this.work;
    ROOT_OF_M.run({ s, u: this.u, epsilon: this.data.epsilon });
    transform.analyse(s, out);
    PRODUCT.run({ out, a: this.k2, b: out });
    transform.synthesise(out, minusLapS);
    transform.synthesise(mu, values);
    NMN_TERM.run({ mu: values, minusLapS, s });
    transform.analyse(values, out);
    ADD_PRODUCT.run({ sum: out, a: this.k2, b: mu });
  }
}
