export { PhasefieldError } from './support/errors';
