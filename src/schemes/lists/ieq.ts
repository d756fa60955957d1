import { dendriteIeq } from '../ieq/dendrite';
import { eopIeq } from '../ieq/eop-ieq';
import { ieq } from '../ieq/ieq';
import { relaxedIeq } from '../ieq/r-ieq';

export const ieqSchemes = [ieq, dendriteIeq, relaxedIeq, eopIeq] as const;
