export { combinedLagrange } from '../combined-lagrange';
export { lagrange } from '../lagrange';
