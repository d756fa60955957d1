import { field, model } from '../../../src';
import type { Cases } from '../suite';

export const cases: Cases = {
  // The potential sees slopes, so the heights must suit the spacing.
  thinFilm() {
    const base = model.thinFilm({ epsilon: 0.3 }).grid({ n: [12, 9], size: [12, 8] });
    return {
      smooth: base.initial('0.1 + 0.6*cos(pi*x/6)*sin(pi*y/4) + 0.3*sin(pi*x/6)'),
      rough: base.initial(field.noise({ mean: 0.1, amplitude: 0.2 })),
      dt: 0.02,
    };
  },
};
