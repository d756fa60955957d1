/*
 * One axis of a separable real transform. See ../transform.ts for the bases and the order of the passes.
 *
 * Four real lines go through FFTW as one complex line: two as the lanes of its real part, and two as those of its
 * imaginary part. Its modes k and n - k then hold the sums of all four against cos and sin of 2 pi j k / n, and a table
 * of 2 x 2 blocks turns those into the wanted coefficients. Lines are handled in blocks that stay in cache, and the
 * coefficients are stored transposed, so that every axis in turn is read as contiguous lines.
 */
#include <stdlib.h>
#include "fftw3.h"

#define EXPORT(name) __attribute__((export_name(#name))) name
#define INLINE static inline __attribute__((always_inline))

/* The same entry of four lines, which is FFTW's complex number. */
typedef struct {
  pair re, im;
} quad;

typedef struct {
  int n;
  /* Whether lines are reordered as (0, 2, 4, ..., 5, 3, 1), which makes a cosine series periodic (Makhoul, 1980). */
  int folded;
  /* Fours of lines in a block, and their distance in `spectra`, padded so that they fall in different cache sets. */
  int block, pitch;
  fftw_plan plan;
  quad *line, *spectra;
} axis;

/* An axis for each of `lanes` threads: they share the plan, and each has its own buffers. */
axis *EXPORT(axis_create)(int n, int folded, int block, int lanes) {
  axis *all = fftw_malloc(lanes * sizeof *all);
  for (axis *a = all; a < all + lanes; a++) {
    *a = (axis){n, folded, block, (n + 1) / 2 * 2 + 2, a > all ? all->plan : 0};
    a->line = aligned_alloc(64, (size_t)(block + 1) * a->pitch * sizeof(quad));
    if (!a->line) __builtin_trap();
    a->spectra = a->line + a->pitch;
    /* An estimated plan is instant, and gives the same bits on every machine. */
    if (!a->plan)
      a->plan = fftw_plan_dft_1d(n, (fftw_complex *)a->line, (fftw_complex *)a->spectra, FFTW_FORWARD,
                                 FFTW_ESTIMATE | FFTW_DESTROY_INPUT);
  }
  return all;
}

#define PAIR(address) (*(pair *)(address))

/* From `count` lines, at most 4, to the axis's line. The last of them stands in for any that are missing. */
INLINE void interleave(const axis *a, const double *lines, int count, double odd_sign) {
  int n = a->n, even_step = a->folded ? 1 : 2, odd_step = a->folded ? -1 : 2;
  const double *p = lines, *q = p + (count > 1) * n, *r = q + (count > 2) * n, *s = r + (count > 3) * n;
  quad *even = a->line, *odd = a->line + (a->folded ? n - 1 : 1);
  for (int j = 0; j + 1 < n; j += 2, even += even_step, odd += odd_step) {
    pair P = PAIR(p + j), Q = PAIR(q + j), R = PAIR(r + j), S = PAIR(s + j);
    *even = (quad){{P.x, Q.x}, {R.x, S.x}};
    *odd = (quad){(pair){P.y, Q.y} * odd_sign, (pair){R.y, S.y} * odd_sign};
  }
  if (n % 2) *even = (quad){{p[n - 1], q[n - 1]}, {r[n - 1], s[n - 1]}};
}

/* The reverse. Later lines are written first, so that a missing one is overwritten by the last that is there. */
INLINE void separate(const axis *a, double *lines, int count, double odd_sign) {
  int n = a->n, even_step = a->folded ? 1 : 2, odd_step = a->folded ? -1 : 2;
  double *p = lines, *q = p + (count > 1) * n, *r = q + (count > 2) * n, *s = r + (count > 3) * n;
  const quad *even = a->line, *odd = a->line + (a->folded ? n - 1 : 1);
  for (int j = 0; j + 1 < n; j += 2, even += even_step, odd += odd_step) {
    quad e = *even, o = {odd->re * odd_sign, odd->im * odd_sign};
    PAIR(s + j) = (pair){e.im.y, o.im.y}, PAIR(r + j) = (pair){e.im.x, o.im.x};
    PAIR(q + j) = (pair){e.re.y, o.re.y}, PAIR(p + j) = (pair){e.re.x, o.re.x};
  }
  if (n % 2) s[n - 1] = even->im.y, r[n - 1] = even->im.x, q[n - 1] = even->re.y, p[n - 1] = even->re.x;
}

