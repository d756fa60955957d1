import { sharpDewetting } from '../sharp-dewetting';

export const curvesModels = {
  /**
   * The outline of a solid film on a substrate, or of a free particle, moving by surface diffusion:
   * `X_t . n = ((gamma + gamma'') kappa)_ss`. A run has `curves` in place of fields.
   */
  sharpDewetting,
};
