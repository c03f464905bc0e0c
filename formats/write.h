/* Writes graphs and degree sequences as text, in blocks, to a function of the caller's. */
#ifndef GALLAI_FORMATS_WRITE_H
#define GALLAI_FORMATS_WRITE_H

#include "formats/error.h"
#include "formats/network.h"

typedef enum output_format {
    OUTPUT_EDGES = 0,
    OUTPUT_MATRIX_MARKET,
    OUTPUT_METIS,
    OUTPUT_GRAPHML
} output_format;

typedef struct text_sink {
    bool (*write)(void *context, const char *bytes, size_t size, error_message *error);
    void *context;
} text_sink;

/* Vertices are written by their labels if the graph has any. */
bool write_graph(const edge_graph *graph, output_format format, text_sink sink,
                 error_message *error);

/* One degree a line, after its label if the sequence has any. */
bool write_degrees(const degree_sequence *sequence, text_sink sink, error_message *error);

/* "degree count" lines, by rising degree. */
bool write_histogram(const degree_sequence *sequence, text_sink sink, error_message *error);

#endif
