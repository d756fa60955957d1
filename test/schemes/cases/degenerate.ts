import { field, model } from '../../../src';
import type { Cases } from '../suite';

export const cases: Cases = {
  degenerateCahnHilliard() {
    const base = model.degenerateCahnHilliard({ epsilon: 0.5 }).grid({ n: [8, 6], size: [6, 5] });
    return {
      smooth: base.initial('0.1 + 0.3*cos(pi*x/3)*cos(pi*y/5) + 0.1*cos(pi*x/6)'),
      rough: base.initial(field.noise({ mean: 0.1, amplitude: 0.85 })),
      dt: 0.02,
      longDt: 100,
    };
  },
  surfaceDiffusion() {
    const base = model.surfaceDiffusion({ epsilon: 0.5, form: 'm' }).grid({ n: [12, 9], size: [6, 5] });
    return {
      smooth: base.initial('0.5 + 0.2*cos(pi*x/3)*sin(2*pi*y/5) + 0.1*sin(pi*x/3)'),
      rough: base.initial(field.noise({ mean: 0.5, amplitude: 0.4 })),
      dt: 0.002,
      longDt: 100,
    };
  },
  quadraticFlow() {
    const base = model.quadraticFlow({
      A: [
        [1, 0.5, 0],
        [0, 2, -1],
        [0.3, 0, 1],
        [1, 1, 1],
      ],
      b: [1, 0, -1, 2],
    });
    return { smooth: base, rough: base.initial(field.noise({ amplitude: 5 })), dt: 0.02, longDt: 100 };
  },
};
