import type { PaperData } from '../data';

export const relaxedGsav: PaperData<'r-gsav'> = {
  slug: 'r-gsav',
  authors: ['Yanrong Zhang', 'Jie Shen'],
  title: 'A generalized SAV approach with relaxation for dissipative systems',
  source: 'J. Comput. Phys., published online on 20 May 2022',
  tables: {
    '1': {
      shows: 'Errors of four BDF2 schemes for an Allen-Cahn star at t = 200',
      rows: { name: 'dt', values: [0.1, 0.01, 0.001] },
      columns: {
        SAV: { printed: '4.30e-4 4.53e-5 6.26e-7', expected: 'digits' },
        'R-SAV': { printed: '2.72e-4 2.93e-6 2.96e-8', expected: 'digits' },
        GSAV: { printed: '1.27e-3 1.47e-4 2.38e-6', expected: 'digits' },
        'R-GSAV': { printed: '2.65e-4 2.90e-6 2.94e-8', expected: 'digits' },
      },
    },
  },
  figures: {
    '1': {
      shows: 'Convergence of four schemes for Allen-Cahn, at orders 1 and 2',
      failing: ['relaxation lowers the error of GSAV'],
    },
    '2': { shows: 'Convergence at orders 3 to 5, and the relaxation parameter over time' },
    '3': { shows: 'The energy of the star, its error, and the error of ξ' },
    '4': { shows: 'Convergence for Cahn-Hilliard, at orders 1 to 5' },
    '5': { shows: 'A Cahn-Hilliard star that GSAV gets wrong and R-GSAV right' },
    '6': { shows: 'Three crystal grains growing into a liquid' },
    '7': { shows: 'Crystal patterns in 3D for three mean densities' },
    '8': { shows: 'Two vesicles merging' },
    '9': { shows: 'Six vesicles merging' },
  },
  errata: [
    'The reaction terms of (6.1) and (6.4) have the wrong sign.',
    'Table 1 follows from settings that are not stated: a stabiliser of 1, C0 = 1, the well (phi² - 2)²/4 under the root of SAV, a first step of BDF1, and a Laplacian without the Nyquist mode. Its mobility is 1, not the stated 0.1.',
    'In (2.10) to (2.15), E1 stands for the root of E1 + C0.',
    'With a source, the relaxation must allow for the energy that the source adds, or the scheme does not converge.',
    'On the manufactured solutions we find R-GSAV no more accurate than GSAV, where the paper reports a clear gain.',
    'GSAV and R-GSAV do not keep the mass. The failure of GSAV in Figure 5 comes from the small C0, and goes away with a large one.',
    'Example 3A states no box, and Example 4 neither its linear operator nor its two constants.',
  ],
};
