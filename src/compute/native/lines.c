/*
 * One axis of a separable real transform. See ../transform.ts for the bases and the order of the passes.
 *
 * Two real lines go through FFTW as one complex line. Its modes k and n - k then hold the sums of both lines
 * against cos and sin of 2 pi j k / n, and a table of 2 x 2 blocks turns those into the wanted coefficients.
 * Lines are handled in blocks that stay in cache, and the coefficients are stored transposed, so that
 * every axis in turn is read as contiguous lines.
 */
#include <stdlib.h>
#include "fftw3.h"

#define EXPORT(name) __attribute__((export_name(#name))) name
#define INLINE static inline __attribute__((always_inline))

/* A complex number, or the same entry of two lines. */
typedef double pair __attribute__((vector_size(16), aligned(8)));

typedef struct {
  int n;
  /* Whether lines are reordered as (0, 2, 4, ..., 5, 3, 1), which makes a cosine series periodic (Makhoul, 1980). */
  int folded;
  /* Pairs of lines in a block, and their distance in `spectra`, padded so that they fall in different cache sets. */
  int block, pitch;
  fftw_plan plan;
  pair *line, *spectra;
} axis;

/* An axis for each of `lanes` threads: they share the plan, and each has its own buffers. */
axis *EXPORT(axis_create)(int n, int folded, int block, int lanes) {
  axis *all = fftw_malloc(lanes * sizeof *all);
  for (axis *a = all; a < all + lanes; a++) {
    *a = (axis){n, folded, block, (n + 3) / 4 * 4 + 4, a > all ? all->plan : 0};
    a->line = aligned_alloc(64, (size_t)(block + 1) * a->pitch * sizeof(pair));
    if (!a->line) __builtin_trap();
    a->spectra = a->line + a->pitch;
    /* An estimated plan is instant, and gives the same bits on every machine. */
    if (!a->plan)
      a->plan = fftw_plan_dft_1d(n, (fftw_complex *)a->line, (fftw_complex *)a->spectra, FFTW_FORWARD,
                                 FFTW_ESTIMATE | FFTW_DESTROY_INPUT);
  }
  return all;
}

/* With a change of sign in one part, this is a product with i. The sign is put into the factor beside it. */
INLINE pair flip(pair z) { return (pair){z[1], z[0]}; }

/* Entry `at` of two neighbouring lines; a `lone` last line has no neighbour. */
INLINE pair load(const double *at, int lone) { return lone ? (pair){*at, 0} : *(const pair *)at; }

INLINE void store(double *at, pair value, int lone) {
  if (lone) *at = value[0];
  else *(pair *)at = value;
}

INLINE void interleave(const axis *a, const double *u, const double *v, double odd_sign) {
  int n = a->n, even_step = a->folded ? 1 : 2, odd_step = a->folded ? -1 : 2;
  pair *even = a->line, *odd = a->line + (a->folded ? n - 1 : 1);
  for (int j = 0; j + 1 < n; j += 2, even += even_step, odd += odd_step) {
    pair p = *(const pair *)(u + j), q = *(const pair *)(v + j);
    *even = (pair){p[0], q[0]};
    *odd = (pair){p[1], q[1]} * odd_sign;
  }
  if (n % 2) *even = (pair){u[n - 1], v[n - 1]};
}

/* Writes v before u, so a lone line may be passed as both. */
INLINE void separate(const axis *a, double *u, double *v, double odd_sign) {
  int n = a->n, even_step = a->folded ? 1 : 2, odd_step = a->folded ? -1 : 2;
  const pair *even = a->line, *odd = a->line + (a->folded ? n - 1 : 1);
  for (int j = 0; j + 1 < n; j += 2, even += even_step, odd += odd_step) {
    pair p = *even, q = *odd * odd_sign;
    *(pair *)(v + j) = (pair){p[1], q[1]};
    *(pair *)(u + j) = (pair){p[0], q[0]};
  }
  if (n % 2) v[n - 1] = (*even)[1], u[n - 1] = (*even)[0];
}

