/* One reader for each format. Each starts at the first line of data, and may leave part of a result
 * behind when it fails. The graphs still hold their loops and repeated edges. */
#ifndef GALLAI_FORMATS_INPUT_READERS_H
#define GALLAI_FORMATS_INPUT_READERS_H

#include "formats/input/layout.h"

bool read_degree_list(reader *in, const layout *shape, degree_sequence *sequence);
bool read_degree_pairs(reader *in, degree_sequence *sequence);
bool read_degree_table(reader *in, const layout *shape, degree_sequence *sequence);
bool read_histogram(reader *in, const layout *shape, degree_sequence *sequence);
bool read_edge_list(reader *in, const layout *shape, edge_graph *graph);
bool read_matrix_market(reader *in, edge_graph *graph);
bool read_metis(reader *in, edge_graph *graph);

/* Drops loops and repeated edges, with a note. The other edges keep their order. */
bool simplify_graph(reader *in, edge_graph *graph);

/* The length of the "[" or "array([" that opens a list, or 0. */
size_t list_opening_size(span line);
bool is_matrix_market_banner(span line);

/* Do these, the first two rows, open a list or a dict of labels and degrees? */
bool starts_degree_pairs(span line, span next);

/* Reads lines that start with two plain numbers from `least` to `most`, parted by one delimiter,
 * into `edges`, less `least`. Stops before any other line, and gives how many it read. */
size_t scan_edge_lines(reader *in, char delimiter, uint32_t least, uint32_t most,
                       gallai_edge *edges, size_t room);

#endif
