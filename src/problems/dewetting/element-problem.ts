/**
 * A film by continuous linear elements, on cells that are cut from lower left to upper right. A triangle has the
 * six-point rule of degree 4 and the substrate the two-point Gauss rule, so the energy is integrated exactly.
 */
import { times, type Linear } from '../../compute/combination';
import { Loop } from '../../compute/loop';
import type { Doubles } from '../../compute/workspace';
import { elementMass, SEVEN_POINT } from '../../linalg/mixed-stencil';
import { Multigrid } from '../../linalg/multigrid';
import type { Grid } from '../../spaces/grid';
import type { Vector } from '../problem';
import { mobilityAt, POWERS, type FilmFlow } from './film-problem';
import { VertexProblem } from './vertex-problem';

/** The weight of each of three points, whose barycentric coordinates are (1 - 2 s, s, s) in turn. */
const RULE = [
  { weight: 0.22338158967801147, s: 0.4459484909159649 },
  { weight: 0.10995174365532187, s: 0.09157621350977074 },
];
const GAUSS = [0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6];

/** The mean over a triangle, of a formula in the value at a point and in the hat function there of any corner. */
function mean(
  corners: readonly string[],
  integrand: (u: string, hat: (corner: string) => number) => string,
): string {
  const terms = RULE.flatMap(({ weight, s }) =>
    corners.map((near) => {
      const u = `(${s}*(${corners.join(' + ')}) + ${1 - 3 * s}*${near})`;
      return `${weight}*(${integrand(u, (corner) => (corner === near ? 1 - 2 * s : s))})`;
    }),
  );
  return `(${terms.join(' + ')})`;
}

const [LOWER, UPPER] = [
  ['u', 'uE', 'uNE'],
  ['u', 'uN', 'uNE'],
];
const density = (u: string): string => `(${u}^2 - 1)^2/4 - beta/2*${u}^2`;
const loadOn = (corner: string, triangle: readonly string[]): string =>
  mean(triangle, (u, hat) => `${hat(corner)}*(${u}*(${u}^2 - 1 - beta))`);

/** These run over the cells, each at its lower left node. `area` is that of a triangle, or 0 where no cell starts. */
const POTENTIAL = new Loop({ sum: { energy: `area*(${mean(LOWER, density)} + ${mean(UPPER, density)})` } });
const LOADS = new Loop({
  store: {
    toSW: `area*(${loadOn('u', LOWER)} + ${loadOn('u', UPPER)})`,
    toNE: `area*(${loadOn('uNE', LOWER)} + ${loadOn('uNE', UPPER)})`,
    toSE: `area*${loadOn('uE', LOWER)}`,
    toNW: `area*${loadOn('uN', UPPER)}`,
  },
});
const MOBILITIES = POWERS.map((power) => {
  const [lower, upper] = [LOWER, UPPER].map(
    (triangle) => `area*${mean(triangle, (u) => mobilityAt(u, power))}`,
  );
  return new Loop({ store: { lower, upper } });
});
/** A node collects from the cells around it, and an edge from the triangles on its two sides. */
const COLLECT = new Loop({
  store: {
    load: 'toSW + fromW + fromS + fromSW',
    aE: 'alongX*(lower + upperS)',
    aN: 'alongY*(upper + lowerW)',
  },
});
const LUMP = new Loop({ store: { h: '2*(sx*(kE + kW) + sy*(kN + kS) + hNE + hSW)' } });
const MASS = new Loop({ store: { out: elementMass('u') } });

export class ElementProblem extends VertexProblem {
  /** The integral of each hat function. It is the trapezoid weight, except in the four corners. */
  readonly weights: Doubles;
  protected readonly multigrid: Multigrid;
  private readonly constants: Record<'sx' | 'sy' | 'beta', number>;
  private readonly cells: Readonly<Record<string, Doubles>>;

  /** `beta` is the stabiliser, which is moved from E1 into L. */
  constructor(flow: FilmFlow, grid: Grid, beta: number) {
    super(flow, grid);
    const [[nx, ny], [hx, hy], { d, h, hd }] = [grid.shape, grid.spacing, this.coefficients];
    const [sx, sy] = [hx, hy].map((spacing) => (spacing / flow.epsilon) ** 2 / 12);
    this.constants = { sx, sy, beta };
    const area = this.tabulate(this.vector(), this.intervals(0, hx), this.intervals(1, hy / 2));
    const [toNE, toSE, toNW, lower, upper] = Array.from({ length: 5 }, () => this.padded());
    this.cells = {
      ...{ area, toSW: this.vector(), toNE: toNE.own, toSE: toSE.own, toNW: toNW.own },
      ...{ fromW: toSE.at(-ny), fromS: toNW.at(-1), fromSW: toNE.at(-ny - 1) },
      ...{ lower: lower.own, upper: upper.own, lowerW: lower.at(-ny), upperS: upper.at(-1) },
    };
    this.weights = h.own;
    this.assign(hd.own, times(1 / 6, area));
    LUMP.run({ ...this.operands, sx, sy });
    this.assign(d.own, times(beta, h.own));
    this.multigrid = new Multigrid(this.workspace, nx, ny, SEVEN_POINT, this.constants);
    this.commit('kx', 'ky', 'd', 'h', 'hd');
  }

  /** Sets `out = C u`, where `u' C u` is the integral of `u^2`. */
  mass(u: Linear, out: Vector): void {
    MASS.run({ ...this.around(u), ...this.constants, out });
  }

  /** The integral of `(u^2 - 1)^2/4 - beta u^2/2`, and the energy of the substrate. */
  nonlinearEnergy(u: Linear, beta = 0): number {
    let { energy } = POTENTIAL.run({ ...this.around(u), area: this.cells.area, beta });
    this.alongWall((value, weight) => (energy += weight * (value ** 3 / 3 - value)));
    return energy;
  }

  /**
   * Sets `load` to the gradient of E1 in the nodal values, and the system's A to tau times the stiffness matrix with
   * the mobility at `u`.
   */
  assemble(u: Linear, tau: number, load: Vector): void {
    const [{ power, mobilityFloor }, [hx, hy], [, ny]] = [this.flow, this.grid.spacing, this.grid.shape];
    const operands = { ...this.around(u), ...this.cells, beta: this.constants.beta, M0: mobilityFloor, load };
    LOADS.run(operands);
    MOBILITIES[power].run(operands);
    COLLECT.run({ ...operands, alongX: tau / hx ** 2, alongY: tau / hy ** 2 });
    this.commit('ax', 'ay');
    const out = load.view();
    this.alongWall((value, weight, left, s) => {
      out[left] += weight * (1 - s) * (value ** 2 - 1);
      out[left + ny] += weight * s * (value ** 2 - 1);
    });
  }

  /** Visits the Gauss points of the operand `u`, each the share `s` of the way from the node `left` to the next. */
  private alongWall(visit: (value: number, weight: number, left: number, s: number) => void): void {
    const [u, [, ny], weight] = [
      this.operands.u.view(),
      this.grid.shape,
      (this.wetting * this.grid.spacing[0]) / 2,
    ];
    for (let left = 0; left + ny < u.length; left += ny) {
      for (const s of GAUSS) visit((1 - s) * u[left] + s * u[left + ny], weight, left, s);
    }
  }
}
