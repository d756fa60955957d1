export { mobilitySav } from '../mobility-sav';
export { upwindSav } from '../upwind-sav';
