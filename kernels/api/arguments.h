/* Checks the arguments that the public functions share, and copies structs across releases. */
#ifndef GALLAI_KERNELS_API_ARGUMENTS_H
#define GALLAI_KERNELS_API_ARGUMENTS_H

#include "kernels/gen.h"

#include <stdbool.h>

/* The sizes in the first release. They stay as they are when a struct grows. */
#define SIZE_THROUGH(type, field) (offsetof(type, field) + sizeof(((type *)NULL)->field))
#define LEAST_OPTIONS_SIZE SIZE_THROUGH(gallai_options, progress_context)
#define LEAST_VERDICT_SIZE SIZE_THROUGH(gallai_verdict, right)
#define LEAST_ESTIMATE_SIZE SIZE_THROUGH(gallai_estimate, trusted)

/* Fills `resolved` with the caller's options, the defaults for any that the caller's header lacks,
 * and a thread count of at least 1. */
gallai_status arguments_resolve_options(const gallai_options *given, gallai_options *resolved);
/* The same, after checking the sequence. */
gallai_status arguments_resolve(const uint32_t *degrees, size_t n, const gallai_options *given,
                                gallai_options *resolved);

/* Copies as much of a result as the caller's struct holds, keeping its `size`. */
void arguments_deliver(void *callers, size_t callers_size, const void *ours, size_t our_size);

gen_job arguments_job(const uint32_t *degrees, size_t n, const gallai_options *resolved);
gallai_status arguments_run_kernel(gallai_kernel kernel, const gen_job *job, double *log_weight);

#endif
