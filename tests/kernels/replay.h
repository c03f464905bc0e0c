/* Follows a generator's edges through the paper's process, with none of the generators' code. */
#ifndef GALLAI_TESTS_REPLAY_H
#define GALLAI_TESTS_REPLAY_H

#include "tests/kernels/sequences.h"

/* Returns NULL if each edge is one that the process could have made, otherwise what was wrong.
 * The weight is the one that the process gives those choices. */
const char *replay_edges(const uint32_t *degrees, uint32_t n, const edge_list *list,
                         double *log_weight);

#endif
