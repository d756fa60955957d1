/** Every model. An entry here becomes `model.NAME(...)`, with its comment as the hover text, and joins the test suite. */
import { allenCahn, cahnHilliard } from './ginzburg-landau';
import { gradientFlow } from './gradient-flow';
import { gsavModels } from './lists/gsav';
import { ieqModels } from './lists/ieq';
import { nonlocalModels } from './lists/nonlocal';
import { lagrangeModels } from './lists/lagrange';
import { degenerateModels } from './lists/degenerate';
import { dewettingModels } from './lists/dewetting';
import { curvesModels } from './lists/curves';
import { optimalPartition } from './optimal-partition';
import { phaseFieldCrystal, swiftHohenberg } from './swift-hohenberg';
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
  ...gsavModels,
  ...ieqModels,
  ...nonlocalModels,
  ...lagrangeModels,
  ...degenerateModels,
  ...dewettingModels,
  ...curvesModels,
};

export type ModelName = keyof typeof MODELS;
