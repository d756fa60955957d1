import type { PaperData } from '../data';

export const mobilitySav: PaperData<'mobility-sav'> = {
  slug: 'mobility-sav',
  authors: ['Elie Bretin', 'Luca Calatroni', 'Simon Masnou'],
  title: 'A mobility-SAV approach for a Cahn-Hilliard equation with degenerate mobilities',
  source: 'preprint (2023)',
  tables: {},
  figures: {
    '1': { shows: 'The errors of five schemes on the quadratic model' },
    '2': { shows: 'Their paths at three steps' },
    '3': { shows: 'Their energies' },
    '4': { shows: 'The dissipation J' },
    '5': { shows: 'The relaxed dissipation' },
    '6': {
      shows: 'The auxiliary variable r beside its exact value',
      failing: ['r stays positive in Mb-SAV 1'],
    },
    '7': { shows: 'A flower rounding off under M-CH and NMN-CH' },
    '8': { shows: 'The final profiles and the energies of the flower' },
    '9': { shows: 'A thin tube under M-CH' },
    '10': {
      shows: 'A thin tube and a thin plate under NMN-CH',
      failing: ['the volume changes by less than 5%'],
    },
  },
  errata: [
    "The printed alpha = 2/epsilon² counts the factor 1/epsilon² twice. The authors' scripts have alpha = 2.",
    'The printed m = 1 is for NMN-CH only. M-CH needs the largest mobility, m = 2.25.',
    'The text gives 4, and later 0.1, as the stability limit of the explicit scheme on the quadratic model. It is 0.84.',
    'Mb-SAV 2+ drops two terms from the update of r that cancel only to first order. They are kept here, as in the scripts.',
    'Clipping r at 0, as the scripts do at second order too, is not covered by Proposition 7, and the energy can then rise.',
    'The block systems of Sections 4.1 and 4.2 lack a factor dt on one right-hand side.',
    "No initial shape is printed. Those used here are from the authors' scripts, which also have beta = 1/epsilon² for the tube.",
    'NMN-CH is stable at any step, but loses volume as the step grows: 9.5% of the flower’s mass on 64² points at dt = epsilon⁴.',
  ],
};