/* From `count` spectra to as many pairs of columns of `out`, whose rows are `lines` long. */
INLINE void to_coefficients(const axis *a, const double *table, double *out, size_t lines, int count, int lone,
                            int diagonal) {
  int n = a->n, pitch = a->pitch;
  const pair *spectra = a->spectra;
  for (int k = 0; 2 * k <= n; k++, table += 4) {
    double *low = out + k * lines, *high = out + (n - k) * lines;
    double t0 = table[0], t2 = table[2];
    pair t1 = {-table[1], table[1]}, t3 = {-table[3], table[3]};
    if (k == 0 || 2 * k == n) {
      for (int b = 0; b < count; b++) store(low + 2 * b, t0 * spectra[b * pitch + k], lone);
      continue;
    }
    for (int b = 0; b < count; b++) {
      pair z = spectra[b * pitch + k], w = spectra[b * pitch + n - k];
      pair cosine = z + w, sine = flip(z - w);
      store(low + 2 * b, diagonal ? t0 * cosine : t0 * cosine + t1 * sine, lone);
      store(high + 2 * b, diagonal ? t3 * sine : t2 * cosine + t3 * sine, lone);
    }
  }
}

/* The transpose of to_coefficients. */
INLINE void to_spectra(const axis *a, const double *table, const double *in, size_t lines, int count, int lone,
                            int diagonal) {
  int n = a->n, pitch = a->pitch;
  pair *spectra = a->spectra;
  for (int k = 0; 2 * k <= n; k++, table += 4) {
    const double *low = in + k * lines, *high = in + (n - k) * lines;
    double t0 = table[0], t2 = table[2];
    pair t1 = {table[1], -table[1]}, t3 = {table[3], -table[3]};
    if (k == 0 || 2 * k == n) {
      for (int b = 0; b < count; b++) spectra[b * pitch + k] = t0 * load(low + 2 * b, lone);
      continue;
    }
    for (int b = 0; b < count; b++) {
      pair c = load(low + 2 * b, lone), d = load(high + 2 * b, lone);
      pair cosine = diagonal ? t0 * c : t0 * c + t2 * d, sine = flip(diagonal ? t3 * d : t1 * c + t3 * d);
      spectra[b * pitch + k] = cosine + sine;
      spectra[b * pitch + n - k] = cosine - sine;
    }
  }
}

/* Whether the table only scales, as that of the values on a periodic axis does. */
INLINE int is_diagonal(const axis *a, const double *table) { return !a->folded && table[0] != 0; }

INLINE void fft(const axis *a, pair *in, pair *out) {
  fftw_execute_dft(a->plan, (fftw_complex *)in, (fftw_complex *)out);
}

/* From values[lines][n] to coefficients[n][lines], for the lines from `first`, which is even, up to `end`.
   Odd entries of each line are first multiplied by odd_sign. */
void EXPORT(axis_analyse)(size_t first, size_t end, const axis *all, const double *table, double odd_sign,
                          const double *values, double *coefficients, size_t lines, int lane) {
  const axis *a = all + lane;
  size_t n = a->n;
  int diagonal = is_diagonal(a, table);
  while (first < end) {
    size_t pairs = (end - first) / 2;
    int lone = pairs == 0, count = lone ? 1 : pairs < a->block ? pairs : a->block;
    for (int b = 0; b < count; b++) {
      const double *u = values + (first + 2 * b) * n;
      interleave(a, u, lone ? u : u + n, odd_sign);
      fft(a, a->line, a->spectra + b * a->pitch);
    }
    if (lone) to_coefficients(a, table, coefficients + first, lines, 1, 1, 0);
    else if (diagonal) to_coefficients(a, table, coefficients + first, lines, count, 0, 1);
    else to_coefficients(a, table, coefficients + first, lines, count, 0, 0);
    first += 2 * count;
  }
}

/* The transpose of axis_analyse. */
void EXPORT(axis_synthesise)(size_t first, size_t end, const axis *all, const double *table, double odd_sign,
                             const double *coefficients, double *values, size_t lines, int lane) {
  const axis *a = all + lane;
  size_t n = a->n;
  int diagonal = is_diagonal(a, table);
  while (first < end) {
    size_t pairs = (end - first) / 2;
    int lone = pairs == 0, count = lone ? 1 : pairs < a->block ? pairs : a->block;
    if (lone) to_spectra(a, table, coefficients + first, lines, 1, 1, 0);
    else if (diagonal) to_spectra(a, table, coefficients + first, lines, count, 0, 1);
    else to_spectra(a, table, coefficients + first, lines, count, 0, 0);
    for (int b = 0; b < count; b++) {
      double *u = values + (first + 2 * b) * n;
      fft(a, a->spectra + b * a->pitch, a->line);
      separate(a, u, lone ? u : u + n, odd_sign);
    }
    first += 2 * count;
  }
}
