import type { PaperData } from '../data';

export const constrainedSav: PaperData<'constrained-sav'> = {
  slug: 'constrained-sav',
  authors: ['Qing Cheng', 'Jie Shen'],
  title: 'Global constraints preserving scalar auxiliary variable schemes for gradient flows',
  source: 'SIAM J. Sci. Comput. (2020), doi:10.1137/19M1306221',
  tables: {
    '1': {
      shows: 'The longest step of the penalty scheme for a 2D vesicle',
      rows: { name: 'penalty', values: [1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12] },
      columns: {
        'longest dt': {
          printed: '2e-4 2e-4 1e-4 5e-5 2e-5 1e-5 2e-6 1e-6',
          kind: 'value',
          expected: 'differs',
        },
      },
    },
  },
  figures: {
    '1': {
      shows: 'The multiplier and the area of two circles, by three approaches',
      failing: ['the iteration of approach 2 fails at dt = 1e-4'],
    },
    '2': { shows: 'The order of approaches 1 and 3' },
    '3': { shows: 'The drift of volume and area, with a penalty and with multipliers' },
    '4': { shows: 'Four spheres merge, by approach 1' },
    '5': { shows: 'The energy of the four spheres, by each approach' },
    '6': { shows: 'Four spheres merge, by approach 3' },
    '7': { shows: 'Six spheres merge' },
    '8': { shows: 'The multipliers of the four and the six spheres' },
    '9': { shows: 'A partition into 4 cells' },
    '10': { shows: 'The multipliers of the 4 cells', failing: ['none ever rises'] },
    '11': { shows: 'A partition into 8 cells' },
    '12': { shows: 'A partition into 10 cells' },
  },
  errata: [
    'The constant C0 is not given. The nonlinear energy of a vesicle is negative, -100.5 for the two circles, so C0 has to be large.',
    'The energy laws of approaches 2 and 3 assume that the equation for eta has a root near 1. On some steps it has none, however short they are.',
    'In approach 3 the error that eta leaves in a constraint feeds the next eta. Where it grows, which does not depend on dt, the order falls to 1.',
    'As printed, approach 3 fixes the volume of the predictor only, so (3.27) does not follow. It holds once the mean is taken out of the force.',
    'The multiplier term of (4.11) and (4.16) needs the minus sign that it has in (2.41). In (3.23) the coefficient is 3/(2 dt), and (4.8) has a stray M.',
    'Table 1 has no criterion, data or final time. The penalty scheme, rebuilt from its energy, is stable up to the same step at every penalty.',
    'The marker functions that start the partitions have to be scaled to unit norm, as (4.2) demands.',
    'The multiplier of a vesicle takes both signs, so Remark 2.2 gives approach 1 no energy law for that model.',
  ],
};
