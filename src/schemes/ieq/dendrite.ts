/**
 * Stabilised IEQ for a dendrite: Shen and Yang, "The IEQ and SAV approaches and their extensions for a class of highly
 * nonlinear gradient flow systems", equations (4.20) to (4.22). Here w is the density of phi's energy,
 * q ~ sqrt(w + C0), Z = N / sqrt(w + C0), l is the coupling, and Z, P and the relaxation time r are taken at phi*:
 *
 *     r d/tau = -Z q^{n+1} - l P T^{n+1} - S (phi^{n+1} - phi*),    d = phi^{n+1} - phi_a
 *     q^{n+1} = q_a + Z d/2
 *     T^{n+1} = R (T_a + K P d),    R = 1/(1 + tau D k2)
 *
 * The last two lines, put into the first, leave a positive definite system for d.
 *
 * Law, for every dt: ||q||^2 + l ||T||^2 / (2K) does not rise. For BDF2 at equal steps this holds for the mean of its
 * values at level n and at the extrapolation 2 u^n - u^{n-1}, plus the damping's term.
 *
 * Z d/2 is not the pointwise change of sqrt(w + C0), since w depends on the gradient of phi. So the scheme converges
 * to the model only as C0 grows: the error that remains at dt = 0 is proportional to 1/C0.
 *
 * Departure: the paper prints the damping with the opposite sign, with which the scheme blows up.
 */
import { mapLinear, minus, plus, times, type Linear } from '../../compute/combination';
import { add, call, divide, multiply } from '../../compute/expression';
import { Loop } from '../../compute/loop';
import type { Doubles } from '../../compute/workspace';
import type { DendriteProblem } from '../../problems/dendrite';
import { NonFinite } from '../../problems/problem';
import { dampingEnergy, dampingSymbol } from '../damping';
import type { Method, MultistepOptions } from '../method';
import { multistepScheme } from '../multistep';
import type { Scheme } from '../scheme';
import { IEQ_FAMILY, rootChecks, rootDefaults, withField, type RootOptions } from './options';
import { lawEnergy } from './quadratized-flow';
import { VariableSolver } from './solver';
import { checkRoot, Square } from './square';

export type DendriteIeqOptions = Omit<MultistepOptions<'bdf1' | 'bdf2'>, 'stabilizer'> & RootOptions;

type Options = DendriteIeqOptions & MultistepOptions;
type Scalars = { xi: number; iterations: number };

const PRODUCTS = new Loop({ store: { out: 'a*u + b*v' } });
const SYMBOLS = new Loop({
  store: { R: 'kept/(1 + tauD*k2)', D: 'S - least', likeness: 'local + latent*R' },
});
const FORCE = new Loop({ store: { force: 'force + S*lag' } });
const ADVANCE = new Loop({ store: { q: 'qa + Z*d/2', heat: 'P*d' } });
const TEMPERATURE = new Loop({ store: { T: 'R*(Ta + K*heat)' } });

