import type { PaperData } from '../data';

export const upwindSav: PaperData<'upwind-sav'> = {
  slug: 'upwind-sav',
  authors: ['Qiong-Ao Huang', 'Wei Jiang', 'Jerry Zhijian Yang', 'Cheng Yuan'],
  title:
    'Upwind-SAV approach for constructing bound-preserving and energy-stable schemes of the Cahn-Hilliard equation with degenerate mobility',
  source: 'preprint',
  tables: {},
  figures: {
    '1': { shows: 'Phase separation at three temperatures' },
    '2': { shows: 'The extreme values of phi' },
    '3': { shows: 'The energy and the mass' },
    '4': { shows: 'The Lagrange multiplier', failing: ['xi stays within 10% of 1 from the first step on'] },
  },
  errata: [
    'The equation of the multiplier often has no root near 1, which the paper does not mention. Such a line takes xi = 1 here, and is counted.',
    "Newton's method cannot start from the previous solution, as the text has it: the Jacobian is singular there.",
    'In (3.5) and (3.13) a bracket is misplaced, so that epsilon² multiplies the potential. The 1D form (2.9) is right.',
    'The splitting into lines has an error governed by dt/h². At the printed step it delays the separation by about 40%.',
    'The multiplier is not always near 1: it is off by more than 10% while the initial noise is smoothed.',
    'The abstract and the conclusions announce an experiment on surface diffusion, which this version of the text does not have.',
  ],
};
