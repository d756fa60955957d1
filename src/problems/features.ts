/**
 * The way between a vector of coefficients and the grid values (features) that a density depends on.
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

const ACCUMULATE = new Loop({ store: { out: 'before + term - k2*curved' } });

export class Features {
  private readonly known = new Map<Vector, Map<string, { version: number; values: Doubles }>>();
  private k2?: Doubles;

  constructor(
    readonly space: SpectralSpace,
    private readonly fieldCount: number,
  ) {}

  /** The grid values of a feature of `u`. They are not to be written to. */
  of(u: Linear, feature: Feature): Linear {
    return mapLinear(u, (vector) => this.values(vector, feature));
  }

  values(u: Vector, feature: Feature): Doubles {
    let entries = this.known.get(u);
    if (!entries) this.known.set(u, (entries = new Map()));
    let entry = entries.get(feature.name);
    if (!entry) entries.set(feature.name, (entry = { version: -1, values: this.space.array() }));
    if (entry.version !== u.version) {
      this.evaluate(feature, u, entry.values);
      entry.version = u.version;
    }
    return entry.values;
  }

  /** The adjoint: from an array for each feature to a vector. It turns a density's partial derivatives into its variation. */
  gather(features: readonly Feature[], partials: readonly Doubles[], out: Vector): void {
    const { space } = this;
    for (let field = 0; field < this.fieldCount; field++) {
      const part = out.part(field, this.fieldCount);
      let before: Doubles | 0 = 0;
      for (let i = 0; i < features.length; i++) {
        if (features[i].field !== field) continue;
        const { kind } = features[i];
        const term: Doubles = before === 0 ? part : space.array();
        space.transform.analyse(partials[i], term, typeof kind === 'number' ? kind : -1);
        if (kind === 'laplacian')
          ACCUMULATE.run({ out: part, before, term: 0, k2: this.wavenumbers(), curved: term });
        else if (term !== part) ACCUMULATE.run({ out: part, before, term, k2: 0, curved: 0 });
        if (term !== part) space.workspace.release(term);
        before = part;
      }
      if (before === 0) ACCUMULATE.run({ out: part, before, term: 0, k2: 0, curved: 0 });
    }
  }

  forget(u: Vector): void {
    for (const { values } of this.known.get(u)?.values() ?? []) this.space.workspace.release(values);
    this.known.delete(u);
  }

  private wavenumbers(): Doubles {
    return (this.k2 ??= this.space.k2());
  }

  private evaluate({ field, kind }: Feature, u: Vector, out: Doubles): void {
    const { space } = this;
    const part = u.part(field, this.fieldCount);
    if (kind !== 'laplacian') return space.transform.synthesise(part, out, kind === 'value' ? -1 : kind);
    const laplacian = space.array();
    ACCUMULATE.run({ out: laplacian, before: 0, term: 0, k2: this.wavenumbers(), curved: part });
    space.transform.synthesise(laplacian, out);
    space.workspace.release(laplacian);
  }
}
