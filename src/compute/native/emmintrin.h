/* The SSE2 intrinsics that FFTW's codelets use, on clang's vector types, which compile to WebAssembly SIMD. */
#pragma once

typedef double __m128d __attribute__((vector_size(16), aligned(16)));
typedef long long __m128i __attribute__((vector_size(16), aligned(16)));

#define _mm_add_pd(a, b) ((a) + (b))
#define _mm_sub_pd(a, b) ((a) - (b))
#define _mm_mul_pd(a, b) ((a) * (b))
#define _mm_xor_pd(a, b) ((__m128d)((__m128i)(a) ^ (__m128i)(b)))
#define _mm_shuffle_pd(a, b, lanes) __builtin_shufflevector(a, b, (lanes) & 1, 2 + ((lanes) >> 1 & 1))
#define _mm_unpacklo_pd(a, b) __builtin_shufflevector(a, b, 0, 2)
#define _mm_unpackhi_pd(a, b) __builtin_shufflevector(a, b, 1, 3)
#define _mm_set1_pd(x) ((__m128d){x, x})
#define _mm_storel_pd(address, a) (*(address) = (a)[0])
#define _mm_storeh_pd(address, a) (*(address) = (a)[1])
