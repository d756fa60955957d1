/** The registry of papers: one line each. */
export { constrainedSav } from './constrained-sav';
export { esiSav } from './esi-sav';
export * from './lists/gsav';
export * from './lists/ieq';
export * from './lists/nonlocal';
export * from './lists/lagrange';
export * from './lists/degenerate';
export * from './lists/dewetting';
export * from './lists/curves';
