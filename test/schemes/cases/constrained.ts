import { field, model } from '../../../src';
import type { Cases } from '../suite';

export const cases: Cases = {
  vesicle() {
    const base = model.vesicle({ epsilon: 1 }).grid({ n: [12, 9], size: [12, 8], origin: 0 });
    return {
      smooth: base.initial('0.1 + 0.5*cos(pi*x/6)*sin(pi*y/4) + 0.3*sin(pi*x/6)'),
      rough: base.initial(field.noise({ mean: 0.1, amplitude: 0.4 })),
      dt: 0.01,
    };
  },

  // The overlap grows from this start. While it shrinks slowly, approach 3 has only first order.
  optimalPartition() {
    const base = model
      .optimalPartition({ count: 2, epsilon: 1 })
      .grid({ n: [8, 5], size: [4, 3], origin: 0 });
    const noise = field.noise({ mean: 0.5, amplitude: 0.4 });
    return {
      smooth: base.initial({ phi1: '1 + 1.2*cos(pi*x/2)', phi2: '1 - 1.1*cos(pi*x/2) + 0.1*sin(2*pi*y/3)' }),
      rough: base.initial({ phi1: noise, phi2: noise }),
      dt: 0.01,
    };
  },
};
