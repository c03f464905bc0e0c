#include "kernels/api/arguments.h"
#include "kernels/complement.h"
#include "kernels/eg.h"
#include "kernels/memory.h"

#include <stdlib.h>
#include <string.h>

/* The paper's number of swaps only touches each edge about once, and is a handful on a small graph:
 * too few to forget the biased start. */
#define MIXING_FACTOR 4
#define MIXING_FLOOR 1000

#define EDGES_PER_DELIVERY 4096U

/* One scale for the two stages of GALLAI_METHOD_SWITCH, so that progress never runs backwards. */
typedef struct staged_progress {
    const gallai_options *options;
    uint64_t before, total;
} staged_progress;

static int report_stage(void *context, uint64_t done, uint64_t stage_total)
{
    (void)stage_total;
    const staged_progress *staged = context;
    const gallai_options *options = staged->options;
    return options->progress != NULL &&
           options->progress(options->progress_context, staged->before + done, staged->total) != 0;
}

static int append_edges(void *context, const gallai_edge *edges, size_t count)
{
    gallai_edge **end = context;
    memcpy(*end, edges, count * sizeof *edges);
    *end += count;
    return 0;
}

static gallai_status fill_and_mix(gen_job job, const gallai_options *options, gallai_edge *edges,
                                  uint64_t m)
{
    gallai_options mixing = *options;
    if (mixing.swaps == 0) {
        mixing.swaps = m < 2 ? 0 : MIXING_FACTOR * gallai_default_swaps(m) + MIXING_FLOOR;
    }
    staged_progress staged = {options, 0, m + (m < 2 ? 0 : mixing.swaps)};
    gallai_edge *end = edges;
    job.sink = append_edges;
    job.sink_context = &end;
    job.progress = mixing.progress = report_stage;
    job.progress_context = mixing.progress_context = &staged;
    gallai_status status = arguments_run_kernel(options->kernel, &job, NULL);
    staged.before = m;
    return status != GALLAI_OK ? status : gallai_rewire(edges, m, job.n, &mixing, NULL);
}

/* Nearly every swap in a dense graph would repeat an edge, so the chain would hardly leave its
 * start. In the complement nearly none does. */
static gallai_status switch_complement(const gen_job *job, const gallai_options *options,
                                       uint64_t m)
{
    complement sparse;
    gallai_edge *edges =
        complement_create(&sparse, job, m) ? memory_array(sparse.m, sizeof *edges) : NULL;
    gallai_status status = GALLAI_OUT_OF_MEMORY;
    if (edges != NULL) {
        gen_job sparse_job = arguments_job(sparse.degrees, sparse.n, options);
        status = fill_and_mix(sparse_job, options, edges, sparse.m);
    }
    if (status == GALLAI_OK && job->sink != NULL) {
        status = complement_deliver(&sparse, edges, job);
    }
    free(edges);
    complement_destroy(&sparse);
    return status;
}

static gallai_status generate_switched(const gen_job *job, const gallai_options *options)
{
    gallai_verdict verdict;
    gallai_status status = eg_fast(job->degrees, job->n, job->threads, SIMD_BEST, NULL, &verdict);
    if (status != GALLAI_OK || verdict.reason != GALLAI_GRAPHICAL) {
        return status != GALLAI_OK ? status : GALLAI_NOT_GRAPHICAL;
    }
    uint64_t m = verdict.degree_sum / 2;
    if (complement_is_sparser(job, m)) {
        return switch_complement(job, options, m);
    }
    gallai_edge *edges = memory_array(m, sizeof *edges);
    if (edges == NULL) {
        return GALLAI_OUT_OF_MEMORY;
    }
    status = fill_and_mix(*job, options, edges, m);
    for (uint64_t i = 0; status == GALLAI_OK && job->sink != NULL && i < m;
         i += EDGES_PER_DELIVERY) {
        size_t count = m - i < EDGES_PER_DELIVERY ? m - i : EDGES_PER_DELIVERY;
        status = job->sink(job->sink_context, edges + i, count) == 0 ? GALLAI_OK : GALLAI_CANCELLED;
    }
    free(edges);
    return status;
}

gallai_status gallai_generate(const uint32_t *degrees, size_t n, const gallai_options *options,
                              gallai_edge_fn sink, void *sink_context, double *log_weight)
{
    gallai_options resolved;
    gallai_status status = arguments_resolve(degrees, n, options, &resolved);
    if (status != GALLAI_OK) {
        return status;
    }
    if (log_weight != NULL) {
        *log_weight = 0;
    }
    gen_job job = arguments_job(degrees, n, &resolved);
    job.sink = sink;
    job.sink_context = sink_context;
    switch (resolved.method) {
    case GALLAI_METHOD_SWITCH:
        return generate_switched(&job, &resolved);
    case GALLAI_METHOD_TREE:
        return gen_tree(&job);
    default:
        return arguments_run_kernel(resolved.kernel, &job, log_weight);
    }
}
