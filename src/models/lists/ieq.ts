import { anisotropicCahnHilliard } from '../anisotropic-cahn-hilliard';
import { dendrite } from '../dendrite';
import { twoModeCrystal } from '../swift-hohenberg';
import { ternaryCahnHilliard } from '../ternary-cahn-hilliard';

export const ieqModels = {
  /** A crystal with two preferred wavelengths, and so a square lattice: `L = (1 + Lap)^2 ((q^2 + Lap)^2 + r^2)`. */
  twoModeCrystal,
  /**
   * Three immiscible phases with a surface tension for each pair. The fields are the volume fractions `phi1` and `phi2`;
   * the third is `1 - phi1 - phi2`. A scheme's `stabilizer` or `damping` acts on each phase times its `Sigma_i`.
   */
  ternaryCahnHilliard,
  /**
   * Cahn-Hilliard with a surface energy that depends on direction, so that a drop grows facets and corners. The
   * gradient term is explicit: at the default step a scheme needs `damping`, about `4/epsilon^2 + 4*k2`.
   */
  anisotropicCahnHilliard,
  /**
   * A crystal that branches as it grows into an undercooled melt, in 2D. The fields are the phase `phi` and the
   * temperature `T`. Its scheme is `'ieq'`, which at the default step needs `damping`, about `4/epsilon^2 + 4*k2`.
   */
  dendrite,
};
