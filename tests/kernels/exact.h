/* Every graph with some small degree sequence, by walking every branch of the paper's process. */
#ifndef GALLAI_TESTS_EXACT_H
#define GALLAI_TESTS_EXACT_H

#include "tests/kernels/sequences.h"

#define EXACT_MOST_VERTICES 9
#define EXACT_MOST_GRAPHS 512

typedef struct small_case {
    uint32_t n;
    uint32_t degrees[EXACT_MOST_VERTICES];
} small_case;

typedef struct exact_table {
    size_t count;
    uint64_t graphs[EXACT_MOST_GRAPHS]; /* as edge_list_bits gives them */
    double chances[EXACT_MOST_GRAPHS];
    double squared_weights[EXACT_MOST_GRAPHS]; /* sum of chance * weight^2 over the graph's paths */
} exact_table;

void exact_enumerate(const small_case *sequence, exact_table *table);
/* The graph's index, or table->count. */
size_t exact_find(const exact_table *table, uint64_t graph);

#endif