/* From `count` spectra to as many fours of columns of `out`, whose rows are `lines` long. */
INLINE void to_coefficients(const axis *a, const double *table, double *out, size_t lines, int count, int diagonal) {
  int n = a->n, pitch = a->pitch;
  const quad *spectra = a->spectra;
  for (int k = 0; 2 * k <= n; k++, table += 4) {
    quad *low = (quad *)(out + k * lines), *high = (quad *)(out + (n - k) * lines);
    const quad *ahead = spectra + k, *behind = spectra + n - k;
    pair t0 = table[0], t1 = table[1], t2 = table[2], t3 = table[3];
    if (k == 0 || 2 * k == n) {
      for (int b = 0; b < count; b++, ahead += pitch) low[b] = (quad){t0 * ahead->re, t0 * ahead->im};
      continue;
    }
    for (int b = 0; b < count; b++, ahead += pitch, behind += pitch) {
      quad z = *ahead, w = *behind;
      quad cosine = {z.re + w.re, z.im + w.im}, sine = {w.im - z.im, z.re - w.re};
      low[b] = diagonal ? (quad){t0 * cosine.re, t0 * cosine.im}
                        : (quad){t0 * cosine.re + t1 * sine.re, t0 * cosine.im + t1 * sine.im};
      high[b] = diagonal ? (quad){t3 * sine.re, t3 * sine.im}
                         : (quad){t2 * cosine.re + t3 * sine.re, t2 * cosine.im + t3 * sine.im};
    }
  }
}

/* The transpose of to_coefficients. */
INLINE void to_spectra(const axis *a, const double *table, const double *in, size_t lines, int count, int diagonal) {
  int n = a->n, pitch = a->pitch;
  quad *spectra = a->spectra;
  for (int k = 0; 2 * k <= n; k++, table += 4) {
    const quad *low = (const quad *)(in + k * lines), *high = (const quad *)(in + (n - k) * lines);
    quad *ahead = spectra + k, *behind = spectra + n - k;
    pair t0 = table[0], t1 = table[1], t2 = table[2], t3 = table[3];
    if (k == 0 || 2 * k == n) {
      for (int b = 0; b < count; b++, ahead += pitch) *ahead = (quad){t0 * low[b].re, t0 * low[b].im};
      continue;
    }
    for (int b = 0; b < count; b++, ahead += pitch, behind += pitch) {
      quad c = low[b], d = high[b];
      quad cosine = diagonal ? (quad){t0 * c.re, t0 * c.im} : (quad){t0 * c.re + t2 * d.re, t0 * c.im + t2 * d.im};
      quad sine = diagonal ? (quad){t3 * d.re, t3 * d.im} : (quad){t1 * c.re + t3 * d.re, t1 * c.im + t3 * d.im};
      *ahead = (quad){cosine.re - sine.im, cosine.im + sine.re};
      *behind = (quad){cosine.re + sine.im, cosine.im - sine.re};
    }
  }
}

/* Whether the table only scales, as that of the values on a periodic axis does. */
INLINE int is_diagonal(const axis *a, const double *table) { return !a->folded && table[0] != 0; }

INLINE void fft(const axis *a, quad *in, quad *out) {
  fftw_execute_dft(a->plan, (fftw_complex *)in, (fftw_complex *)out);
}

/* The fours of lines in the block from `first`. */
INLINE int fours(const axis *a, size_t first, size_t end) {
  return (end - first) / 4 < a->block ? (end - first) / 4 : a->block;
}

/* From values[lines][n] to coefficients[n][lines], for the lines from `first`, a multiple of 4, up to `end`.
   Odd entries of each line are first multiplied by odd_sign. */
void EXPORT(axis_analyse)(size_t first, size_t end, const axis *all, const double *table, double odd_sign,
                          const double *values, double *coefficients, size_t lines, int lane) {
  const axis *a = all + lane;
  size_t n = a->n;
  for (int count; (count = fours(a, first, end)); first += 4 * count) {
    for (int b = 0; b < count; b++) {
      interleave(a, values + (first + 4 * b) * n, 4, odd_sign);
      fft(a, a->line, a->spectra + b * a->pitch);
    }
    if (is_diagonal(a, table)) to_coefficients(a, table, coefficients + first, lines, count, 1);
    else to_coefficients(a, table, coefficients + first, lines, count, 0);
  }
  if (first == end) return;
  double *padded = (double *)a->line;
  interleave(a, values + first * n, end - first, odd_sign);
  fft(a, a->line, a->spectra);
  to_coefficients(a, table, padded, 4, 1, 0);
  for (size_t i = 0; i < end - first; i++)
    for (size_t k = 0; k < n; k++) coefficients[k * lines + first + i] = padded[4 * k + i];
}

/* The transpose of axis_analyse. */
void EXPORT(axis_synthesise)(size_t first, size_t end, const axis *all, const double *table, double odd_sign,
                             const double *coefficients, double *values, size_t lines, int lane) {
  const axis *a = all + lane;
  size_t n = a->n;
  for (int count; (count = fours(a, first, end)); first += 4 * count) {
    if (is_diagonal(a, table)) to_spectra(a, table, coefficients + first, lines, count, 1);
    else to_spectra(a, table, coefficients + first, lines, count, 0);
    for (int b = 0; b < count; b++) {
      fft(a, a->spectra + b * a->pitch, a->line);
      separate(a, values + (first + 4 * b) * n, 4, odd_sign);
    }
  }
  if (first == end) return;
  double *padded = (double *)a->line;
  for (size_t k = 0; k < n; k++)
    for (size_t i = 0; i < 4; i++) padded[4 * k + i] = first + i < end ? coefficients[k * lines + first + i] : 0;
  to_spectra(a, table, padded, 4, 1, 0);
  fft(a, a->spectra, a->line);
  separate(a, values + first * n, end - first, odd_sign);
}
