import type { PaperData } from '../data';

export const dewettingPhaseField: PaperData<'dewetting-phase-field'> = {
  slug: 'dewetting-phase-field',
  authors: ['Wei Jiang', 'Weizhu Bao', 'Carl V. Thompson', 'David J. Srolovitz'],
  title: 'Phase field approach for simulating solid-state dewetting problems',
  source: 'Acta Materialia 60 (2012) 5578-5592',
  tables: {
    '1': {
      shows: 'The longest stable step for three pairs of stabilisers',
      rows: { name: 'ε', values: [0.01, 0.001] },
      columns: {
        'A = 0, S = 0': { printed: '<1.0e-7 <1.0e-7', kind: 'value', expected: 'differs' },
        'A = 0.5, S = 0': { printed: '2.0e-3 1.0e-5', kind: 'value', expected: 'differs' },
        'A = 0.5, S = 1': { printed: '9.0e-1 3.0e-1', kind: 'value', expected: 'differs' },
      },
    },
    '2': {
      shows: 'The contact angle and the left contact point at equilibrium, and their relative errors',
      rows: { name: 'ε', values: [0.04, 0.02, 0.01, 0.005] },
      columns: {
        'angle, 3π/4': { printed: '2.263 2.313 2.336 2.349', kind: 'value', expected: 'digits' },
        'angle, π/4': { printed: '0.7306 0.7629 0.7708 0.774', kind: 'value', expected: 'close' },
        'point, 3π/4': { printed: '-0.1693 -0.1792 -0.1831 -0.1851', kind: 'value', expected: 'digits' },
        'point, π/4': { printed: '-0.5732 -0.5852 -0.5902 -0.5925', kind: 'value', expected: 'digits' },
        'α, 3π/4': { printed: '-0.03974 -0.01850 -0.008528 -0.003083', expected: 'close' },
        'α, π/4': { printed: '-0.06979 -0.02870 -0.01857 -', expected: 'close' },
        'β, 3π/4': { printed: '-0.09514 -0.04222 -0.02138 -0.01069', expected: 'close' },
        'β, π/4': {
          printed: '-0.03159 -0.01132 -0.002872 0.001014',
          expected: 'close',
          expectedInFull: 'differs',
        },
      },
      variants: {
        'by time stepping': {
          'angle, 3π/4': 'digits',
          'angle, π/4': 'close',
          'point, 3π/4': 'digits',
          'point, π/4': 'digits',
        },
      },
    },
  },
  figures: {
    '4': {
      shows: 'An island at four times, with and without the stabiliser S',
      failing: ['with S = 1 and dt = 0.01 the contact point stays within ε of the run without S'],
    },
    '6': { shows: 'Equilibria for falling ε, against the exact cap' },
    '7': {
      shows: 'The error of the contact angle in time',
      failing: ['every angle is within 5% from t = 0.001 on'],
    },
    '8': { shows: 'An island on its way to equilibrium, for eight angles' },
    '9': { shows: 'A hole that grows, and one that closes' },
    '10': {
      shows: 'The retraction of an edge as a power of time',
      failing: ['the exponents at π/4 and 5π/6 are within 0.03 of print'],
    },
    '11': { shows: 'A long island pinches off' },
    '12': { shows: 'A bar breaks into two caps, in 3D' },
    '13': { shows: 'A small square becomes one cap' },
    '14': { shows: 'A large square opens a hole' },
  },
  errata: [
    'With the mobility 1 - φ² as printed the scheme blows up, since φ passes 1. It needs the absolute value.',
    'The starting profile is not given. A jump from -1 to 1 has no mobility at any point and never moves, so the start has to be smooth.',
    'Table 2 fits a film whose area is exactly 0.2. A tanh profile about the rectangle holds a little more, which moves the contact point by 1.6% at ε = 0.04.',
    'The condition (4.12) on the third derivative stops the flux through the substrate only at a right angle. Here the flux itself is set to 0.',
    'The sides of the box are mirrors, although the discussion of Figure 9 calls them periodic.',
    'Table 1 comes with no grid, shape, angle or length of run, and Figures 13 and 14 with no box or ε.',
  ],
};
