import type { PaperData } from '../data';

const steps = (count: number): { name: string; values: number[]; counts: true } => ({
  name: 'steps',
  values: Array.from({ length: count }, (_, i) => 8 * 2 ** i),
  counts: true,
});

export const esiSavNonlocal: PaperData<'esi-sav-nonlocal'> = {
  slug: 'esi-sav-nonlocal',
  authors: ['Xiaoqing Meng', 'Aijie Cheng', 'Zhengguang Liu'],
  title:
    'The high-order exponential semi-implicit scalar auxiliary variable approach for nonlocal Cahn-Hilliard equation',
  source: 'preprint',
  // The fast runs are so short that noise can move their fitted growth out of 'order'.
  tables: {
    '1': {
      shows: 'CPU seconds of BDF1 with the direct and the fast solver',
      rows: steps(7),
      columns: {
        direct: {
          printed: '212.69 213.19 397.17 756.74 1430.69 2794.43 5547.35',
          kind: 'timing',
          expected: 'order',
        },
        fast: { printed: '3.99 6.10 6.39 10.68 18.40 32.22 56.31', kind: 'timing', expected: 'differs' },
      },
    },
    '2': {
      shows: 'CPU seconds of Crank-Nicolson with the direct and the fast solver',
      rows: steps(7),
      columns: {
        direct: {
          printed: '132.44 230.01 421.47 779.01 1519.85 3001.38 5954.90',
          kind: 'timing',
          expected: 'order',
        },
        fast: { printed: '2.88 4.05 6.58 11.13 18.55 32.10 57.36', kind: 'timing', expected: 'differs' },
      },
    },
    '3': {
      shows: 'Cauchy errors of ESI-SAV of orders 1 to 4 at t = 0.05',
      rows: steps(6),
      columns: {
        BDF1: { printed: '1.16e-2 6.35e-3 3.32e-3 1.70e-3 8.60e-4 4.32e-4', expected: 'close' },
        CN: { printed: '1.79e-3 4.69e-4 1.21e-4 3.07e-5 7.76e-6 1.95e-6', expected: 'close' },
        BDF2: { printed: '1.85e-2 5.15e-3 1.35e-3 3.48e-4 8.80e-5 2.22e-5', expected: 'order' },
        BDF3: { printed: '7.69e-3 1.08e-3 1.45e-4 1.88e-5 2.40e-6 3.03e-7', expected: 'order' },
        BDF4: { printed: '9.40e-4 7.71e-5 5.47e-6 3.62e-7 2.33e-8 1.47e-9', expected: 'order' },
      },
    },
  },
  figures: {
    '1': { shows: 'The Gaussian kernel', failing: ['the integral of J |x| is 2d = 4, as printed'] },
    '2': { shows: 'Two bubbles merging into one' },
    '3': {
      shows: 'The modified energy of the merging bubbles',
      failing: [
        'the run is steady near t = 11, within 20%',
        'with BDF3 at the printed step, the modified energy stays within 0.02 of the energy',
      ],
    },
    '4': { shows: 'Coarsening of an even mixture' },
    '5': { shows: 'Coarsening of a mixture with mean 0.1' },
    '6': { shows: 'The original energy of both mixtures' },
  },
  errata: [
    'The stabiliser β, the scale C, the start of the BDF schemes and the scheme of Example 3 are not stated. No one choice that was tried gives all columns of Table 3.',
    'The text calls the problem periodic, but the sums of Section 3.5 stop at the walls of the box. Those sums come nearer to Table 3.',
    'The start of Example 2 lacks a term + 1, without which it lies between -2 and 0. Its two bubbles are equal, although the text has a small and a large one.',
    'BDF3 is not stable at the step of Example 2 for any stabiliser tried. Its modified energy falls all the same.',
    'The second moment of the kernel is 2d; the formula below (28) has |x| for |x|².',
    'Equations (25) and (26) omit the quadrature weights, and (25) the divisor 12 of the BDF4 difference.',
    'Table 4 lists the parameters of Example 3 and holds no result, so it has no verdict.',
  ],
};
