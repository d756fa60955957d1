/** The integral of a pointwise function of the fields and their derivatives, and its exact discrete gradient. */
import type { Linear } from '../compute/combination';
import { derivative } from '../compute/derivative';
import { add, namesIn, square, type Expression } from '../compute/expression';
import { Loop } from '../compute/loop';
import { AXIS_NAMES } from '../spaces/grid';
import type { Features } from './features';
import { featuresOf, type Feature } from './flow';
import { NonFinite, type Functional, type Vector } from './problem';

/** A sum of squares beyond which a state has blown up, even if the integral is still finite. */
const BLOWN_UP = 1e200;

export class DensityIntegral implements Functional {
  /** The features that the density uses. One that uses none still looks at the first field, to notice a blow-up. */
  readonly uses: readonly Feature[];
  private readonly cell: number;
  private readonly usesCoordinates: boolean;
  private readonly partialNames: string[];
  private readonly valueLoop: Loop<'total'>;
  private readonly gradientLoop: Loop<'total' | 'size'>;

  /** `density` has its `_grad2` written out. */
  constructor(
    private readonly features: Features,
    fields: readonly string[],
    readonly density: Expression,
  ) {
    const { grid } = features.space;
    const used = featuresOf(density, fields, grid.dimension);
    this.uses = used.length > 0 ? used : [{ name: fields[0], field: 0, kind: 'value' }];
    this.cell = grid.volume / grid.points;
    this.usesCoordinates = AXIS_NAMES.some((axis) => namesIn(density).includes(axis));
    this.partialNames = this.uses.map(({ name }) => `d/d ${name}`);
    this.valueLoop = new Loop({ sum: { total: density } });
    this.gradientLoop = new Loop({
      store: Object.fromEntries(
        this.uses.map(({ name }, i) => [this.partialNames[i], derivative(density, name)]),
      ),
      sum: { total: density, size: add(...this.uses.map(({ name }) => square(name))) },
    });
  }

  /** The operands for any loop over the names in the density, at `u`. */
  operands(u: Linear): Record<string, Linear | number> {
    const operands: Record<string, Linear> = this.usesCoordinates
      ? { ...this.features.space.coordinates() }
      : {};
    for (const feature of this.uses) operands[feature.name] = this.features.of(u, feature);
    return operands;
  }

  value(u: Linear): number {
    return this.cell * this.valueLoop.run(this.operands(u)).total;
  }

  gradient(u: Linear, out: Vector): number {
    const { space } = this.features;
    const operands = this.operands(u);
    const isSingle = this.uses.length === 1 && out.length === space.grid.points;
    const staged = isSingle ? space.transform.staging(out) : undefined;
    const partials = this.partialNames.map((name) => (operands[name] = staged ?? space.array()));
    const { total, size } = this.gradientLoop.run(operands);
    this.features.gather(this.uses, partials, out);
    if (!staged) for (const partial of partials) space.workspace.release(partial);
    if (!Number.isFinite(total) || !(size < BLOWN_UP)) throw new NonFinite();
    return this.cell * total;
  }
}
