import type { PaperData } from '../data';

export const csav: PaperData<'csav'> = {
  slug: 'csav',
  authors: ['Jinpeng Zhang', 'Xiaoping Wang'],
  title: 'A New Scalar Auxiliary Variable Approach for Gradient Flows',
  source: 'preprint',
  tables: {
    '1': {
      shows: 'Errors of CSAV for Allen-Cahn at t = 0.5',
      rows: { name: 'dt', values: [6.25e-4, 1.25e-3, 2.5e-3, 5e-3, 1e-2, 2e-2] },
      columns: {
        'α = 1': { printed: '2.17e-9 1.08e-8 4.54e-8 1.84e-7 7.37e-7 2.95e-6', expected: 'order' },
        'α = 0.1': { printed: '2.149e-9 1.075e-8 4.513e-8 1.827e-7 7.327e-7 2.932e-6', expected: 'order' },
        'α = 0.0001': { printed: '2.148e-9 1.074e-8 4.511e-8 1.826e-7 7.324e-7 2.931e-6', expected: 'order' },
      },
    },
    '2': {
      shows: 'Errors of CSAV for Cahn-Hilliard at t = 0.125',
      rows: { name: 'dt', values: [1.5625e-4, 3.125e-4, 6.25e-4, 1.25e-3, 2.5e-3, 5e-3] },
      columns: {
        'α = 1': { printed: '1.09e-8 4.60e-8 1.78e-7 6.65e-7 2.43e-6 8.88e-6', expected: 'order' },
        'α = 0.1': { printed: '5.43e-9 2.66e-8 1.11e-7 4.46e-7 1.78e-6 7.18e-6', expected: 'order' },
        'α = 0.01': { printed: '5.03e-9 2.51e-8 1.06e-7 4.29e-7 1.73e-6 7.03e-6', expected: 'order' },
      },
    },
  },
  figures: {
    '1': { shows: 'Convergence of r to 1' },
    '2': { shows: 'The energy of two Cahn-Hilliard discs, for three steps and two values of α' },
    '3': { shows: 'r over time, and the small disc being absorbed' },
    '4': { shows: 'CSAV against SAV on two merging discs' },
    '5': { shows: 'The two discs merging and shrinking' },
    '6': { shows: 'CSAV against SAV and relaxed SAV on an Allen-Cahn star' },
    '7': { shows: 'The star drawing in its arms' },
    '8': { shows: 'The same three schemes on a Cahn-Hilliard star, and two values of α' },
    '9': { shows: 'The energy of a thin film, and r' },
    '10': { shows: 'The film flattening and then forming mounds' },
    '11': { shows: 'A crystal ordering from noise' },
    '12': { shows: 'r for that crystal' },
    '13': { shows: 'r for three growing grains' },
    '14': { shows: 'Three crystal grains growing into a liquid' },
    '15': { shows: 'A diblock copolymer of mean 0 forming stripes' },
    '16': { shows: 'A diblock copolymer of mean 0.3 forming spots' },
    '17': { shows: 'r for the stripes' },
    '18': { shows: 'r for the spots' },
  },
  errata: [
    'The errors of Tables 1 and 2 do not follow from the stated settings: ours are about 28 and 4 times as large, with the same orders. The order 2.32 of the finest rows is log2(5), an effect of a reference whose step is only half as long.',
    'The starts (108) and (109) equal 3 outside the discs. The sum of tanh must be subtracted from 1.',
    'The BDF2 scheme is printed with the extrapolation of Crank-Nicolson, which makes it first order.',
    'The start of Crank-Nicolson is not stated. Taking the level before the first equal to the first gives the printed orders.',
    'With the stated mobility of 0.01, nothing moves in Example 3. The pictures suggest 0.01/ε², which is 100.',
    'The thin-film energy of Example 5 must hold the squared gradient in place of phi², (115) needs the squared Laplacian, and the first term of (120) has the wrong sign.',
    'The energy law holds for any force at all, and r/α has no lower bound, so the law does not bound the solution.',
    'Many settings are not stated: the steps of Example 3 and of the first star, the constants of the schemes compared, the stabiliser of Example 6, and the box, mobility, stabiliser and α of Example 8.',
  ],
};
