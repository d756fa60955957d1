/** The registry of papers: one line each. */
export { combinedLagrange } from './combined-lagrange';
export { constrainedSav } from './constrained-sav';
export { csav } from './csav';
export { dewettingIeq } from './dewetting-ieq';
export { dewettingPfem } from './dewetting-pfem';
export { dewettingPhaseField } from './dewetting-phase-field';
export { dewettingSav } from './dewetting-sav';
export { eopIeq } from './eop-ieq';
export { esiSav } from './esi-sav';
export { esiSavNonlocal } from './esi-sav-nonlocal';
export { ieqSavReview } from './ieq-sav-review';
export { lagrange } from './lagrange';
export { mobilitySav } from './mobility-sav';
export { nsavMpfc } from './nsav-mpfc';
export { relaxedGsav } from './r-gsav';
export { sesavNonlocal } from './sesav-nonlocal';
export { upwindSav } from './upwind-sav';
