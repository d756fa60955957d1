import { diblockCopolymer } from '../diblock-copolymer';
import { modifiedPhaseFieldCrystal } from '../modified-crystal';

export const gsavModels = {
  /**
   * A crystal with elastic waves: `phi_tt + damping phi_t = M Lap ((1 + Lap)^2 phi + phi^3 - epsilon phi)`. The fields are
   * `phi` and `psi = phi_t`, which must have mean 0. `energy` may rise; the column `pseudoEnergy` adds the kinetic part, and falls.
   */
  modifiedPhaseFieldCrystal,
  /** Stripes or spots that stop coarsening: `phi_t = M (Lap (phi^3 - phi - epsilon^2 Lap phi) - sigma (phi - mean))`. */
  diblockCopolymer,
};
