/**
 * Exponential time differencing with four Runge-Kutta stages: Cox and Matthews, J. Comput. Phys. 176, 430 (2002).
 * It shares no weights and no auxiliary variable with the other schemes, which makes it an independent reference.
 * With z = -dt G L, f(u, t) = h(t) - G N(u), and p1, p2, p3 the functions (e^z - 1)/z, (p1 - 1)/z, (p2 - 1/2)/z:
 *
 *     a = e^{z/2} u + dt/2 p1(z/2) f(u, t)
 *     b = e^{z/2} u + dt/2 p1(z/2) f(a, t + dt/2)
 *     c = e^{z/2} a + dt/2 p1(z/2) (2 f(b, t + dt/2) - f(u, t))
 *     u^{n+1} = e^z u + dt [(p1 - 3 p2 + 4 p3) f(u) + (2 p2 - 4 p3) (f(a) + f(b)) + (4 p3 - p2) f(c, t + dt)]
 *
 * It has no energy law.
 */
import { combine, plus } from '../compute/combination';
import { Loop } from '../compute/loop';
import type { Vector } from '../problems/problem';
import type { SpectralProblem } from '../problems/spectral-problem';
import type { StabilizerOption } from './method';
import { multistepScheme } from './multistep';

/** p1, p2 and p3 at the operand `z`. Near 0 their quotients cancel, so there they come from the series of p3. */
function phiFunctions(z: string): Record<string, string> {
  let series = '1';
  for (let j = 21; j > 3; j--) series = `(1 + z/${j}*${series})`;
  return {
    z,
    near: 'abs(z) < 1',
    p3: `near ? ${series}/6 : ((expm1(z)/z - 1)/z - 1/2)/z`,
    p2: 'near ? 1/2 + z*p3 : (expm1(z)/z - 1)/z',
    p1: 'near ? 1 + z*p2 : expm1(z)/z',
  };
}

const HALF_STEP = new Loop({ let: phiFunctions('-dt*G*L/2'), store: { decay: 'exp(z)', gain: 'dt/2*p1' } });
const WEIGHTS = new Loop({
  let: phiFunctions('-dt*G*L'),
  store: { w1: 'dt*(p1 - 3*p2 + 4*p3)', w2: 'dt*(2*p2 - 4*p3)', w3: 'dt*(4*p3 - p2)' },
});
const FORCE = new Loop({ store: { out: 'h - G*out' } });
const STAGE = new Loop({ store: { out: 'decay*u + gain*f' } });
const FINISH = new Loop({ store: { out: 'decay^2*u + w1*first + w2*middle + w3*last' } });

export const etdrk4 = multistepScheme<'etdrk4', StabilizerOption, Record<never, number>>({
  name: 'etdrk4',
  title: 'ETDRK4',
  about: {
    law: 'None.',
    cost: '8 transforms.',
    advice: 'An independent reference: fourth order, with the linear term exact and no start-up.',
  },
  steppers: [],
  order: 4,
  checks: {},
  keepsMass: true,
  needs: {
    description: 'a gradient flow whose G and L are diagonal in a spectral basis',
    test: (model) => model.diagonal,
  },
  method(problem) {
    const { G, L } = problem as SpectralProblem;
    const [decay, gain, w1, w2, w3, a, fu, fa, fb, fc] = Array.from({ length: 10 }, () => problem.vector());
    let prepared = 0;
    const f = (u: Vector, time: number, out: Vector): void => {
      problem.nonlinear(u, out);
      FORCE.run({ out, G, h: problem.source(time) ?? 0 });
    };
    return {
      start: () => ({}),
      step({ dt, phi: u, past: [{ time: t }] }, { phi: out }) {
        if (dt !== prepared) {
          HALF_STEP.run({ dt, G, L, decay, gain });
          WEIGHTS.run({ dt, G, L, w1, w2, w3 });
          prepared = dt;
        }
        f(u, t, fu);
        STAGE.run({ out: a, decay, gain, u, f: fu });
        f(a, t + dt / 2, fa);
        STAGE.run({ out, decay, gain, u, f: fa });
        f(out, t + dt / 2, fb);
        STAGE.run({ out, decay, gain, u: a, f: combine([2, -1], [fb, fu]) });
        f(out, t + dt, fc);
        FINISH.run({ out, decay, w1, w2, w3, u, first: fu, middle: plus(fa, fb), last: fc });
        return {};
      },
    };
  },
});
