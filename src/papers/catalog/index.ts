/** The registry of papers: one line each. */
export { esiSav } from './esi-sav';
