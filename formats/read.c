#include "formats/read.h"

#include "formats/input/labels.h"
#include "formats/input/readers.h"

#include <inttypes.h>

bool input_format_parse(const char *name, input_format *format)
{
    static const char *const names[] = {[INPUT_AUTO] = "auto",
                                        [INPUT_DEGREES] = "degrees list",
                                        [INPUT_TABLE] = "table csv tsv",
                                        [INPUT_HISTOGRAM] = "histogram hist",
                                        [INPUT_EDGES] = "edges edgelist",
                                        [INPUT_MATRIX_MARKET] = "mtx",
                                        [INPUT_METIS] = "metis"};
    for (input_format candidate = INPUT_AUTO; candidate <= INPUT_METIS; candidate++) {
        if (span_is_one_of((span){name, strlen(name)}, names[candidate])) {
            *format = candidate;
            return true;
        }
    }
    return false;
}

const char *input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "<stdin>" : path;
}

static bool holds_graph(input_format format)
{
    return format == INPUT_EDGES || format == INPUT_MATRIX_MARKET || format == INPUT_METIS;
}

static bool read_edges(reader *in, const layout *shape, edge_graph *graph)
{
    if (shape->format == INPUT_EDGES) {
        return read_edge_list(in, shape, graph) && simplify_graph(in, graph);
    }
    bool ok = shape->format == INPUT_METIS ? read_metis(in, graph) : read_matrix_market(in, graph);
    return ok && simplify_graph(in, graph) &&
           (!in->options.label_positions || label_with_numbers(in, NULL, graph->n, &graph->labels));
}

static bool read_degrees_of_graph(reader *in, const layout *shape, degree_sequence *sequence)
{
    edge_graph graph = {0};
    bool ok = read_edges(in, shape, &graph) && reader_claim(in, graph.n * sizeof(uint32_t));
    if (ok) {
        *sequence = (degree_sequence){edge_graph_degrees(&graph), graph.n, graph.labels};
        graph.labels = (label_list){0};
        ok = sequence->degrees || reader_fail(in, "out of memory");
    }
    edge_graph_free(&graph);
    return ok;
}

static bool read_sequence(reader *in, const layout *shape, degree_sequence *sequence)
{
    switch (shape->format) {
    case INPUT_DEGREES:
        return shape->in_pairs ? read_degree_pairs(in, sequence)
                               : read_degree_list(in, shape, sequence);
    case INPUT_TABLE:
        return read_degree_table(in, shape, sequence);
    case INPUT_HISTOGRAM:
        return read_histogram(in, shape, sequence);
    default:
        return read_degrees_of_graph(in, shape, sequence);
    }
}

static bool start(reader *in, const char *path, const read_options *options, bool wants_graph,
                  layout *shape, error_message *error)
{
    return reader_open(in, path, options ? options : &(read_options){0}, error) &&
           layout_detect(in, wants_graph, shape);
}

static bool finish(reader *in, size_t n)
{
    if (in->doubtful_comments > 0) {
        reader_note(in,
                    "took %" PRIu64 " line%s among the data for comments, from line %" PRIu64
                    "; a label that starts with # or %% needs quotes",
                    in->doubtful_comments, in->doubtful_comments == 1 ? "" : "s",
                    in->first_doubtful_comment);
    }
    return n > 0 || reader_fail(in, "the file is empty: it holds no vertices");
}

bool read_degrees(const char *path, const read_options *options, degree_sequence *sequence,
                  error_message *error)
{
    reader in;
    layout shape;
    *sequence = (degree_sequence){0};
    bool ok = start(&in, path, options, false, &shape, error) &&
              read_sequence(&in, &shape, sequence) && finish(&in, sequence->n);
    reader_close(&in);
    if (!ok) {
        degree_sequence_free(sequence);
    }
    return ok;
}

bool read_graph(const char *path, const read_options *options, edge_graph *graph,
                error_message *error)
{
    reader in;
    layout shape;
    *graph = (edge_graph){0};
    bool ok = start(&in, path, options, true, &shape, error);
    if (ok && !holds_graph(shape.format)) {
        in.line++;
        ok = reader_fail(&in, "this holds degrees, but a graph is needed; `gallai generate` makes "
                              "one, and --input-format names another format");
    }
    ok = ok && read_edges(&in, &shape, graph) && finish(&in, graph->n);
    reader_close(&in);
    if (!ok) {
        edge_graph_free(graph);
    }
    return ok;
}
