/* The generator kernels. Internal: gallai_generate is the public face.
 *
 * All three run the same random process. They emit each active vertex's edges together, active
 * vertex first, and return GALLAI_NOT_GRAPHICAL before any edge if there is no graph. */
#ifndef GALLAI_KERNELS_GEN_H
#define GALLAI_KERNELS_GEN_H

#include "gallai.h"
#include "kernels/simd.h"
#include "kernels/work.h"

/* Which of gen_par's two nested loops gets the threads. */
typedef enum gen_parallel_level {
    GEN_PARALLEL_CANDIDATES = 0,
    GEN_PARALLEL_INNER
} gen_parallel_level;

typedef struct gen_job {
    const uint32_t *degrees;
    uint32_t n;
    uint64_t seed, sample;
    int threads;         /* at least 1 */
    uint64_t edge_limit; /* stop after exactly this many edges; 0 for all; not for gen_fast */
    gen_parallel_level parallel_level;
    simd_level simd;
    gallai_edge_fn sink; /* NULL when only the weight is wanted */
    void *sink_context;
    gallai_progress_fn progress;
    void *progress_context;
    work_counts *work;
} gen_job;

gallai_status gen_seq(const gen_job *job, double *log_weight);
gallai_status gen_par(const gen_job *job, double *log_weight);
gallai_status gen_fast(const gen_job *job, double *log_weight);
gallai_status gen_tree(const gen_job *job);

#endif
