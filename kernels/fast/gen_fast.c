/* The paper's random process in near-linear time and O(n) memory.
 *
 * It runs in two stages. The class process (class_process.c) makes every random choice on
 * unlabelled rows of sorted degrees, finding the candidates by the threshold rule instead of by
 * Erdos-Gallai tests. The labeller (labeller.c) then turns rows into vertices. Nothing flows back,
 * so a weight alone needs only the first, and two threads can take a stage each. */
#include "kernels/eg.h"
#include "kernels/fast/class_process.h"
#include "kernels/fast/labeller.h"
#include "kernels/fast/relay.h"

#include <omp.h>
#include <stdlib.h>

#define BATCH_MOVES 1024U
/* Enough for either stage to ride out the other's slow stretches. */
#define RELAY_BATCHES 64U
#define LEAST_EDGES_TO_RELAY 100000U

typedef struct generator {
    class_process process;
    alignas(CACHE_LINE) labeller names;
    const gen_job *job;
    uint64_t m, delivered;
    size_t batch_size, batch_stride;
    move *moves;
    gallai_edge *edges;
} generator;

/* height[x] vertices have degree x or more. */
static uint32_t *column_heights(const uint32_t *degrees, uint32_t n, uint32_t *max_degree)
{
    uint32_t max = 0;
    for (uint32_t v = 0; v < n; v++) {
        max = degrees[v] > max ? degrees[v] : max;
    }
    uint32_t *height = memory_zeroed_array((size_t)max + 2, sizeof *height);
    if (height == NULL) {
        return NULL;
    }
    for (uint32_t v = 0; v < n; v++) {
        height[degrees[v]]++;
    }
    for (uint32_t degree = max; degree > 0; degree--) {
        height[degree - 1] += height[degree];
    }
    *max_degree = max;
    return height;
}

static bool deliver(generator *state, const move_batch *batch)
{
    const gen_job *job = state->job;
    if (job->sink == NULL) {
        state->delivered = state->m - state->process.shape.cells / 2;
    } else {
        size_t count = labeller_resolve(&state->names, batch, state->edges);
        state->delivered += count;
        if (job->sink(job->sink_context, state->edges, count) != 0) {
            return false;
        }
    }
    return job->progress == NULL ||
           job->progress(job->progress_context, state->delivered, state->m) == 0;
}

static bool run_in_turn(generator *state)
{
    move_batch batch = {state->moves, 0};
    while (state->delivered < state->m) {
        class_process_play(&state->process, &batch, state->batch_size);
        if (!deliver(state, &batch)) {
            return false;
        }
    }
    return true;
}

static void produce(class_process *process, size_t batch_size, relay *ring, move_batch *batches)
{
    for (uint64_t i = 0; process->shape.cells > 0; i++) {
        if (i >= RELAY_BATCHES && !relay_await(ring, &ring->consumed, i - RELAY_BATCHES + 1)) {
            return;
        }
        class_process_play(process, &batches[i % RELAY_BATCHES], batch_size);
        atomic_store_explicit(&ring->produced, i + 1, memory_order_release);
    }
}

static bool consume(generator *state, relay *ring, const move_batch *batches)
{
    for (uint64_t i = 0; state->delivered < state->m; i++) {
        relay_await(ring, &ring->produced, i + 1);
        if (!deliver(state, &batches[i % RELAY_BATCHES])) {
            atomic_store(&ring->abandoned, true);
            return false;
        }
        atomic_store_explicit(&ring->consumed, i + 1, memory_order_release);
    }
    return true;
}

/* The calling thread labels, because the callbacks must run on it. */
static bool run_side_by_side(generator *state)
{
    relay ring = {0};
    move_batch batches[RELAY_BATCHES];
    for (size_t i = 0; i < RELAY_BATCHES; i++) {
        batches[i] = (move_batch){state->moves + i * state->batch_stride, 0};
    }
    bool completed = false;
#pragma omp parallel num_threads(2)
    if (omp_get_num_threads() == 1) {
        completed = run_in_turn(state);
    } else if (omp_get_thread_num() == 0) {
        completed = consume(state, &ring, batches);
    } else {
        produce(&state->process, state->batch_size, &ring, batches);
    }
    return completed;
}

static gallai_status run(generator *state)
{
    const gen_job *job = state->job;
    bool side_by_side = job->sink != NULL && job->threads > 1 && state->m >= LEAST_EDGES_TO_RELAY;
    /* A least degree r needs r + 1 vertices of that degree or more, so r^2 < 2m. */
    size_t longest_turn = (size_t)sqrt(2 * (double)state->m) + 2;
    state->batch_size = state->m < BATCH_MOVES ? state->m : BATCH_MOVES;
    state->batch_stride = state->batch_size + longest_turn + MOVE_LOOKAHEAD;
    state->moves =
        memory_zeroed_array(state->batch_stride * (side_by_side ? RELAY_BATCHES : 1), sizeof(move));
    state->edges = memory_array(state->batch_stride, sizeof(gallai_edge));
    gallai_status status = GALLAI_OUT_OF_MEMORY;
    if (state->moves != NULL && state->edges != NULL) {
        bool completed = side_by_side ? run_side_by_side(state) : run_in_turn(state);
        status = completed ? GALLAI_OK : GALLAI_CANCELLED;
    }
    free(state->moves);
    free(state->edges);
    return status;
}

static void report(const generator *state, double *log_weight)
{
    const class_process *process = &state->process;
    if (log_weight != NULL) {
        *log_weight = weight_log(&process->importance);
    }
    work_add(state->job->work, 0,
             &(work_counts){.eg_tests = process->tight.surveys,
                            .inequalities = process->tight.inequalities,
                            .candidates = state->delivered + process->rejections});
}

gallai_status gen_fast(const gen_job *job, double *log_weight)
{
    gallai_verdict verdict;
    gallai_status status = eg_fast(job->degrees, job->n, 1, job->simd, job->work, &verdict);
    if (status != GALLAI_OK || verdict.reason != GALLAI_GRAPHICAL) {
        return status != GALLAI_OK ? status : GALLAI_NOT_GRAPHICAL;
    }
    uint32_t max_degree = 0;
    uint32_t *height = column_heights(job->degrees, job->n, &max_degree);
    if (height == NULL) {
        return GALLAI_OUT_OF_MEMORY;
    }
    generator state;
    state.job = job;
    state.m = verdict.degree_sum / 2;
    state.delivered = 0;
    state.names = (labeller){0};
    status = GALLAI_OUT_OF_MEMORY;
    if (class_process_create(&state.process, job, height, max_degree, verdict.degree_sum) &&
        (job->sink == NULL || labeller_create(&state.names, job, height, max_degree))) {
        status = run(&state);
        report(&state, log_weight);
    }
    class_process_destroy(&state.process);
    labeller_destroy(&state.names);
    return status;
}
