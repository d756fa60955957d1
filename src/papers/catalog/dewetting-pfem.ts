import type { PaperData, PrintedColumn, PrintedTable } from '../data';

/** The paper has a row for each time. Here they are the columns, and each row doubles `n` and quarters the step. */
function table(shows: string, n: number, [early, middle, late]: PrintedColumn[]): PrintedTable {
  return {
    shows,
    rows: { name: 'n', values: early.printed.split(' ').map((_, k) => n * 2 ** k), counts: true },
    columns: { 't = 0.5': early, 't = 2': middle, 't = 5': late },
  };
}

export const dewettingPfem: PaperData<'dewetting-pfem'> = {
  slug: 'dewetting-pfem',
  authors: ['Weizhu Bao', 'Wei Jiang', 'Yan Wang', 'Quan Zhao'],
  title:
    'A parametric finite element method for solid-state dewetting problems with anisotropic surface energies',
  source: 'J. Comput. Phys. 330 (2017) 380-400',
  tables: {
    '1': table('Errors of a closed curve, isotropic', 120, [
      { printed: '4.58e-3 1.09e-3 2.63e-4 6.40e-5 1.58e-5', expected: 'digits', expectedInFull: 'close' },
      { printed: '3.61e-3 9.43e-4 2.45e-4 6.31e-5 1.61e-5', expected: 'digits' },
      { printed: '3.63e-3 9.47e-4 2.46e-4 6.33e-5 1.62e-5', expected: 'digits' },
    ]),
    '2': table('Errors of a closed curve, weakly anisotropic', 120, [
      { printed: '3.82e-2 1.43e-2 6.05e-3 2.19e-3 6.76e-4', expected: 'close' },
      { printed: '1.80e-2 6.48e-3 2.47e-3 7.99e-4 2.24e-4', expected: 'close' },
      { printed: '1.74e-2 6.19e-3 2.36e-3 7.60e-4 2.12e-4', expected: 'close' },
    ]),
    '3': table('Errors of an island, isotropic', 140, [
      { printed: '2.59e-2 1.32e-2 6.52e-3 3.29e-3', expected: 'digits' },
      { printed: '2.39e-2 1.22e-2 6.10e-3 3.07e-3', expected: 'digits' },
      { printed: '1.91e-2 9.67e-3 4.84e-3 2.43e-3', expected: 'digits' },
    ]),
    '4': table('Errors of an island, weakly anisotropic', 140, [
      { printed: '3.91e-2 1.73e-2 7.52e-3 3.40e-3', expected: 'close' },
      { printed: '3.58e-2 1.73e-2 7.71e-3 3.46e-3', expected: 'digits' },
      { printed: '2.75e-2 1.39e-2 6.61e-3 3.10e-3', expected: 'digits' },
    ]),
    '5': table('Errors of a closed curve, strongly anisotropic', 120, [
      { printed: '3.61e-2 1.20e-2 3.27e-3 8.91e-4', expected: 'close' },
      { printed: '8.25e-3 2.49e-3 7.21e-4 2.31e-4', expected: 'close' },
      { printed: '5.15e-3 1.59e-3 4.71e-4 1.54e-4', expected: 'close' },
    ]),
    '6': table('Errors of an island, strongly anisotropic', 70, [
      { printed: '4.89e-2 1.76e-2 8.12e-3 3.81e-3', expected: 'digits' },
      { printed: '3.36e-2 1.75e-2 7.85e-3 3.61e-3', expected: 'digits' },
      { printed: '1.75e-2 1.15e-2 5.80e-3 2.85e-3', expected: 'digits' },
    ]),
  },
  figures: {
    '3': {
      shows: 'Strongly anisotropic islands approach the Winterbottom shape as the regularisation shrinks',
    },
    '4': { shows: 'Weakly anisotropic islands on their way to equilibrium' },
    '5': {
      shows: 'Energy, area and mesh ratio of a weakly anisotropic island',
      failing: ['the energy never rises'],
    },
    '6': { shows: 'Equilibria of a rotated crystal' },
    '7': { shows: 'Pinch-off of a long film' },
    '8': { shows: 'Energy and area of the long film', failing: ['the energy never rises'] },
    '9': {
      shows: 'Equilibria of strongly anisotropic islands',
      failing: ['each island ends within ε of its Winterbottom shape'],
    },
    '10': { shows: 'A saw-tooth transient' },
    '11': { shows: 'The same island with the crystal rotated' },
    '12': { shows: 'Energy, area and mesh ratio of the saw-tooth island' },
    '13': { shows: 'Long, strongly anisotropic films break into three' },
    '14': { shows: 'Equilibria with two smoothed cusps' },
    '15': { shows: 'Equilibria with a smoothed cusp and strong anisotropy' },
  },
  errata: [
    'Tables 3 and 4 follow from a first step of 0.0025, not the 0.005 of the text.',
    'The h of the tables is an arc length, not 1/N. The nodes of the tube are not evenly spaced: each flat side has 44 segments, and each half circle 16.',
    'The scheme for strong anisotropy is printed with exact inner products, but Table 6 is that of lumped ones, with the curvature starting at 0 and the nodes redistributed at a mesh ratio of 2.',
    'A step of the order of h² is not enough for strong anisotropy. Above 27 ε⁴ / (4 |min(γ + γ″)|³) the system of a step can be singular, and a failed run may look smooth.',
    'No figure states its number of segments or its step. Nor are the slopes of the trapezoids in Figure 13 given, or the treatment of the mesh at a pinch-off.',
  ],
};
