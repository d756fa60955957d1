/** Every model. An entry here becomes `model.NAME(...)`, with its comment as the hover text, and joins the test suite. */
import { anisotropicCahnHilliard } from './anisotropic-cahn-hilliard';
import { copolymerBlend } from './copolymer-blend';
import { degenerateCahnHilliard } from './degenerate';
import { dendrite } from './dendrite';
import { dewetting } from './dewetting';
import { diblockCopolymer } from './diblock-copolymer';
import { allenCahn, cahnHilliard } from './ginzburg-landau';
import { gradientFlow } from './gradient-flow';
import { modifiedPhaseFieldCrystal } from './modified-crystal';
import { navierStokes } from './navier-stokes';
import { nonlocalAllenCahn, nonlocalCahnHilliard } from './nonlocal';
import { optimalPartition } from './optimal-partition';
import { quadraticFlow } from './quadratic';
import { sharpDewetting } from './sharp-dewetting';
import { surfaceDiffusion } from './surface-diffusion';
import { phaseFieldCrystal, swiftHohenberg, twoModeCrystal } from './swift-hohenberg';
import { ternaryCahnHilliard } from './ternary-cahn-hilliard';
import { thinFilm } from './thin-film';
import { vesicle } from './vesicle';

export const MODELS = {
  /** Domains of two phases that coarsen by curvature: `phi_t = -M (phi^3 - phi - epsilon^2 Lap phi)`. */
  allenCahn,
  /** A mixture that separates and keeps its mass: `phi_t = M Lap (phi^3 - phi - epsilon^2 Lap phi)`. */
  cahnHilliard,
  /** A crystal's density on diffusive time scales: `phi_t = M Lap ((1 + Lap)^2 phi + phi^3 - epsilon phi)`. */
  phaseFieldCrystal,
  /** Stripes of a preferred wavelength: `phi_t = -M ((1 + Lap)^2 phi + phi^3 - epsilon phi)`. */
  swiftHohenberg,
  /** The height of a growing film, which forms mounds: `phi_t = -M (epsilon^2 Lap^2 phi - div((|grad phi|^2 - 1) grad phi))`. */
  thinFilm,
  /** A membrane that lowers its bending energy at fixed volume and area, in 2D or 3D: exactly, or by a `penalty`. */
  vesicle,
  /** Cells that share a box so that their first eigenvalues have the least sum. `plot.phases(run.fields)` shows them together. */
  optimalPartition,
  /**
   * Your own equation, `phi_t = -G (L phi + dF/dphi) + source`, as fast as the built-in ones:
   * `model.gradientFlow({ linear: '0.01*k2', potential: '1 - cos(phi)' })`. With neither term, a sixth-degree well.
   */
  gradientFlow,
  /**
   * A crystal with elastic waves: `phi_tt + damping phi_t = M Lap ((1 + Lap)^2 phi + phi^3 - epsilon phi)`. The fields are
   * `phi` and `psi = phi_t`, which must have mean 0. `energy` may rise; the column `pseudoEnergy` adds the kinetic part, and falls.
   */
  modifiedPhaseFieldCrystal,
  /** Stripes or spots that stop coarsening: `phi_t = M (Lap (phi^3 - phi - epsilon^2 Lap phi) - sigma (phi - mean))`. */
  diblockCopolymer,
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
  /**
   * Two phases whose points interact at a distance: `phi_t = -M (epsilon^2 K phi + phi^3 - phi)`, where `K phi` is the
   * integral of `J(x - y) (phi(x) - phi(y))` over y. `phi` stays between the wells.
   */
  nonlocalAllenCahn,
  /** A mixture that exchanges mass at a distance: `phi_t = -M K (epsilon^2 K phi + phi^3 - phi)`, with `K` as in `nonlocalAllenCahn`. */
  nonlocalCahnHilliard,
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
  /**
   * A solid film (`phi = 1`) that draws itself into islands by surface diffusion: `phi_t = div(|1 - phi^2| grad mu)`.
   * The substrate is the bottom of the box, and the film meets it at `contactAngle`. Start it with `field.film()`.
   */
  dewetting,
  /**
   * The outline of a solid film on a substrate, or of a free particle, moving by surface diffusion:
   * `X_t . n = ((gamma + gamma'') kappa)_ss`. A run has `curves` in place of fields.
   */
  sharpDewetting,
};
