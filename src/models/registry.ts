/** Every model. An entry here becomes `model.NAME(...)`, with its comment as the hover text, and joins the test suite. */
import { allenCahn, cahnHilliard } from './ginzburg-landau';
import { gradientFlow } from './gradient-flow';
import { phaseFieldCrystal, swiftHohenberg } from './swift-hohenberg';

export const MODELS = {
  /** Domains of two phases that coarsen by curvature: `phi_t = -M (phi^3 - phi - epsilon^2 Lap phi)`. */
  allenCahn,
  /** A mixture that separates and keeps its mass: `phi_t = M Lap (phi^3 - phi - epsilon^2 Lap phi)`. */
  cahnHilliard,
  /** A crystal's density on diffusive time scales: `phi_t = M Lap ((1 + Lap)^2 phi + phi^3 - epsilon phi)`. */
  phaseFieldCrystal,
  /** Stripes of a preferred wavelength: `phi_t = -M ((1 + Lap)^2 phi + phi^3 - epsilon phi)`. */
  swiftHohenberg,
  /**
   * Your own equation, `phi_t = -G (L phi + dF/dphi) + source`, as fast as the built-in ones:
   * `model.gradientFlow({ linear: '0.01*k2', potential: '1 - cos(phi)' })`. With neither term, a sixth-degree well.
   */
  gradientFlow,
};

export type ModelName = keyof typeof MODELS;
