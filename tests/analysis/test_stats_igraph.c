/* Every property against igraph, on seeded graphs of many shapes. */
#include "analysis/stats.h"
#include "tests/support/testing.h"

#include <igraph.h>
#include <math.h>

#define assert_close(found, expected) assert_true(fabs((found) - (expected)) <= 1e-10 * (expected))

static void assert_distances(const igraph_t *graph, const gallai_edge *edges, graph_stats ours)
{
    graph_stats peer;
    assert_int_equal(stats_distances_by_igraph(edges, (size_t)igraph_ecount(graph),
                                               (size_t)igraph_vcount(graph), &peer),
                     GALLAI_OK);
    assert_int_equal(ours.diameter, peer.diameter);
    assert_close(ours.mean_distance, peer.mean_distance);
    assert_close(ours.mean_betweenness, peer.mean_betweenness);
    assert_close(ours.mean_closeness, peer.mean_closeness);

    /* The peer shares our adjacency arrays, so one measure is also taken from the graph itself. */
    igraph_real_t mean;
    igraph_average_path_length(graph, &mean, NULL, false, true);
    assert_close(ours.mean_distance, mean);
}

static void assert_counts(const igraph_t *graph, const double *clustering, graph_stats ours)
{
    igraph_integer_t count;
    igraph_connected_components(graph, NULL, NULL, &count, IGRAPH_WEAK);
    assert_int_equal(ours.components, count);
    igraph_maximal_cliques_count(graph, &count, 0, 0);
    assert_int_equal(ours.maximal_cliques, count);

    igraph_vector_t values;
    igraph_vector_init(&values, 0);
    igraph_adjacent_triangles(graph, &values, igraph_vss_all());
    assert_true(3 * (double)ours.triangles == igraph_vector_sum(&values));
    igraph_transitivity_local_undirected(graph, &values, igraph_vss_all(),
                                         IGRAPH_TRANSITIVITY_ZERO);
    assert_close(ours.mean_clustering, igraph_vector_sum(&values) / (double)igraph_vcount(graph));
    for (igraph_integer_t v = 0; v < igraph_vcount(graph); v++) {
        assert_close(clustering[v], VECTOR(values)[v]);
    }
    igraph_vector_destroy(&values);
}

static void assert_agreement(const igraph_t *graph, int threads, simd_level simd)
{
    size_t n = (size_t)igraph_vcount(graph), m = (size_t)igraph_ecount(graph);
    gallai_edge *edges = test_calloc(m, sizeof *edges);
    double *clustering = test_calloc(n, sizeof *clustering);
    for (size_t i = 0; i < m; i++) {
        edges[i] = (gallai_edge){(uint32_t)IGRAPH_FROM(graph, i), (uint32_t)IGRAPH_TO(graph, i)};
    }
    graph_stats ours;
    stats_options options = {.threads = threads, .simd = simd, .clustering = clustering};
    assert_int_equal(stats_compute(edges, m, n, &options, &ours), GALLAI_OK);
    assert_distances(graph, edges, ours);
    assert_counts(graph, clustering, ours);
    test_free(edges);
    test_free(clustering);
}

static void make_graph(int shape, igraph_integer_t n, igraph_t *graph)
{
    switch (shape) {
    case 0: /* many small components */
        igraph_erdos_renyi_game_gnm(graph, n, n / 2, false, false);
        break;
    case 1: /* a giant component and dust */
        igraph_erdos_renyi_game_gnm(graph, n, n, false, false);
        break;
    case 2: /* hubs */
        igraph_barabasi_game(graph, n, 1.3, 3, NULL, true, 1, false, IGRAPH_BARABASI_PSUMTREE,
                             NULL);
        break;
    case 3: /* long distances and many triangles */
        igraph_grg_game(graph, n, 1.3 / sqrt((double)n), false, NULL, NULL);
        break;
    case 4:
        igraph_tree_game(graph, n, false, IGRAPH_RANDOM_TREE_PRUFER);
        break;
    default:
        igraph_erdos_renyi_game_gnp(graph, 10 + n / 10, 0.5, false, false);
    }
}

static void seeded_graphs_agree(void **state)
{
    (void)state;
    const igraph_integer_t sizes[] = {9, 40, 255, 256, 257, 513, 900};
    for (int seed = 0; seed < 3 * 6 * (int)COUNT_OF(sizes); seed++) {
        igraph_rng_seed(igraph_rng_default(), (igraph_uint_t)seed);
        igraph_t graph;
        make_graph(seed % 6, sizes[(size_t)seed / 6 % COUNT_OF(sizes)], &graph);
        assert_agreement(&graph, 1 + seed % 5, seed / 6 % 2 ? SIMD_PLAIN : SIMD_BEST);
        igraph_destroy(&graph);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(seeded_graphs_agree)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
