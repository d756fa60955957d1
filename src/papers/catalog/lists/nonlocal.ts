export { esiSavNonlocal } from '../esi-sav-nonlocal';
export { sesavNonlocal } from '../sesav-nonlocal';
