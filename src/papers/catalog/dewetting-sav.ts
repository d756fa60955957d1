import type { PaperData } from '../data';

export const dewettingSav: PaperData<'dewetting-sav'> = {
  slug: 'dewetting-sav',
  authors: ['Zhengkang He', 'Jie Chen', 'Zhangxin Chen'],
  title:
    'Efficient linearly and unconditionally energy stable schemes for the phase field model of solid-state dewetting problems',
  source: 'undated manuscript',
  tables: {
    '1': {
      shows: 'L2 differences between a mesh and the next finer one, SAV/BDF2 with dt = 0.2 h',
      rows: { name: 'cells along y', values: [16, 32, 64, 128], counts: true },
      columns: {
        'θ = π': { printed: '0.0063 0.0016 3.8837e-4 8.9332e-5', expected: 'order' },
        'θ = 3π/4': { printed: '0.0063 0.0016 3.9578e-4 9.4824e-5', expected: 'order' },
        'θ = π/2': { printed: '0.0061 0.0016 3.9895e-4 9.9849e-5', expected: 'close' },
        'θ = π/4': { printed: '0.0066 0.0017 4.2918e-4 1.0596e-4', expected: 'close' },
        'θ = 0': { printed: '0.0069 0.0018 4.5246e-4 1.1211e-4', expected: 'order' },
      },
      variants: {
        'a tenth of the time': {
          'θ = π': 'close',
          'θ = 3π/4': 'close',
          'θ = π/2': 'close',
          'θ = π/4': 'close',
          'θ = 0': 'close',
        },
      },
    },
  },
  figures: {
    '1': { shows: 'An island on its way to equilibrium, for four angles' },
    '2': { shows: 'The modified energy at five steps', failing: ['the original energy never rises either'] },
  },
  errata: [
    'The stated settings do not give Table 1. A run to T = 0.01 with dt = 0.02 h does, within 5%; nothing in the text says so.',
    'The rates of Table 1 are ratios of errors divided by 2, not their logarithms.',
    'Equation (26) must divide by the root of E1 at the old level. At the new one, as printed, the step is not linear.',
    'In the energy (38), the terms in r belong outside the factor 1/4.',
    'The figures come with no β, no rule for adapting the mesh and no final time.',
  ],
};