function method(problem: DendriteProblem, options: Required<Options>): Method<Scalars> {
  const { space, potential, grid, heat } = problem;
  const { coupling: l, K } = heat;
  const array = (): Doubles => space.array();
  const [Z, P, local, R, D, likeness, force, d, values, T, work] = Array.from({ length: 11 }, array);
  const [N, k2, kept] = [problem.vector(), space.k2(), grid.dealias ? space.dealiasing() : 1];
  const ofField = (field: number, u: Linear): Linear => mapLinear(u, (vector) => problem.part(vector, field));
  const damping = dampingSymbol(problem, options.damping);
  const S = typeof damping === 'number' ? damping : problem.part(damping, 0);
  const solver = new VariableSolver(problem, array, options);
  const root = call('sqrt', add(potential.density, options.offset));
  const definition = new Square(problem, root);
  const coefficients = new Loop({
    store: { Z: divide('Z', root), P: heat.P, local: add(divide(heat.tau, 'tau'), multiply(0.5, 'Z', 'Z')) },
    sum: { locals: 'local', latents: 'P^2' },
    min: { r: heat.tau },
  });

  /** Sets `out` to the coefficients of a u + l P T, from the values of u and the coefficients of T. */
  function heated(a: Doubles, u: Linear, out: Doubles): void {
    space.transform.synthesise(T, work);
    PRODUCTS.run({ out: work, a, u, b: times(l, P), v: work });
    space.transform.analyse(work, out);
  }

  /** Sets `out = (r/tau + Z^2/2) v + l K P R (P v)`. */
  function V(v: Doubles, out: Doubles): void {
    space.transform.synthesise(v, values);
    PRODUCTS.run({ out: work, a: P, u: values, b: 0, v: 0 });
    space.transform.analyse(work, T);
    TEMPERATURE.run({ T, R, Ta: 0, K, heat: T });
    heated(local, values, out);
  }

  return {
    auxiliary: { q: array },
    start({ phi, q }) {
      definition.evaluate(phi, q);
      return { xi: 1, iterations: 0 };
    },
    step(step, { phi: next, q }) {
      const { tau, base, explicit } = step;
      const [qa, Ta] = [step.baseOf(({ arrays }) => arrays.q), ofField(1, base)];
      problem.nonlinear(explicit, N);
      space.transform.synthesise(problem.part(N, 0), Z);
      const { locals, latents, r } = coefficients.run({ ...potential.operands(explicit), Z, P, local, tau });
      checkRoot(locals, problem, explicit);
      if (!(r > 0)) throw new NonFinite('The option tau of the model is not positive at some value of phi.');

      // The solver supplies the term d r/tau for the least r, so D takes it out of V again.
      const means = { local: locals / grid.points, latent: (l * K * latents) / grid.points };
      SYMBOLS.run({ R, D, likeness, kept, tauD: tau * heat.D, k2, S, least: r / tau, ...means });
      TEMPERATURE.run({ T, R, Ta, K: 0, heat: 0 });
      heated(Z, qa, force);
      FORCE.run({ force, S, lag: ofField(0, minus(base, explicit)) });
      const iterations = solver.solve(d, { tau: tau / r, G: kept, D, P: likeness, force, V });

      problem.assign(problem.part(next, 0), plus(ofField(0, base), d));
      space.transform.synthesise(d, values);
      ADVANCE.run({ q, qa, Z, d: values, P, heat: work });
      space.transform.analyse(work, T);
      TEMPERATURE.run({ T: problem.part(next, 1), R, Ta, K, heat: T });
      definition.evaluate(next, work);
      return { xi: Math.sqrt(problem.dot(q, q) / problem.dot(work, work)), iterations };
    },
    modifiedEnergy(levels) {
      const Em = (u: Linear, q: Linear): number =>
        problem.quadraticEnergy(u) + grid.volume * (problem.dot(q, q) / grid.points - options.offset);
      const phases = levels.map(({ arrays }) => ({ arrays: { phi: problem.part(arrays.phi, 0) } }));
      return lawEnergy(options.stepper, levels, Em) + dampingEnergy(S, options.stepper, phases);
    },
  };
}

const scheme = multistepScheme<'ieq', Options, Scalars>({
  name: 'ieq',
  title: 'IEQ with latent heat',
  about: {
    law: 'A modified energy, quadratic in T and a field q, never rises; for BDF2, at equal steps.',
    cost: '11 transforms, and 4 for each iteration of conjugate gradients.',
    advice:
      'The scheme for dendrites. It needs damping at all but short steps, and a large offset to be accurate.',
  },
  steppers: ['bdf1', 'bdf2'],
  checks: rootChecks,
  decreasing: 'modifiedEnergy',
  keepsMass: true,
  factor: { ...IEQ_FAMILY.factor, remedy: 'Shorten dt, or raise offset or damping.' },
  ownsStabilizer: true,
  handles: ['latent-heat'],
  needs: { description: 'a dendrite', test: (model) => model.demands.includes('latent-heat') },
  defaults: rootDefaults,
  method: (problem, options) => method(problem as DendriteProblem, options),
});

const { stepper, startup } = scheme.checks;

export const dendriteIeq = withField({ ...scheme, checks: { stepper, startup, ...rootChecks } } as Scheme<
  'ieq',
  DendriteIeqOptions
>);
