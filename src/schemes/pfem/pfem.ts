/** The parametric finite element method as a scheme: its options and default step. The formulas are in step.ts. */
import { roundDown } from '../../models/estimate';
import type { CurveFlow } from '../../models/model';
import { thicknessOf, type Polygon } from '../../spaces/curves/polygon';
import { numberThat } from '../../support/check';
import type { Scheme, Setup } from '../scheme';
import { PfemIntegrator } from './integrator';
import { firstLevel, savedLevel, type Level } from './level';

export interface PfemOptions {
  /**
   * Spaces a curve's nodes evenly again once its longest segment is this many times its shortest; `false` never does.
   * Default: 2 if the model has a `regularization`, else false.
   */
  redistribute?: number | false;
}

const ratio = numberThat('a number above 1, or false', (value) => value > 1);

/**
 * Where `s = gamma + gamma''` is negative, a ripple of wavenumber q grows at the rate `-s q^4 - epsilon^2 q^6`.
 * At a step of one over the largest such rate, the system of a step can be singular.
 */
function singularStep({ gamma, regularization }: CurveFlow): number {
  const [softest] = gamma.range('stiffness');
  return regularization > 0 && softest < 0 ? (27 * regularization ** 4) / (4 * (-softest) ** 3) : Infinity;
}

function integratorOf({ model, options }: Setup<PfemOptions>, level: Level): PfemIntegrator {
  const flow = model.curves as CurveFlow;
  const { redistribute = flow.regularization > 0 && 2 } = options;
  return new PfemIntegrator(flow, { redistribute }, level);
}

export const pfem: Scheme<'pfem', PfemOptions> = {
  name: 'pfem',
  title: 'Parametric finite elements',
  about: {
    law: 'None is proved for the discrete curve. At short steps the energy falls and the area drifts in proportion to the step; a run warns if it drifts by 1%.',
    cost: 'One block-tridiagonal solve for each curve, linear in the number of segments.',
    advice:
      'For sharp interfaces. It is of first order in time, so quarter the step when you double n. With strong anisotropy, a tolerance saves most of the steps.',
  },
  checks: { redistribute: (value, name) => (value === false ? value : ratio(value, name)) },
  variants: [{}],
  needs: 'a sharp-interface model',
  accepts: (model) => model.curves !== undefined,
  withDefaults: (options) => options,
  traits: () => ({ order: 1, keepsMass: false, adaptive: true, stepShare: 1 }),
  footprint: () => 0,
  plan({ model, grid, curves }) {
    const flow = model.curves as CurveFlow;
    const [h] = grid.spacing;
    const thickness = thicknessOf(curves as Polygon[]);
    const [, gamma] = flow.gamma.range('value');
    const eta = (curves as Polygon[]).every(({ closed }) => closed) ? 0 : flow.contactLineMobility;
    // Surface diffusion takes a time of length^4 / gamma, and a contact point one of length / (eta gamma).
    const accurate = (0.45 * (h * thickness) ** 2) / gamma;
    const dt = Math.min(accurate, (2 * h) / (eta * gamma), singularStep(flow) / 4);
    return {
      dt: roundDown(dt),
      until: roundDown(40 * thickness ** 4 + (eta > 0 ? (20 * thickness) / eta : 0)),
    };
  },
  begin: (setup) => integratorOf(setup, firstLevel(setup.curves as Polygon[])),
  resume: (setup, checkpoint) => integratorOf(setup, savedLevel(checkpoint)),
};
