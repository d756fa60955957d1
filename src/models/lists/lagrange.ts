import { copolymerBlend } from '../copolymer-blend';
import { navierStokes } from '../navier-stokes';

export const lagrangeModels = {
  /**
   * A block copolymer in a homopolymer, as two coupled Cahn-Hilliard equations. The field `u` tells the two polymers
   * apart, and `v` the two blocks, which form stripes within the copolymer's domains.
   */
  copolymerBlend,
  /**
   * Incompressible flow in a periodic box: `u_t + (u . grad) u + grad p = viscosity Lap u`. The fields are the components
   * `u`, `v` and in 3D `w`; `energy` is the kinetic energy. The start and the source lose whatever divergence they have.
   */
  navierStokes,
};
