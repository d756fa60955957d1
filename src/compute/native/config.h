/* FFTW's configuration for 32-bit WebAssembly. */
#pragma once

/* FFTW's real type here: two doubles, one from each of two transforms that are done at once. See lines.c. */
typedef double pair __attribute__((ext_vector_type(2), aligned(8)));

#define PACKAGE "fftw"
#define VERSION "3.3.4"
#define PACKAGE_VERSION VERSION
#define FFTW_CC "clang"
#define DISABLE_FORTRAN 1
#define HAVE_ALLOCA 1
#define HAVE_ALLOCA_H 1
#define HAVE_POSIX_MEMALIGN 1
#define HAVE_DECL_POSIX_MEMALIGN 1
#define HAVE_ABORT 1
#define HAVE_ISNAN 1
#define HAVE_INTTYPES_H 1
#define HAVE_STDINT_H 1
#define HAVE_STRING_H 1
#define HAVE_SYS_TYPES_H 1
#define HAVE_UINTPTR_T 1
#define HAVE_GETTIMEOFDAY 1
#define HAVE_SYS_TIME_H 1
#define TIME_WITH_SYS_TIME 1
#define SIZEOF_INT 4
#define SIZEOF_LONG 4
#define SIZEOF_LONG_LONG 8
#define SIZEOF_PTRDIFF_T 4
#define SIZEOF_SIZE_T 4
#define SIZEOF_UNSIGNED_INT 4
#define SIZEOF_UNSIGNED_LONG 4
#define SIZEOF_UNSIGNED_LONG_LONG 8
#define SIZEOF_VOID_P 4
