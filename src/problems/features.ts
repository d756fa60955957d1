/**
 * The way between a vector of coefficients and the grid values (features) that the potential depends on.
 *
 * Features are linear in the vector. So each vector's are kept until it changes, and those of a combination,
 * such as an extrapolation from earlier steps, cost no transform.
 */
import { mapLinear, type Linear } from '../compute/combination';
import { Loop } from '../compute/loop';
import type { Doubles } from '../compute/workspace';
import type { SpectralSpace } from '../spaces/spectral';
import type { Feature } from './flow';
import type { Vector } from './problem';

const LAPLACIAN = new Loop({ store: { out: '-k2*u' } });
const ACCUMULATE = new Loop({ store: { out: 'before + term' } });
const ACCUMULATE_LAPLACIAN = new Loop({ store: { out: 'before - k2*term' } });

export class Features {
  private readonly known = new Map<Vector, { version: number; values: Doubles[] }>();
  private k2?: Doubles;

  constructor(
    private readonly space: SpectralSpace,
    readonly list: readonly Feature[],
    private readonly fieldCount: number,
  ) {}

  /** Feature number `index` of a vector. */
  values(u: Vector, index: number): Doubles {
    let entry = this.known.get(u);
    if (!entry) this.known.set(u, (entry = { version: -1, values: this.list.map(() => this.space.array()) }));
    if (entry.version !== u.version) {
      for (const [i, feature] of this.list.entries()) this.evaluate(feature, u, entry.values[i]);
      entry.version = u.version;
    }
    return entry.values[index];
  }

  /** Adds the features of `u` to the operands of a loop, under their names and an optional suffix. */
  bind<Operands extends Record<string, Linear | number>>(
    u: Linear,
    operands: Operands,
    suffix = '',
  ): Operands {
    for (let i = 0; i < this.list.length; i++) {
      (operands as Record<string, Linear>)[this.list[i].name + suffix] = mapLinear(u, (array) =>
        this.values(array, i),
      );
    }
    return operands;
  }

  /** The adjoint: from an array for each feature to a vector. It turns a density's partial derivatives into its variation. */
  gather(partials: readonly Doubles[], out: Vector): void {
    const { space } = this;
    for (const [i, { field, kind }] of this.list.entries()) {
      const part = out.part(field, this.fieldCount);
      const isFirst = this.list[i - 1]?.field !== field;
      const slope = typeof kind === 'number' ? kind : -1;
      if (isFirst && kind !== 'laplacian') {
        space.transform.analyse(partials[i], part, slope);
        continue;
      }
      const term = space.array();
      space.transform.analyse(partials[i], term, slope);
      const operands = { out: part, before: isFirst ? 0 : part, term };
      if (kind === 'laplacian') ACCUMULATE_LAPLACIAN.run({ ...operands, k2: (this.k2 ??= space.k2()) });
      else ACCUMULATE.run(operands);
      space.workspace.release(term);
    }
  }

  forget(u: Vector): void {
    for (const values of this.known.get(u)?.values ?? []) this.space.workspace.release(values);
    this.known.delete(u);
  }

  private evaluate({ field, kind }: Feature, u: Vector, out: Doubles): void {
    const { space } = this;
    const part = u.part(field, this.fieldCount);
    if (kind !== 'laplacian') return space.transform.synthesise(part, out, kind === 'value' ? -1 : kind);
    const laplacian = space.array();
    LAPLACIAN.run({ out: laplacian, u: part, k2: (this.k2 ??= space.k2()) });
    space.transform.synthesise(laplacian, out);
    space.workspace.release(laplacian);
  }
}
