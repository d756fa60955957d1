/*
 * When FFTW may use a codelet: each imaginary part follows its real part, and a leaf writes its results side by side.
 * The build specialises the codelets to that.
 */
#include "codelet-dft.h"

static int leaf_fits(const kdft_desc *d, const R *ri, const R *ii, const R *ro, const R *io, INT is, INT os, INT vl,
                     INT ivs, INT ovs, const planner *plnr) {
  return ii == ri + 1 && io == ro + 1 && os == 2;
}

static int twiddle_fits(const ct_desc *d, const R *rio, const R *iio, INT rs, INT vs, INT m, INT mb, INT me, INT ms,
                        const planner *plnr) {
  return iio == rio + 1;
}

const kdft_genus X(dft_n_genus) = {leaf_fits, 1};
const ct_genus X(dft_t_genus) = {twiddle_fits, 1};
