/* gen_fast makes only the choices that the paper's process can, and weighs them as it does. */
#include "kernels/gen.h"
#include "tests/kernels/replay.h"
#include "tests/support/testing.h"

#include <math.h>
#include <stdlib.h>

#define MOST_VERTICES 400

typedef gallai_status (*generator)(const gen_job *, double *);

static void assert_replays(generator generate, gen_job job)
{
    edge_list list = {0};
    job.sink = edge_list_append;
    job.sink_context = &list;
    double claimed = NAN;
    double replayed = NAN;
    assert_int_equal(generate(&job, &claimed), GALLAI_OK);
    const char *fault = replay_edges(job.degrees, job.n, &list, &replayed);
    if (fault != NULL || !(fabs(claimed - replayed) <= 1e-11 * (1 + fabs(replayed)))) {
        fail_msg("n %u, seed %lu: %s; weight %.12g, replayed %.12g", job.n, (unsigned long)job.seed,
                 fault == NULL ? "edges are right" : fault, claimed, replayed);
    }
    free(list.edges);
}

static void replay_drawn_sequences(generator generate, uint32_t least_n, uint32_t most_n,
                                   uint64_t count)
{
    for (uint64_t seed = 0; seed < count; seed++) {
        rng random = rng_create(seed, most_n, RNG_OTHER);
        uint32_t degrees[MOST_VERTICES];
        uint32_t n = least_n + (uint32_t)rng_below(&random, most_n - least_n + 1);
        sequence_draw((shape)(seed % SHAPE_COUNT), n, &random, degrees);
        simd_level simd = (simd_level)(SIMD_PLAIN + seed % 3);
        assert_replays(
            generate,
            (gen_job){.degrees = degrees, .n = n, .seed = seed, .threads = 1, .simd = simd});
    }
}

static void fast_replays_on_every_graphical_sequence_to_n_10(void **state)
{
    (void)state;
    rng random = rng_create(1, 0, RNG_OTHER);
    for (uint32_t n = 1; n <= 10; n++) {
        uint32_t sorted[10] = {0};
        do {
            if (sequence_judge(sorted, n).reason == GALLAI_GRAPHICAL) {
                uint32_t degrees[10];
                for (uint32_t v = 0; v < n; v++) {
                    degrees[v] = sorted[v];
                }
                sequence_shuffle(degrees, n, &random);
                assert_replays(
                    gen_fast,
                    (gen_job){.degrees = degrees, .n = n, .seed = rng_next(&random), .threads = 1});
            }
        } while (sequence_advance(sorted, n, n - 1));
    }
}

static void fast_replays_on_thousands_of_sequences(void **state)
{
    (void)state;
    replay_drawn_sequences(gen_fast, 8, 60, 4200);
}

static void fast_replays_on_larger_sequences(void **state)
{
    (void)state;
    replay_drawn_sequences(gen_fast, 100, 220, 70);
}

static void sequential_replays(void **state)
{
    (void)state;
    replay_drawn_sequences(gen_seq, 1, 30, 700);
}

static void replay_refuses_wrong_edges(void **state)
{
    (void)state;
    const uint32_t degrees[] = {1, 2, 2, 1};
    gallai_edge right[] = {{0, 1}, {1, 2}, {2, 3}};
    gallai_edge dead_end[] = {{0, 3}, {1, 2}, {1, 2}};
    gallai_edge wrong_order[] = {{3, 2}, {0, 1}, {1, 2}};
    double log_weight = 0;
    assert_null(replay_edges(degrees, 4, &(edge_list){right, 3, 3}, &log_weight));
    assert_true(fabs(log_weight - log(2)) < 1e-12);
    assert_non_null(replay_edges(degrees, 4, &(edge_list){right, 2, 3}, &log_weight));
    assert_non_null(replay_edges(degrees, 4, &(edge_list){dead_end, 3, 3}, &log_weight));
    assert_non_null(replay_edges(degrees, 4, &(edge_list){wrong_order, 3, 3}, &log_weight));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(replay_refuses_wrong_edges),
        cmocka_unit_test(sequential_replays),
        cmocka_unit_test(fast_replays_on_every_graphical_sequence_to_n_10),
        cmocka_unit_test(fast_replays_on_thousands_of_sequences),
        cmocka_unit_test(fast_replays_on_larger_sequences),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
