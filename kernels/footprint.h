/* Upper estimates of the memory that the library allocates, for refusing a job before it starts. */
#ifndef GALLAI_KERNELS_FOOTPRINT_H
#define GALLAI_KERNELS_FOOTPRINT_H

#include "gallai.h"

/* Bytes for one gallai_generate, beside the caller's degrees. Doubles, because they cannot wrap. */
double footprint_of_generate(uint64_t n, uint64_t m, const gallai_options *options);
/* Bytes for one gallai_rewire, beside the caller's edges. */
double footprint_of_rewire(uint64_t n, uint64_t m);

#endif
