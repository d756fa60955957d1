import { csav } from '../csav';
import { gsav, relaxedGsav } from '../gsav/gsav';
import { nsav } from '../gsav/nsav';
import { relaxedSav } from '../r-sav';

export const gsavSchemes = [relaxedSav, gsav, relaxedGsav, nsav, csav] as const;
