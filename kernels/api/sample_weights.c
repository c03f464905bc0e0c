/* Importance weights of many samples, one sample to a thread at a time. */
#include "kernels/api/arguments.h"

#include <omp.h>
#include <stdatomic.h>
#include <time.h>

/* Tiny samples are handed out in runs of about this many vertices, so that the threads do not
 * fight over the counters. */
#define VERTICES_PER_RUN 2048U
#define NAP_NANOSECONDS 50000

typedef struct sampling {
    const gallai_options *options;
    size_t samples;
    _Atomic size_t finished;
    _Atomic gallai_status status;
} sampling;

static void fail(sampling *shared, gallai_status status)
{
    gallai_status fine = GALLAI_OK;
    atomic_compare_exchange_strong(&shared->status, &fine, status);
}

/* Called within samples too, so that a long one can be cancelled. Only the team's first thread,
 * which is the caller's, may run the caller's callback. */
static int poll_caller(void *context, uint64_t edges_done, uint64_t edges)
{
    (void)edges_done;
    (void)edges;
    sampling *shared = context;
    const gallai_options *options = shared->options;
    if (omp_get_thread_num() == 0 && options->progress != NULL &&
        atomic_load(&shared->status) == GALLAI_OK &&
        options->progress(options->progress_context, atomic_load(&shared->finished),
                          shared->samples) != 0) {
        fail(shared, GALLAI_CANCELLED);
    }
    return atomic_load(&shared->status) != GALLAI_OK;
}

/* The caller's thread may run out of samples long before the others, or never get one. */
static void poll_until_finished(sampling *shared)
{
    while (atomic_load(&shared->finished) < shared->samples) {
        if (poll_caller(shared, 0, 0)) {
            return;
        }
        nanosleep(&(struct timespec){0, NAP_NANOSECONDS}, NULL);
    }
    poll_caller(shared, 0, 0);
}

static void run_samples(sampling *shared, gen_job job, size_t first, size_t count, double *weights)
{
    job.threads = 1;
    job.progress = poll_caller;
    job.progress_context = shared;
    for (size_t i = first; i < first + count; i++) {
        job.sample = shared->options->sample + i;
        gallai_status status = arguments_run_kernel(shared->options->kernel, &job, &weights[i]);
        if (status != GALLAI_OK) {
            fail(shared, status);
            return;
        }
    }
    atomic_fetch_add(&shared->finished, count);
}

gallai_status gallai_sample_weights(const uint32_t *degrees, size_t n,
                                    const gallai_options *options, size_t samples,
                                    double *log_weights)
{
    gallai_options resolved;
    gallai_status status = arguments_resolve(degrees, n, options, &resolved);
    if (status != GALLAI_OK) {
        return status;
    }
    if ((log_weights == NULL && samples > 0) || resolved.method != GALLAI_METHOD_SIS) {
        return GALLAI_INVALID_ARGUMENT;
    }
    sampling shared = {&resolved, samples, 0, GALLAI_OK};
    gen_job job = arguments_job(degrees, n, &resolved);
    size_t run = 1 + VERTICES_PER_RUN / (n + 1);
    _Atomic size_t next = 0;
#pragma omp parallel num_threads(resolved.threads)
    {
        size_t first = atomic_fetch_add(&next, run);
        while (first < samples && atomic_load(&shared.status) == GALLAI_OK) {
            run_samples(&shared, job, first, samples - first < run ? samples - first : run,
                        log_weights);
            first = atomic_fetch_add(&next, run);
        }
        /* Inside the region, where this thread's number is 0 even if the caller's is not. */
        if (omp_get_thread_num() == 0 && resolved.progress != NULL) {
            poll_until_finished(&shared);
        }
    }
    return atomic_load(&shared.status);
}
