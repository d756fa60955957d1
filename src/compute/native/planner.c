/* Sets FFTW up for complex transforms only: lines.c builds the real and cosine transforms on them. */
#include "api.h"
#include "dft.h"
#include "rdft.h"

void fftw_configure_planner(planner *p) {
  fftw_dft_conf_standard(p);
  /* In-place complex plans, as in Bluestein's algorithm, copy their data with these real solvers. */
  fftw_dft_r2hc_register(p);
  fftw_rdft_rank0_register(p);
  fftw_rdft_nop_register(p);
  fftw_rdft_vrank_geq1_register(p);
}

/* FFTW calls this when memory runs out. Trapping here keeps the C library's streams out of the binary. */
void fftw_assertion_failed(const char *condition, int line, const char *file) { __builtin_trap(); }
