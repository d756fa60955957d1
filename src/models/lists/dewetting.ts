import { dewetting } from '../dewetting';

export const dewettingModels = {
  /**
   * A solid film (`phi = 1`) that draws itself into islands by surface diffusion: `phi_t = div(|1 - phi^2| grad mu)`.
   * The substrate is the bottom of the box, and the film meets it at `contactAngle`. Start it with `field.film()`.
   */
  dewetting,
};
