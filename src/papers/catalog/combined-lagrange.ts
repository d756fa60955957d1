import type { PaperData } from '../data';

export const combinedLagrange: PaperData<'combined-lagrange'> = {
  slug: 'combined-lagrange',
  authors: ['Zhengguang Liu', 'Nan Zheng', 'Xiaoli Li'],
  title:
    'An enhanced and highly efficient semi-implicit combined Lagrange multiplier approach with preserving original energy law for dissipative systems',
  source: 'preprint',
  tables: {},
  figures: {
    '6.1': { shows: 'The orders of Crank-Nicolson and BDF1 to BDF4, for Allen-Cahn and Cahn-Hilliard' },
    '6.2': { shows: 'The Allen-Cahn energy and the work, with the plain and the combined scheme' },
    '6.3': {
      shows: 'The same for Cahn-Hilliard',
      failing: [
        'every step of the combined scheme that raises the energy has a correction',
        'at dt = 0.001 only the plain scheme ends within 2% of the energy of BDF2',
      ],
    },
    '6.4': { shows: 'The energy and the multiplier of a film without slope selection' },
    '6.5': { shows: 'The height of the film and its Laplacian' },
    '6.6': { shows: 'The energy and the multiplier of the same equation in 3D' },
    '6.7': { shows: 'Its level surfaces' },
    '6.8': { shows: 'The order and the energy for two drops in a third phase' },
    '6.9': {
      shows: 'The energy and the multiplier as three phases separate',
      failing: ['every step that raises the energy has a correction'],
    },
    '6.10': { shows: 'Three phases with equal tensions' },
    '6.11': { shows: 'Three phases, of which one spreads between the others' },
  },
  errata: [
    'The theorems assume that the equation for the multiplier has a root whenever the energy has risen. For Cahn-Hilliard it mostly has none, and Scheme 2 as printed then cannot go on.',
    'The exact solution of Figure 6.1 is not periodic on the stated box [0, 2π]²; it is on [0, 2]². No step of that test is corrected, so it measures the semi-implicit schemes alone.',
    'The constraint of Scheme 3 is the energy only where Q vanishes, and every large multiplier meets it. The true energy has to be constrained.',
    'The equation of Scheme 4 lacks the factor dt, and (5.6) both that and a minus sign. Scheme 4 seldom has a root, and its scaling changes the mass.',
    'The steps and the final times of Figures 6.1 to 6.3 are not stated, nor the grid of the film, the tensions of Example 6.1 or Λ in Example 6.2.',
    'The ternary equations (6.3) do not treat the three phases alike, and so differ from those of Boyer and Lapuerta.',
  ],
};
