import { nonlocalAllenCahn, nonlocalCahnHilliard } from '../nonlocal';

export const nonlocalModels = {
  /**
   * Two phases whose points interact at a distance: `phi_t = -M (epsilon^2 K phi + phi^3 - phi)`, where `K phi` is the
   * integral of `J(x - y) (phi(x) - phi(y))` over y. `phi` stays between the wells.
   */
  nonlocalAllenCahn,
  /** A mixture that exchanges mass at a distance: `phi_t = -M K (epsilon^2 K phi + phi^3 - phi)`, with `K` as in `nonlocalAllenCahn`. */
  nonlocalCahnHilliard,
};
