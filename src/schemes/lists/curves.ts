import { pfem } from '../pfem/pfem';

export const curvesSchemes = [pfem] as const;
