import { combinedDissipative, combinedLagrange } from '../lagrange/combined';
import { lagrange } from '../lagrange/lagrange';

export const lagrangeSchemes = [lagrange, combinedLagrange, combinedDissipative] as const;
