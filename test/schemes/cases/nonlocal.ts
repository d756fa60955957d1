import { field, model, type Simulation } from '../../../src';
import type { Case, Cases } from '../suite';

// The kernel must reach from one point of the coarse grid to the next.
function onCoarseGrid(simulation: Simulation, dt: number): Case {
  const base = simulation.grid({ n: [12, 9], size: [6, 5] });
  return {
    smooth: base.initial('0.1 + 0.3*cos(pi*x/3)*sin(2*pi*y/5) + 0.1*sin(pi*x/3)'),
    rough: base.initial(field.noise({ mean: 0.1, amplitude: 0.4 })),
    dt,
  };
}

export const cases: Cases = {
  nonlocalAllenCahn: () => onCoarseGrid(model.nonlocalAllenCahn({ epsilon: 0.6 }), 0.05),
  nonlocalCahnHilliard: () => onCoarseGrid(model.nonlocalCahnHilliard({ epsilon: 0.6 }), 0.02),
};
