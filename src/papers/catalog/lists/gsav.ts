export { csav } from '../csav';
export { nsavMpfc } from '../nsav-mpfc';
export { relaxedGsav } from '../r-gsav';
