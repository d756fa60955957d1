import type { PaperData } from '../data';

const rows = { name: 'dt', values: [4e-3, 2e-3, 1e-3, 5e-4] };

export const nsavMpfc: PaperData<'nsav-mpfc'> = {
  slug: 'nsav-mpfc',
  authors: ['Zhengguang Liu', 'Nan Zheng', 'Zhaojie Zhou'],
  title: 'A highly efficient and accurate new SAV approach for the modified phase field crystal model',
  source: 'Springer, published online on 3 October 2022',
  tables: {
    '1': {
      shows: 'Errors and processor time of the first-order scheme up to t = 0.1',
      rows,
      columns: {
        phi: { printed: '2.0680e-4 1.0385e-4 5.1844e-5 2.5706e-5', expected: 'order' },
        psi: { printed: '1.6349e-5 8.1161e-6 4.0281e-6 1.9913e-6', expected: 'order' },
        xi: { printed: '5.5352e-2 2.8403e-2 1.4395e-2 7.2475e-3', expected: 'order' },
        seconds: { printed: '1.46 2.61 5.12 9.82', kind: 'timing', expected: 'order' },
      },
    },
    '2': {
      shows: 'Errors and processor time of the second-order scheme up to t = 0.1',
      rows,
      columns: {
        phi: { printed: '3.6305e-6 9.2247e-7 2.3246e-7 5.8331e-8', expected: 'order' },
        psi: { printed: '2.8108e-7 7.0817e-8 1.7797e-8 4.4607e-9', expected: 'order' },
        xi: { printed: '3.0769e-2 1.5437e-2 7.7335e-3 3.8708e-3', expected: 'order' },
        seconds: { printed: '1.43 2.67 5.41 10.08', kind: 'timing', expected: 'order' },
      },
    },
    '3': {
      shows: 'Errors and processor time of the third-order scheme up to t = 0.1',
      rows,
      columns: {
        phi: { printed: '1.0655e-7 1.4363e-8 1.8628e-9 2.3716e-10', expected: 'order' },
        psi: { printed: '8.5014e-9 1.1368e-9 1.4687e-10 1.8682e-11', expected: 'order' },
        xi: { printed: '3.0364e-2 1.5343e-2 7.7111e-3 3.8653e-3', expected: 'order' },
        seconds: { printed: '1.91 2.57 5.07 10.07', kind: 'timing', expected: 'order' },
      },
    },
    '4': {
      shows: 'Errors and processor time of the fourth-order scheme up to t = 0.1',
      rows,
      columns: {
        phi: { printed: '2.9091e-9 2.0790e-10 1.3883e-11 9.1030e-13', expected: 'unjudged' },
        psi: { printed: '2.3945e-10 1.7103e-11 1.2064e-12 7.7837e-14', expected: 'unjudged' },
        xi: { printed: '2.9930e-2 1.5237e-2 7.6849e-3 3.8588e-3', expected: 'order' },
        seconds: { printed: '1.28 2.59 5.23 10.12', kind: 'timing', expected: 'order' },
      },
    },
  },
  figures: {
    '1': { shows: 'The free, pseudo- and modified energies for four values of the damping' },
    '2': {
      shows: 'The modified energy for three time steps, at orders 2 and 3',
      failing: ['every run keeps the mean of phi within 1%'],
    },
    '3': { shows: 'A crystal ordering from noise' },
    '4': { shows: 'The same at a deeper undercooling' },
    '5': { shows: 'Patterns in 3D for three mean densities' },
    '6': { shows: 'The processor time of orders 1 to 4' },
    '7': { shows: 'Three crystal grains growing into a liquid' },
    '8': { shows: 'Crystals growing from two seeds in 3D' },
  },
  errata: [
    'Tables 1 to 4 cannot come from the stated Example 1: its solution moves by 5.6e-5 in all, which is less than the first printed error. The orders reproduce; the printed errors of phi are 100 to 100,000 times ours.',
    'The initial psi is not stated. We take 0. Mass is conserved if psi has mean 0; the paper asks this of phi.',
    'The scheme does not keep the mass: each step multiplies the mean by U. With the stated C0 = 1 the mean drifts in Example 4, and on noisy data the solution can be lost.',
    'The E in R, in xi and in (3.22) is the pseudo-energy. Equation (3.21) lacks a square, and its predictor is that of the first order for every k.',
    'The start of the BDF schemes is not stated. Orders 3 and 4 need an accurate one.',
    'BDF3 and BDF4 amplify weakly damped waves of frequency near 1/dt. The modified energy still falls while they destroy the solution.',
    'The seeds of Example 5 lie outside the stated box [0, 128]³; they fit in [-64, 64]³. Figure 7 belongs to Example 4, not 3.',
  ],
};
