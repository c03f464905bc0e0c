/* What the machine can do at best, as yardsticks for the tuned kernels. */
#ifndef GALLAI_KERNELS_LIMIT_H
#define GALLAI_KERNELS_LIMIT_H

#include "kernels/simd.h"

#include <stdint.h>

/* One vectorised pass over the degrees. Returns their sum modulo 2^32. */
uint32_t limit_read(const uint32_t *degrees, uint32_t n, int threads, simd_level simd);

/* Writes each vertex into `stubs` once for each unit of its degree, then shuffles them. */
void limit_shuffle(const uint32_t *degrees, uint32_t n, uint64_t seed, uint32_t *stubs);

#endif
