/* Run-time choice of vector instructions. Every level gives the same results. */
#ifndef GALLAI_KERNELS_SIMD_H
#define GALLAI_KERNELS_SIMD_H

typedef enum simd_level {
    SIMD_BEST = 0, /* whatever this CPU has */
    SIMD_PLAIN,
    SIMD_AVX2,
    SIMD_AVX512
} simd_level;

/* `wanted`, lowered to what this CPU has. Never SIMD_BEST. */
simd_level simd_resolve(simd_level wanted);
const char *simd_name(simd_level level);

#endif
