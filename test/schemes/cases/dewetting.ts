import { field, model } from '../../../src';
import type { Cases } from '../suite';

export const cases: Cases = {
  dewetting() {
    const base = model.dewetting({ epsilon: 0.3, contactAngle: 2 }).grid({ n: [9, 6], size: [4, 3] });
    const exactly = { solverTolerance: 1e-13 };
    return {
      smooth: base.initial('0.1 + 0.4*cos(pi*x/4)*cos(pi*y/3) + 0.2*cos(pi*x/2)'),
      rough: base.initial(field.noise({ mean: 0.1, amplitude: 0.9 })),
      dt: 0.001,
      longDt: 10,
      // A large offset would leave the energy of 'sav' to rounding.
      options: { ieq: exactly, sav: { ...exactly, offset: 200 } },
      ownQuadrature: ['sav'],
    };
  },
};
