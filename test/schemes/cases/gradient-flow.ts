import { field, model } from '../../../src';
import type { Cases } from '../suite';

export const cases: Cases = {
  // Two coupled fields with different flows, a potential in a gradient, and walls along one axis.
  gradientFlow() {
    const base = model
      .gradientFlow({
        fields: ['u', 'v'],
        linear: { u: '0.1*k2', v: '0.05*k2 + 0.01*k2^2' },
        flow: { u: 'conserved', v: 'l2' },
        mobility: { u: 0.3 },
        potential: '(u^2 - 1)^2/4 + (v^2 - 1)^2/4 + a*u^2*v^2 + a*log1p(v_grad2)',
        parameters: { a: 0.1 },
      })
      .grid({ n: [10, 9], size: [7, 4], boundary: ['periodic', 'no-flux'] });
    return {
      smooth: base.initial({
        u: '0.2 + 0.3*sin(2*pi*x/7)*cos(pi*y/4)',
        v: '0.1 + 0.4*cos(2*pi*x/7) + 0.1*cos(pi*y/2)',
      }),
      rough: base.initial({
        u: field.noise({ mean: 0.2, amplitude: 0.4 }),
        v: field.noise({ amplitude: 0.4 }),
      }),
      dt: 0.05,
    };
  },
};
