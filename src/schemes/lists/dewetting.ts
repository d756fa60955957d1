import { filmIeq } from '../dewetting/ieq';
import { filmSav } from '../dewetting/sav';
import { filmSemiImplicit } from '../dewetting/semi-implicit';

export const dewettingSchemes = [filmSemiImplicit, filmIeq, filmSav] as const;
