import { degenerateCahnHilliard } from '../degenerate';
import { quadraticFlow } from '../quadratic';
import { surfaceDiffusion } from '../surface-diffusion';

export const degenerateModels = {
  /**
   * A mixture whose pure phases do not move, so that `phi` stays between -1 and 1:
   * `phi_t = div((1 - phi^2)^power grad(F'(phi) - epsilon^2 Lap phi))`. It is solved by finite volumes.
   */
  degenerateCahnHilliard,
  /**
   * A body, 1 within and 0 outside, that rounds off by diffusion along its surface and keeps its volume: the M-CH and
   * NMN-CH phase-field models, in 2D and 3D.
   */
  surfaceDiffusion,
  /**
   * A linear flow of a few unknowns, `phi_t = -(L1^T L1 - L2^T L2) A^T (A phi - b)`, on which to study `'mobility-sav'`.
   * Unknown i is the field's value at `x = i`, so `.initial((i) => [0.1, 2][i])` sets the start.
   */
  quadraticFlow,
};
