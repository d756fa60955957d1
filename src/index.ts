export { PhasefieldError } from './support/errors';
export { paper } from './papers/paper';
export { plot } from './display/plot';
