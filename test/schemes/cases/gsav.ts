import { field, model } from '../../../src';
import type { Cases } from '../suite';

export const cases: Cases = {
  // Long waves only, since no scheme shows its order before the step resolves the fastest oscillation.
  modifiedPhaseFieldCrystal() {
    const base = model
      .modifiedPhaseFieldCrystal({ damping: 2, inertia: 1.5, mobility: 0.8 })
      .grid({ n: [10, 9], size: [28, 24] });
    return {
      smooth: base.initial({
        phi: '0.1 + 0.3*cos(pi*x/7)*sin(pi*y/12) + 0.1*sin(pi*x/14)',
        psi: '0.05*cos(pi*y/6)',
      }),
      rough: base.initial({ phi: field.noise({ mean: 0.1, amplitude: 0.4 }), psi: field.noise() }),
      dt: 0.2,
    };
  },
};
