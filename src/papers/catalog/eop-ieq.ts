import type { PaperData } from '../data';

export const eopIeq: PaperData<'eop-ieq'> = {
  slug: 'eop-ieq',
  authors: ['Xiaoqing Meng', 'Aijie Cheng', 'Zhengguang Liu'],
  title:
    'Improving the accuracy and consistency of the energy quadratization method with an energy-optimized technique',
  source: 'preprint',
  tables: {},
  figures: {
    '4.1': { shows: 'Errors of phi and q for Allen-Cahn', failing: ['EOP at least halves the error of φ'] },
    '4.2': { shows: 'A shrinking star' },
    '4.3': {
      shows: 'The modified energies of the star under IEQ, REQ and EOP',
      failing: ['λ = 1 at every step'],
    },
    '4.4': { shows: 'Errors of phi and q for Cahn-Hilliard' },
    '4.5': { shows: 'Coarsening from noise' },
    '4.6': { shows: 'Energy, consistency and mass during coarsening' },
    '4.7': {
      shows: 'An ellipse absorbs a disc',
      failing: ['EOP is nearer to the reference in each picture'],
    },
    '4.8': { shows: 'Energy and mass of the ellipse and the disc' },
    '4.9': { shows: 'Three crystal grains' },
    '4.10': { shows: 'Energy, consistency and mass of a growing crystal' },
    '4.11': { shows: 'Mounds of a thin film without slope selection' },
    '4.12': {
      shows: 'Energy, consistency and roughness of the film',
      failing: ['the roughness falls at first', 'the energy never rises at the printed step'],
    },
  },
  errata: [
    'The general formulas take the weight of q² in the energy to be 1. In the examples it is 100, 1, 1/4 and -1/2, and it has to enter both the relaxation and the optimisation.',
    'After the optimisation the modified energy does not rise, but it need not fall by the dissipation, as the theorems state.',
    'For the thin film the bound on q is a lower one, so Scheme 4.1 needs a maximum where it has a minimum.',
    'The step of Figures 4.2 and 4.3 is just past the limit at which Crank-Nicolson oscillates in the bulk, and that of Figures 4.11 and 4.12 is five times past its limit.',
    'Equations (4.5), (4.6) and (4.10) have the wrong sign, and the update of q in Scheme 3.3 lacks a factor 1/2.',
    'The start of Figure 4.7 needs the width √2 ε, and the lengths of the axes read as half-lengths.',
    'The steps of Figures 4.1 and 4.4, the start-up, the linear solver and the grains of Figure 4.9 are not given.',
  ],
};
