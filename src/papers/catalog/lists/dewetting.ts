export { dewettingIeq } from '../dewetting-ieq';
export { dewettingPhaseField } from '../dewetting-phase-field';
export { dewettingSav } from '../dewetting-sav';
