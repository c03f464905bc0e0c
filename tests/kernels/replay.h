/* Follows a generator's edges through the paper's process, with none of the generators' code. */
#ifndef GALLAI_TESTS_REPLAY_H
#define GALLAI_TESTS_REPLAY_H

#include "tests/kernels/sequences.h"

#define REPLAY_BINS 20

/* Where the drawn partners fell among the candidates' stubs, with the candidates in order of degree
 * and in order of label. Both are uniform exactly when draws are in proportion to degree. */
typedef struct draw_ranks {
    rng random;
    double by_degree[REPLAY_BINS], by_label[REPLAY_BINS];
} draw_ranks;

/* Returns NULL if each edge is one that the process could have made, otherwise what was wrong.
 * The weight is the one that the process gives those choices. Draws are added to `ranks`. */
const char *replay_edges(const uint32_t *degrees, uint32_t n, const edge_list *list,
                         double *log_weight, draw_ranks *ranks);

#endif
