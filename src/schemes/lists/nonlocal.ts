import { sesav } from '../sesav/sesav';

export const nonlocalSchemes = [sesav] as const;
