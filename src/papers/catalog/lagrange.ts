import type { PaperData } from '../data';

const halvings = (first: number): number[] => Array.from({ length: 7 }, (_, j) => first / 2 ** j);

export const lagrange: PaperData<'lagrange'> = {
  slug: 'lagrange',
  authors: ['Qing Cheng', 'Chun Liu', 'Jie Shen'],
  title: 'A new Lagrange multiplier approach for gradient flows',
  source: 'Comput. Methods Appl. Mech. Engrg. 367, 113070 (2020)',
  tables: {
    '1': {
      shows: 'Errors for forced Allen-Cahn at t = 0.1, with the two headings exchanged',
      rows: { name: 'dt', values: halvings(2e-3) },
      columns: {
        CN: { printed: '1.11e-5 2.88e-6 7.31e-7 1.85e-7 4.64e-8 1.17e-8 2.93e-9', expected: 'close' },
        BDF2: { printed: '5.31e-6 1.38e-6 3.57e-7 9.23e-8 2.32e-8 5.86e-9 1.46e-9', expected: 'digits' },
      },
    },
    '2': {
      shows: 'Errors for forced Cahn-Hilliard at t = 0.1',
      rows: { name: 'dt', values: halvings(2e-3) },
      columns: {
        BDF2: {
          printed: '2.75e-6 6.92e-7 1.73e-7 4.36e-8 1.09e-9 2.72e-9 6.80e-10',
          misprints: { '1.09e-9': '1.09e-8' },
          expected: 'digits',
        },
        CN: { printed: '3.04e-6 7.67e-7 1.92e-7 4.83e-8 1.20e-8 3.02e-9 7.57e-10', expected: 'close' },
      },
      variants: { 'no multiplier': { CN: 'digits' } },
    },
    '3': {
      shows: 'Errors of BDF2 for the forced copolymer blend at t = 0.1',
      rows: { name: 'dt', values: halvings(4e-3) },
      columns: {
        u: { printed: '9.87e-6 2.46e-6 6.16e-7 1.54e-7 3.85e-8 9.63e-9 2.40e-9', expected: 'close' },
        v: { printed: '8.29e-6 2.07e-6 5.17e-7 1.29e-7 3.23e-8 8.07e-9 2.01e-9', expected: 'close' },
      },
    },
    '4': {
      shows: 'Errors of Crank-Nicolson for the forced copolymer blend at t = 0.1',
      rows: { name: 'dt', values: halvings(4e-3) },
      columns: {
        u: { printed: '3.69e-6 9.80e-7 2.50e-7 6.32e-8 1.60e-8 3.98e-9 9.34e-10', expected: 'close' },
        v: { printed: '3.03e-6 8.01e-7 2.04e-7 5.15e-8 1.30e-8 3.24e-9 7.77e-10', expected: 'close' },
      },
    },
  },
  figures: {
    '1': { shows: 'The energy of Allen-Cahn and of Cahn-Hilliard' },
    '2': { shows: 'The energy and the multiplier of a film without slope selection' },
    '3': { shows: 'The height of the film and its Laplacian' },
    '4': {
      shows: 'The energy of the copolymer blend for six time steps',
      failing: ['with S = 1, the four shortest steps agree to 2%'],
    },
    '5': { shows: 'The energy, the steps and the multiplier of an adaptive run' },
    '7': { shows: 'Stripes form within the domains of the copolymer' },
    '9': { shows: 'The same with both couplings reversed' },
    '10': { shows: 'Finer stripes at a higher temperature' },
    '11': { shows: 'Finer stripes, with the opposite preference for a block' },
  },
  errata: [
    'The theorems assume that the equation for the multiplier has a root near 1. It has none where the integral of the potential turns from rising to falling, however short the step, and often none on rough data.',
    'The headings of Table 1 are exchanged: the column under BDF2 is that of Crank-Nicolson.',
    'In Table 2, the BDF2 error at dt = 1.25e-4 should read 1.09e-8.',
    'The Crank-Nicolson column of Table 2 is that of the scheme with its multiplier held at 1. With the multiplier the errors are 11% larger.',
    'The first step is not described. The tables need backward Euler for BDF2, and a start of second order for Crank-Nicolson.',
    'The modified scheme of Section 2.2 does not converge in general: errors in its multiplier grow while the integral of the potential rises.',
    'Figure 4 does not reproduce with mobility 1 and the stated stabiliser of 1, which is too small for its steps.',
    'No mobility is given for the copolymer, no parameters for the film, and none for the adaptive steps.',
    'Equations (2.7) to (2.10) lack the halves of Crank-Nicolson, and (3.24) the term in sigma. In Theorem 2.2 the factor 1/4 belongs to both quadratic terms.',
  ],
};
