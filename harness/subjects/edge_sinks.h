/* Where a timed generator's edges go. Both functions are gallai_edge_fn callbacks. */
#ifndef GALLAI_HARNESS_SUBJECTS_EDGE_SINKS_H
#define GALLAI_HARNESS_SUBJECTS_EDGE_SINKS_H

#include "gallai.h"

typedef struct edge_store {
    gallai_edge *edges;
    uint64_t capacity, count;
} edge_store;

/* Depends on the edges and their order, but not on how they were batched. Starts as {0}. */
typedef struct edge_checksum {
    uint64_t sum, count;
} edge_checksum;

int edge_store_add(void *store, const gallai_edge *edges, size_t count);
int edge_checksum_add(void *checksum, const gallai_edge *edges, size_t count);

/* One word for the edges and their weight. */
uint64_t edge_checksum_digest(edge_checksum checksum, double log_weight);

#endif
