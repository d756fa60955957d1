import { field, model } from '../../../src';
import type { Cases } from '../suite';

export const cases: Cases = {
  copolymerBlend() {
    const base = model.copolymerBlend({ epsilonU: 0.8, epsilonV: 0.6, sigma: 0.1, mobilityV: 0.5 });
    const small = base.grid({ n: [10, 9], size: [14, 12] });
    const noise = field.noise({ mean: 0.1, amplitude: 0.4 });
    return {
      smooth: small.initial({ u: '0.1 + 0.3*cos(pi*x/7)*sin(pi*y/6)', v: '0.2*sin(pi*x/7) - 0.1' }),
      rough: small.initial({ u: noise, v: noise }),
      dt: 0.05,
    };
  },

  navierStokes() {
    const base = model
      .navierStokes({ viscosity: 0.05 })
      .grid({ n: [10, 9], size: [2 * Math.PI, 4 * Math.PI] });
    const noise = field.noise({ mean: 0.1, amplitude: 0.4 });
    return {
      smooth: base.initial({ u: '0.2 + sin(y/2) + 0.3*cos(x + y)', v: '0.5*cos(x)' }),
      rough: base.initial({ u: noise, v: noise }),
      dt: 0.05,
    };
  },
};
