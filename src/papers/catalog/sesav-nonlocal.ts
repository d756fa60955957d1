import type { PaperData, PrintedTable } from '../data';

/** The one printed column of sESAV1 is shown twice: stopped at t = 1, and a step later. */
function table(potential: string, first: string, second: string): PrintedTable {
  return {
    shows: `Errors of sESAV1 and sESAV2 with the ${potential} potential at t = 1`,
    rows: { name: 'dt', values: [5, 6, 7, 8, 9, 10].map((k) => 2 ** -k) },
    columns: {
      sESAV1: { printed: first, expected: 'close' },
      sESAV2: { printed: second, expected: 'digits' },
    },
    variants: { 'one step too many': { sESAV1: 'digits' } },
  };
}

export const sesavNonlocal: PaperData<'sesav-nonlocal'> = {
  slug: 'sesav-nonlocal',
  authors: ['Xiaoqing Meng', 'Aijie Cheng', 'Zhengguang Liu'],
  title:
    'The stabilized exponential-SAV approach preserving maximum bound principle for nonlocal Allen-Cahn equation',
  source: 'preprint',
  tables: {
    '1': table(
      'double-well',
      '1.8938e-2 9.7621e-3 4.9574e-3 2.4982e-3 1.2540e-3 6.2824e-4',
      '6.4040e-4 1.6569e-4 4.2154e-5 1.0632e-5 2.6693e-6 6.6832e-7',
    ),
    '2': table(
      'Flory-Huggins',
      '9.5718e-2 5.3575e-2 2.8455e-2 1.4679e-2 7.4568e-3 3.7584e-3',
      '6.7652e-3 1.8948e-3 5.0307e-4 1.2972e-4 3.2940e-5 8.2947e-6',
    ),
  },
  figures: {
    '1': { shows: 'A shrinking ring, double well' },
    '2': { shows: 'The energies of the ring, double well' },
    '3': { shows: 'The extreme values of the ring, double well' },
    '4': { shows: 'A shrinking ring, Flory-Huggins' },
    '5': { shows: 'The energies of the ring, Flory-Huggins' },
    '6': { shows: 'The extreme values of the ring, Flory-Huggins' },
    '7': { shows: 'Coarsening from noise, double well' },
    '8': { shows: 'The energies during coarsening, double well' },
    '9': { shows: 'The extreme values during coarsening, double well' },
    '10': { shows: 'Coarsening from noise, Flory-Huggins' },
    '11': { shows: 'The energies during coarsening, Flory-Huggins' },
    '12': { shows: 'The extreme values during coarsening, Flory-Huggins' },
  },
  errata: [
    'The sESAV1 columns are the errors of a run that takes one step too many. Stopped at t = 1, the errors are 1.80 and 1.14 times the printed ones, at the same rates.',
    'The text calls the problem periodic, but the last digits of the tables are those of sums that stop at the walls, in the trapezoid norm.',
    'The tables use the half-step predictor (21), not the extrapolation (20), which the proof of the bound does not cover.',
    'The ring of Example 2 is -1 outside, where the Flory-Huggins force is infinite. It has to be scaled to lie within the bound.',
    'The Flory-Huggins bound is 0.957504, just above the 0.9575 of the text, and the steady state is at that bound rather than at -1.',
    'The step limit (24) has the 1/h² of a difference Laplacian, where the diagonal of the nonlocal operator belongs.',
    'The text and the caption give different times for Figure 4. Those of the caption show the hole closing.',
  ],
};
