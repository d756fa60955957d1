import { quadraticConvexSplitting, quadraticMobilitySav } from '../mobility/quadratic';
import { surfaceConvexSplitting, surfaceMobilitySav } from '../mobility/surface-diffusion';
import { upwindSav } from '../upwind/upwind-sav';

export const degenerateSchemes = [
  upwindSav,
  surfaceMobilitySav,
  quadraticMobilitySav,
  surfaceConvexSplitting,
  quadraticConvexSplitting,
] as const;
