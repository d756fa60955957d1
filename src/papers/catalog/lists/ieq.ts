export { eopIeq } from '../eop-ieq';
export { ieqSavReview } from '../ieq-sav-review';
