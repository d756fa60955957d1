/* The heap, in a memory that may have served an earlier run and may be shared between threads. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define PAGE 65536

extern char __heap_end;

/* Replaces the C library's, which would always grow the memory and never use what a pooled one already has. */
void *sbrk(intptr_t increment) {
  static uint64_t end;
  if (!end) end = (uintptr_t)&__heap_end;
  uint64_t start = end, wanted = start + increment, size = (uint64_t)__builtin_wasm_memory_size(0) * PAGE;
  if (increment < 0) return (void *)-1;
  if (wanted > size && __builtin_wasm_memory_grow(0, (wanted - size + PAGE - 1) / PAGE) == SIZE_MAX)
    return (void *)-1;
  /* A run then finds the same bytes in a used memory as in a new one. */
  if (start < size) memset((void *)(uintptr_t)start, 0, (wanted < size ? wanted : size) - start);
  end = wanted;
  return (void *)(uintptr_t)start;
}

/* Plans for sizes with a large prime factor allocate while they execute, on any thread. */
static int locked;

static void lock(void) {
  while (__atomic_exchange_n(&locked, 1, __ATOMIC_SEQ_CST)) continue;
}

static void unlock(void) { __atomic_store_n(&locked, 0, __ATOMIC_SEQ_CST); }

void *fftw_kernel_malloc(size_t bytes) {
  lock();
  void *block = malloc(bytes);
  unlock();
  return block;
}

void fftw_kernel_free(void *block) {
  lock();
  free(block);
  unlock();
}
