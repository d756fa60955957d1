import type { PaperData } from '../data';

export const ieqSavReview: PaperData<'ieq-sav-review'> = {
  slug: 'ieq-sav-review',
  authors: ['Jie Shen', 'Xiaofeng Yang'],
  title:
    'The IEQ and SAV approaches and their extensions for a class of highly nonlinear gradient flow systems',
  source: 'review article',
  tables: {},
  figures: {
    '3.1': {
      shows: 'A square lattice of the two-mode crystal, and its energy at nine steps',
      failing: ['the energy never rises, at any of the nine steps'],
    },
    '3.2': {
      shows: 'Mounds of a thin film without slope selection',
      failing: ['u/Q stays within 0.1 of 1 with the even split'],
    },
    '3.3': {
      shows: 'Two drops in a third phase, for three sets of surface tensions',
      failing: ['without damping, the energy falls at the printed ε and dt'],
    },
    '4.1': { shows: 'The anisotropic energy under plain SAV' },
    '4.2': { shows: 'Stabilised SAV turns a disc into a diamond', failing: ['without S1 the energy rises'] },
    '4.3': {
      shows: 'The energy of a dendrite under plain and stabilised IEQ',
      failing: ['with damping, the energy never rises at dt = 1'],
    },
    '4.4': { shows: 'A sixfold dendrite' },
    '4.5': {
      shows: 'Errors of plain and stabilised SAV for the crystal with vacancies',
      failing: [
        'the stabilised scheme has second order at every step',
        'the stabilised scheme is the more accurate at every step',
      ],
    },
    '4.6': {
      shows: 'Energies under a stiff vacancy potential',
      failing: [
        'with damping it decays at every step size',
        'without damping it decays only for dt ≤ 2.4e-4',
      ],
    },
    '4.7': { shows: 'Three grains grow with vacancies' },
  },
  errata: [
    'Most figures are quoted from earlier papers without all of their settings. Figures 4.3 and 4.4 have none.',
    'The thin-film scheme (3.12) keeps the whole fourth-order term implicit although half of it has moved under the root, and so solves another equation. With that corrected, the even split is unstable: less than a quarter may be explicit.',
    'The multiplier of the ternary model has the reciprocal of its factor, with which the phases do not sum to 1. The start must run from 0 to 1, not from -1 to 1, and the text and the caption of Figure 3.3 swap two cases.',
    'Plain SAV breaks down at the step of Figure 3.3, and needs a stabilising term that the paper does not mention.',
    'The anisotropic energy needs a regularised normal where the gradient vanishes, and the results depend on it.',
    'The stabilising terms of the dendrite scheme (4.20) have the wrong sign.',
    'Equation (4.18) is not the pointwise derivative of U, so the dendrite scheme converges to its model only as C0 grows.',
    'The last term of Theorem 2.1 has the wrong sign, and (4.33) needs -4 in place of -2.',
  ],
};
