import type { PaperData } from '../data';

export const esiSav: PaperData<'esi-sav'> = {
  slug: 'esi-sav',
  authors: ['Zhengguang Liu', 'Xiaoli Li'],
  title:
    'A highly efficient and accurate exponential semi-implicit scalar auxiliary variable (ESI-SAV) approach for dissipative system',
  source: 'J. Comput. Phys. 447, 110703 (2021); numbers and numbering are those of the preprint',
  tables: {
    '4.1': {
      shows: 'Errors of four first-order schemes for Allen-Cahn at t = 10',
      rows: { name: 'dt', values: [1 / 2, 1 / 4, 1 / 8, 1 / 16, 1 / 32, 1 / 64] },
      columns: {
        SAV: { printed: '1.0961e-2 2.6521e-3 1.0350e-3 4.9722e-4 2.4608e-4 1.1988e-4', expected: 'digits' },
        NSAV: { printed: '1.1674e-2 3.3084e-3 1.2287e-3 5.3544e-4 2.5558e-4 1.2962e-4', expected: 'close' },
        SEMI: { printed: '1.1643e-2 3.2859e-3 1.2069e-3 5.1386e-4 2.3431e-4 1.0909e-4', expected: 'digits' },
        'ESI-SAV': {
          printed: '2.5907e-3 1.2967e-3 6.4678e-4 3.2103e-4 1.5796e-4 7.6388e-5',
          expected: 'differs',
        },
      },
    },
    '4.2': {
      shows: 'Errors of ESI-SAV of orders 2 to 4 for Allen-Cahn at t = 2',
      rows: { name: 'dt', values: [1 / 4, 1 / 8, 1 / 16, 1 / 32, 1 / 64, 1 / 128] },
      columns: {
        CN: { printed: '4.5903e-2 1.3035e-2 3.4522e-3 8.8602e-4 2.2371e-4 5.5587e-5', expected: 'digits' },
        BDF2: { printed: '1.2860e-1 3.9131e-2 1.0742e-2 2.8060e-3 7.1463e-4 1.7833e-4', expected: 'digits' },
        BDF3: { printed: '2.9698e-2 4.7478e-3 6.6255e-4 8.7241e-5 1.1182e-5 1.4124e-6', expected: 'digits' },
        BDF4: { printed: '6.2867e-3 4.4096e-4 2.8414e-5 1.7923e-6 1.1233e-7 6.9969e-9', expected: 'digits' },
      },
      variants: { 'ordinary grid': { CN: 'digits', BDF2: 'close', BDF3: 'close', BDF4: 'close' } },
    },
  },
  figures: {
    '4.1': { shows: 'The distance of V(ξ) from 1 over time, for CN and BDF2 to BDF4' },
    '4.2': { shows: 'The auxiliary variable R, its logarithm and the original energy' },
    '4.3': { shows: 'Coarsening of a Cahn-Hilliard mixture' },
    '4.4': { shows: 'The Cahn-Hilliard energy for five time steps' },
    '4.5': { shows: 'A phase-field crystal pattern, by SAV and by ESI-SAV' },
    '4.6': { shows: 'Three crystal grains growing into a liquid' },
    '4.7': { shows: 'The energy of the growing grains for three time steps' },
  },
  errata: [
    'The captions of Tables 4.1 and 4.2 name the maximum norm, but the entries are L2 errors.',
    'The tables are measured against a run with dt = 1e-3, where the text says 1e-4.',
    'The printed digits come from 129 points an axis that include both ends of the period. An ordinary grid of 128 moves them by about 1%.',
    'The ESI-SAV column of Table 4.1 does not reproduce: the scheme is no more accurate than the semi-implicit one. The printed entries are ten times the errors that result when the nonlinear term is dropped.',
    'No value is given for the scale C in exp(E/C). The experiments need a large one, which makes ESI-SAV nearly the semi-implicit scheme.',
    'The constants added to the energy in the SAV and NSAV columns are not stated, nor is the start of the BDF schemes.',
    'The sign of G is reversed from equation (2.2) on, and the quadratic energy in (2.1) is missing its factor 1/2.',
    'Two of the three grains of Example 4 lie outside the stated box [-200, 200]²; they fit in [0, 400]².',
  ],
};
