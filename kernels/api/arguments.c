#include "kernels/api/arguments.h"

#include <omp.h>
#include <string.h>

/* A larger size means a struct that was never initialised. */
#define MOST_OPTIONS_SIZE 1024

/* An option from a later header must not be silently ignored. Its default is always zero. */
static bool sets_unknown_options(const gallai_options *given)
{
    for (size_t i = sizeof *given; i < given->size; i++) {
        if (((const unsigned char *)given)[i] != 0) {
            return true;
        }
    }
    return false;
}

gallai_status arguments_resolve_options(const gallai_options *given, gallai_options *resolved)
{
    *resolved = (gallai_options)GALLAI_OPTIONS_INIT;
    if (given != NULL) {
        if (given->size < LEAST_OPTIONS_SIZE || given->size > MOST_OPTIONS_SIZE ||
            sets_unknown_options(given)) {
            return GALLAI_INVALID_ARGUMENT;
        }
        memcpy(resolved, given, given->size < sizeof *resolved ? given->size : sizeof *resolved);
    }
    if (resolved->threads < 0 || resolved->threads > GALLAI_MAX_THREADS ||
        (unsigned)resolved->method > GALLAI_METHOD_TREE ||
        (unsigned)resolved->kernel > GALLAI_KERNEL_PAR) {
        return GALLAI_INVALID_ARGUMENT;
    }
    if (resolved->threads == 0) {
        int available = omp_get_max_threads();
        resolved->threads = available < GALLAI_MAX_THREADS ? available : GALLAI_MAX_THREADS;
    }
    return GALLAI_OK;
}

gallai_status arguments_resolve(const uint32_t *degrees, size_t n, const gallai_options *given,
                                gallai_options *resolved)
{
    gallai_status status = arguments_resolve_options(given, resolved);
    if (status != GALLAI_OK || (degrees == NULL && n > 0)) {
        return GALLAI_INVALID_ARGUMENT;
    }
    return n > GALLAI_MAX_VERTICES ? GALLAI_TOO_LARGE : GALLAI_OK;
}

void arguments_deliver(void *callers, size_t callers_size, const void *ours, size_t our_size)
{
    size_t size = callers_size < our_size ? callers_size : our_size;
    memcpy((char *)callers + sizeof(size_t), (const char *)ours + sizeof(size_t),
           size - sizeof(size_t));
}

gen_job arguments_job(const uint32_t *degrees, size_t n, const gallai_options *resolved)
{
    return (gen_job){.degrees = degrees,
                     .n = (uint32_t)n,
                     .seed = resolved->seed,
                     .sample = resolved->sample,
                     .threads = resolved->threads,
                     .progress = resolved->progress,
                     .progress_context = resolved->progress_context};
}

gallai_status arguments_run_kernel(gallai_kernel kernel, const gen_job *job, double *log_weight)
{
    switch (kernel) {
    case GALLAI_KERNEL_SEQ:
        return gen_seq(job, log_weight);
    case GALLAI_KERNEL_PAR:
        return gen_par(job, log_weight);
    default:
        return gen_fast(job, log_weight);
    }
}
