/**
 * The stabilised semi-implicit scheme of Jiang, Bao, Thompson and Srolovitz, Acta Mater. 60, 5578 (2012), equation
 * (4.1). The whole flow is explicit, and two terms with constant coefficients damp the change d = phi^{n+1} - phi^n:
 *
 *     d/dt = div(M^n grad mu^n) - A epsilon^2 Lap^2 d + S Lap d
 *
 * There is no energy law. The mass is kept. It has no BDF2 form here: stabilised in the same way, that rings and blows up.
 *
 * Departures: the mobility has an absolute value, without which the scheme blows up once phi passes 1; and the
 * vertical flux is taken between neighbouring layers and is 0 at the wall, where the paper sets phi_zzz = 0.
 */
import { CosineProblem } from '../../problems/dewetting/cosine-problem';
import { nonNegative } from '../../support/check';
import type { MultistepOptions } from '../method';
import { filmScheme } from './film-scheme';

export interface FilmSemiImplicitOptions extends MultistepOptions<'bdf1'> {
  /** For a film: S, the factor of `Lap (phi_new - phi_old)`. It allows long steps, but slows the film as `S dt` grows. Default: 1, or 2 if `power` is 0. */
  stabilizer?: number;
  /** For a film: A, the factor of `epsilon^2 Lap^2 (phi_new - phi_old)`. Default: 0.5, or 1 if `power` is 0. */
  biharmonic?: number;
}

export const filmSemiImplicit = filmScheme<
  'semi-implicit',
  FilmSemiImplicitOptions,
  Record<never, number>,
  CosineProblem
>({
  name: 'semi-implicit',
  title: 'Stabilised semi-implicit, cosine series',
  about: {
    law: 'None. It keeps the mass.',
    cost: '7 transforms along the substrate (9 in 3D), and a pentadiagonal solve for each mode.',
    advice: 'For a film, by far the cheapest step, and the only scheme for 3D or periodic sides.',
  },
  steppers: ['bdf1'],
  checks: { biharmonic: nonNegative },
  points: 'spectral',
  hasDynamicContact: false,
  hasNodalMobility: true,
  perPoint: 16,
  discretisation: CosineProblem,
  defaults: {},
  laterDefaults: ({ power }) =>
    power > 0 ? { stabilizer: 1, biharmonic: 0.5 } : { stabilizer: 2, biharmonic: 1 },
  method(problem, { stabilizer: S, biharmonic: A }) {
    const rhs = problem.vector();
    return {
      start: () => ({}),
      step({ dt, phi }, next) {
        problem.flowAt(phi, rhs);
        problem.addSolution(next.phi, phi, [1 / dt, S, A * problem.flow.epsilon ** 2], rhs);
        return {};
      },
    };
  },
});
