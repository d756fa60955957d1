import type { PaperData } from '../data';

const rows = { name: 'dt', values: [1, 2, 3, 4, 5].map((j) => 0.005 / 2 ** j) };

export const dewettingIeq: PaperData<'dewetting-ieq'> = {
  slug: 'dewetting-ieq',
  authors: ['Qiong-Ao Huang', 'Wei Jiang', 'Jerry Zhijian Yang'],
  title:
    'An efficient and unconditionally energy stable scheme for simulating solid-state dewetting of thin films with isotropic surface energy',
  source: 'accepted for publication in 2019',
  tables: {
    '1': {
      shows: 'Differences between runs with dt and dt/2, IEQ/BDF1',
      rows,
      columns: {
        'l2, t = 0.05': { printed: '1.5343 6.6878e-1 3.2022e-1 1.5924e-1 7.9756e-2', expected: 'close' },
        'max, t = 0.05': { printed: '2.5060e-2 1.1839e-2 6.1872e-3 3.1936e-3 1.6193e-3', expected: 'close' },
        'l2, t = 0.1': { printed: '9.5921e-1 5.5490e-1 3.0455e-1 1.5993e-1 8.1950e-2', expected: 'close' },
        'max, t = 0.1': { printed: '2.0513e-2 1.2433e-2 6.8433e-3 3.5623e-3 1.8086e-3', expected: 'close' },
      },
    },
    '2': {
      shows: 'Differences between runs with dt and dt/2, IEQ/BDF2',
      rows,
      columns: {
        'l2, t = 0.05': { printed: '1.4479e-1 3.9179e-2 1.0405e-2 2.6833e-3 6.8867e-4', expected: 'order' },
        'max, t = 0.05': { printed: '2.7686e-3 8.8680e-4 2.4134e-4 6.1773e-5 1.5309e-5', expected: 'order' },
        'l2, t = 0.1': { printed: '7.2866e-2 2.0714e-2 5.4227e-3 1.3699e-3 3.5880e-4', expected: 'close' },
        'max, t = 0.1': { printed: '1.7948e-3 5.1074e-4 1.3129e-4 3.1035e-5 7.9402e-6', expected: 'close' },
      },
    },
  },
  figures: {
    '3': { shows: 'Energy and mass at three steps, for both schemes' },
    '4': { shows: 'Equilibria for falling ε, against the exact cap' },
    '5': { shows: 'The contact angle in time, for four mobilities of the contact line' },
    '6': { shows: 'An island on its way to equilibrium, for eight angles' },
    '7': { shows: 'A hole that grows, and one that closes' },
    '8': { shows: 'A short island with two degenerate mobilities', failing: ['with M1 none does'] },
    '9': {
      shows: 'A long island with two degenerate mobilities',
      failing: ['with BDF2 too, the film with M1 stays whole'],
    },
  },
  errata: [
    'The wall conditions (2.6) and (3.9) differ by a factor ε, and both call their constant η. The tables fit η = 100 in (3.9), and Figure 5 fits its values in (2.6).',
    'The energy law holds for the modified energy, with q and p carried from step to step. Theorem 3.3 states it for the original energy.',
    'The box is never given, and at ε = 0.1 the tables depend on it.',
    'The l2 norm of the tables has no mesh weight: it is 40 to 60 times the maximum norm.',
    'That the long film of Figure 9 stays whole with the mobility M1 is an error of BDF1 at dt = 0.01. With BDF2 it breaks up too.',
  ],
};
