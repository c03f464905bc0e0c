/* A simple graph as adjacency arrays, renumbered in breadth-first order: each component is a range
 * of vertices, and neighbours tend to be close in memory. */
#ifndef GALLAI_ANALYSIS_ADJACENCY_H
#define GALLAI_ANALYSIS_ADJACENCY_H

#include "gallai.h"

typedef struct adjacency {
    uint32_t n;
    size_t *first; /* v's neighbours are at first[v] and up to first[v + 1] */
    uint32_t *neighbours;
    uint32_t *original; /* the caller's number for each vertex */
    uint32_t components;
    uint32_t *component_start; /* components + 1 entries */
} adjacency;

/* There is nothing to free after a failure. */
gallai_status adjacency_build(const gallai_edge *edges, size_t m, size_t n, adjacency *graph);
void adjacency_free(adjacency *graph);

uint32_t adjacency_component_of(const adjacency *graph, uint32_t v);

static inline size_t adjacency_degree(const adjacency *graph, uint32_t v)
{
    return graph->first[v + 1] - graph->first[v];
}

#endif
