import { field, model } from '../../../src';
import type { Cases } from '../suite';

const WAVES = '0.3*cos(pi*x/14)*sin(pi*y/12) + 0.1*sin(pi*x/14)';
const GRID = { n: [10, 9], size: [7, 6] };
const WIDE = { n: [10, 9], size: [28, 24] };

export const cases: Cases = {
  // The eighth-order operator is stiff, and Crank-Nicolson shows its order only once the step resolves it.
  twoModeCrystal() {
    const base = model.twoModeCrystal({ r: 0.2 }).grid(WIDE);
    return {
      smooth: base.initial('0.1 + 0.3*cos(pi*x/7)*sin(pi*y/12) + 0.1*sin(pi*x/14)'),
      rough: base.initial(field.noise({ mean: 0.1, amplitude: 0.4 })),
      dt: 0.4,
      // In this wide box the default offset is 1e5 times the energy, and the modified energy carries its rounding.
      slack: 1e-10,
    };
  },

  // Phase 1 spreads between the others, so its Sigma is negative.
  ternaryCahnHilliard() {
    const base = model.ternaryCahnHilliard({ epsilon: 4, sigma23: 2.5, lambda: 2, mobility: 0.3 }).grid(WIDE);
    const noise = field.noise({ mean: 0.3, amplitude: 0.2 });
    return {
      smooth: base.initial({ phi1: `0.3 + (${WAVES})/2`, phi2: '0.4 + 0.2*cos(pi*y/12)' }),
      rough: base.initial({ phi1: noise, phi2: noise }),
      dt: 0.2,
    };
  },

  anisotropicCahnHilliard() {
    const base = model
      .anisotropicCahnHilliard({ epsilon: 1, anisotropy: 0.2, regularization: 0.05, mobility: 0.02 })
      .grid({ n: [10, 9], size: [14, 12] });
    return {
      smooth: base.initial('0.1 + 0.5*cos(pi*x/7)*sin(pi*y/6) + 0.2*sin(pi*x/7)'),
      rough: base.initial(field.noise({ mean: 0.1, amplitude: 0.4 })),
      dt: 0.5,
      longDt: 2,
      options: { gsav: { stabilizer: 4 }, 'r-gsav': { stabilizer: 4 }, csav: { stabilizer: 4 } },
    };
  },

  dendrite() {
    const base = model
      .dendrite({ epsilon: 1, folds: 4, tau: '2 + phi/2', lambda: 1.5, diffusivity: 0.5 })
      .grid({ ...GRID, boundary: ['periodic', 'no-flux'] });
    return {
      smooth: base.initial({ phi: '0.3*cos(pi*y/6) + 0.2*sin(2*pi*x/7)', T: '-0.3 + 0.1*cos(pi*y/3)' }),
      rough: base.initial({ phi: field.noise({ amplitude: 0.6 }), T: field.noise({ mean: -0.3 }) }),
      dt: 0.02,
      options: { ieq: { damping: '4 + 4*k2' } },
    };
  },
};
