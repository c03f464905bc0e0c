/* The parts of stats_compute. Each sets its own fields, advances the tracker by n, and leaves a
 * failure there. */
#ifndef GALLAI_ANALYSIS_PARTS_H
#define GALLAI_ANALYSIS_PARTS_H

#include "analysis/adjacency.h"
#include "analysis/stats.h"
#include "analysis/tracker.h"

void measure_triangles(const adjacency *graph, int threads, tracker *track, graph_stats *stats,
                       double *clustering);
void measure_distances(const adjacency *graph, int threads, simd_level simd, tracker *track,
                       graph_stats *stats);
void measure_cliques(const adjacency *graph, tracker *track, graph_stats *stats);

/* How many of `threads` to use on n vertices taken `chunk` at a time: no more than have work, nor
 * than have room for their scratch of `vertex_bytes` a vertex in half of the memory. */
int team_size(int threads, size_t n, size_t chunk, size_t vertex_bytes);

#endif
