/* The public readers: they check the caller's structs, call read_with_report, and lay out its
 * result. */
#include "formats/advice.h"
#include "formats/read.h"
#include "formats/settings.h"
#include "formats/summary.h"
#include "kernels/api/arguments.h"

#include <stdlib.h>

#define LEAST_READ_OPTIONS_SIZE (offsetof(gallai_read_options, note_context) + sizeof(void *))
#define KNOWN_WANTS (2 * GALLAI_READ_ROWS - 1)

struct gallai_reading {
    read_result result;
    gallai_read_info info;
    gallai_graph graph;
    gallai_problem problem;
    char **labels, **type_names, **group_names;
    const gallai_note *notes[MOST_NOTES], *others[MOST_NOTES];
    setting_list settings;
    phrase summary;
};

static bool translate(const gallai_read_options *given, read_options *options)
{
    static const kind_rule rules[] = {[GALLAI_KIND_DECLARED] = KIND_DECLARED,
                                      [GALLAI_KIND_GIVEN] = KIND_GIVEN,
                                      [GALLAI_KIND_PLAIN_LISTS] = KIND_PLAIN_LISTS,
                                      [GALLAI_KIND_UNDIRECTED] = KIND_UNDIRECTED};
    uint32_t what = given->what;
    if ((unsigned)given->kind_rule > GALLAI_KIND_UNDIRECTED || what > KNOWN_WANTS ||
        (unsigned)given->kind > GALLAI_BIPARTITE || (unsigned)given->header > GALLAI_NO ||
        (unsigned)given->zero_is_edge > GALLAI_NO) {
        return false;
    }
    *options = (read_options){.column = given->column,
                              .columns = given->columns,
                              .skip_columns = given->skip_columns,
                              .network = given->network,
                              .weight_column = given->weight_column,
                              .edge_types = given->edge_types,
                              .groups = given->groups,
                              .group_column = given->group_column,
                              .has_min_weight = given->has_min_weight != 0,
                              .min_weight = given->min_weight,
                              .weights = what & GALLAI_READ_WEIGHTS       ? WEIGHTS_NEEDED
                                         : what & GALLAI_READ_ANY_WEIGHTS ? WEIGHTS_IF_ANY
                                                                          : WEIGHTS_IGNORED,
                              .keep_repeats = what & GALLAI_READ_REPEATS,
                              .kind_rule = rules[given->kind_rule],
                              .kind = given->kind,
                              .header = (answer)given->header,
                              .zero_is_edge = (answer)given->zero_is_edge,
                              .prefers_edge = what & GALLAI_READ_LIKELY_GRAPH,
                              .keep_table = what & GALLAI_READ_ROWS,
                              .keep_labels = what & (GALLAI_READ_LABELS | GALLAI_READ_POSITIONS),
                              .label_positions = what & GALLAI_READ_POSITIONS,
                              .memory_limit = given->memory_limit,
                              .progress = given->progress,
                              .context = given->progress_context};
    return !given->format || input_format_parse(given->format, &options->format);
}

/* The pointers and the strings are one block. */
static bool terminate(const label_list *list, size_t count, char ***strings)
{
    if (!list->starts) {
        return true;
    }
    *strings = malloc(count * (sizeof **strings + 1) + list->starts[count] + 1);
    if (!*strings) {
        return false;
    }
    char *next = (char *)(*strings + count);
    for (size_t i = 0; i < count; i++) {
        span label = label_at(list, i);
        (*strings)[i] = next;
        next = put_bytes(next, label.text, label.size);
        *next++ = '\0';
    }
    return true;
}

static void lay_out_graph(gallai_reading *reading)
{
    const edge_graph *graph = &reading->result.graph;
    reading->graph = (gallai_graph){.size = sizeof(gallai_graph),
                                    .kind = graph->kind,
                                    .n = graph->n,
                                    .rows = graph->rows,
                                    .m = graph->m,
                                    .edges = graph->edges,
                                    .weights = graph->weights,
                                    .types = graph->types,
                                    .groups = graph->groups};
    reading->info = (gallai_read_info){.graph = &reading->graph,
                                       .kind = graph->kind,
                                       .n = graph->n,
                                       .rows = graph->rows,
                                       .m = graph->m,
                                       .type_count = graph->type_count,
                                       .group_count = graph->group_count};
}

static void lay_out_degrees(gallai_reading *reading)
{
    const degree_sequence *sequence = &reading->result.sequence;
    uint64_t sum = 0;
    for (size_t v = 0; v < sequence->n; v++) {
        sum += sequence->degrees[v];
    }
    reading->problem = degree_sequence_problem(sequence);
    reading->info = (gallai_read_info){.problem = &reading->problem,
                                       .kind = sequence->kind,
                                       .n = sequence->n,
                                       .rows = sequence->rows,
                                       .m = sequence->kind == GALLAI_DIRECTED ? sum : sum / 2};
}

static void lay_out_report(gallai_reading *reading, const file_format *format)
{
    const read_report *report = &reading->result.report;
    gallai_read_info *info = &reading->info;
    for (const held_note *held = report->notes; held < report->notes + report->count; held++) {
        if (!held->is_offer) {
            reading->notes[info->note_count++] = &held->note;
        }
        if (held->note.advice_count > 0) {
            reading->others[info->other_count++] = &held->note;
        }
    }
    info->notes = reading->notes;
    info->others = reading->others;
    info->format = format_public(format)->name;
    info->columns = report->columns.text;
    info->kind_source = report->kind_source;
    info->left_out = report->left_out.text;
    info->reason = report->reason ? report->reason : "";
    info->networks = report->networks;
    reading->summary = summary_line(format, info);
    info->summary = reading->summary.text;
}

static bool lay_out(gallai_reading *reading, const gallai_read_options *options)
{
    const edge_graph *graph = &reading->result.graph;
    const degree_sequence *sequence = &reading->result.sequence;
    gallai_read_info *info = &reading->info;
    graph->format ? lay_out_graph(reading) : lay_out_degrees(reading);
    lay_out_report(reading, graph->format ? graph->format : sequence->format);
    settings_of_reading(options, info, reading->result.report.flags.text, &reading->settings);
    info->settings = reading->settings.items;
    info->setting_count = reading->settings.count;
    bool ok =
        terminate(graph->format ? &graph->labels : &sequence->labels, info->n, &reading->labels) &&
        terminate(&graph->type_names, graph->type_count, &reading->type_names) &&
        terminate(&graph->group_names, graph->group_count, &reading->group_names);
    info->labels = (const char *const *)reading->labels;
    info->type_names = (const char *const *)reading->type_names;
    info->group_names = (const char *const *)reading->group_names;
    return ok;
}

static gallai_status status_of(const held_note *error)
{
    span cause = span_of(error->note.cause);
    return span_is(cause, "out_of_memory") ? GALLAI_OUT_OF_MEMORY
           : span_is(cause, "too_large")   ? GALLAI_TOO_LARGE
           : span_is(cause, "cancelled")   ? GALLAI_CANCELLED
                                           : GALLAI_BAD_INPUT;
}

static bool read_input(const advised_input *input, read_options options, read_result *result)
{
    uint32_t what = input->options->what;
    read_goal goal = what & GALLAI_READ_EITHER    ? READ_EITHER
                     : what & GALLAI_READ_DEGREES ? READ_DEGREES
                                                  : READ_GRAPH;
    options.bytes = input->bytes;
    options.size = input->size;
    return read_with_report(input->name, &options, goal, result);
}

static void reread(const advised_input *input, const gallai_read_options *given,
                   read_result *result)
{
    read_options options;
    if (translate(given, &options) && read_input(input, options, result)) {
        edge_graph_free(&result->graph);
        degree_sequence_free(&result->sequence);
    }
}

static gallai_status read_any(const char *name, const void *bytes, size_t size,
                              const gallai_read_options *given, gallai_reading **result)
{
    gallai_read_options resolved = GALLAI_READ_OPTIONS_INIT;
    read_options options;
    resolved.what = given ? 0 : GALLAI_READ_LABELS;
    if (result) {
        *result = nullptr;
    }
    if (!result || !name ||
        (given && !arguments_take(&resolved, sizeof resolved, given, LEAST_READ_OPTIONS_SIZE)) ||
        !translate(&resolved, &options)) {
        return GALLAI_INVALID_ARGUMENT;
    }
    gallai_reading *reading = calloc(1, sizeof *reading);
    if (!reading) {
        return GALLAI_OUT_OF_MEMORY;
    }
    advised_input input = {name, bytes, size, &resolved, reread};
    read_report *report = &reading->result.report;
    bool was_read = read_input(&input, options, &reading->result);
    try_advice(&input, report);
    gallai_status status = !was_read                     ? status_of(report->error)
                           : lay_out(reading, &resolved) ? GALLAI_OK
                                                         : GALLAI_OUT_OF_MEMORY;
    report_send(report, resolved.note, resolved.note_context);
    if (status == GALLAI_OK) {
        *result = reading;
    } else {
        gallai_read_destroy(reading);
    }
    return status;
}

gallai_status gallai_read_file(const char *path, const gallai_read_options *options,
                               gallai_reading **reading)
{
    return read_any(path, nullptr, 0, options, reading);
}

gallai_status gallai_read_bytes(const void *bytes, size_t size, const char *name,
                                const gallai_read_options *options, gallai_reading **reading)
{
    bool is_valid = bytes || size == 0;
    return read_any(is_valid ? name : nullptr, bytes ? bytes : "", size, options, reading);
}

gallai_status gallai_read_describe(const gallai_reading *reading, gallai_read_info *info)
{
    if (!reading || !info ||
        info->size < offsetof(gallai_read_info, other_count) + sizeof(size_t)) {
        return GALLAI_INVALID_ARGUMENT;
    }
    arguments_deliver(info, info->size, &reading->info, sizeof reading->info);
    return GALLAI_OK;
}

void gallai_read_destroy(gallai_reading *reading)
{
    if (reading) {
        edge_graph_free(&reading->result.graph);
        degree_sequence_free(&reading->result.sequence);
        free((void *)reading->labels);
        free((void *)reading->type_names);
        free((void *)reading->group_names);
    }
    free(reading);
}

const edge_table *reading_table(const gallai_reading *reading)
{
    return reading->result.graph.table.cells ? &reading->result.graph.table : nullptr;
}

unsigned reading_left_out(const gallai_reading *reading)
{
    return reading->result.graph.left_out;
}

gallai_edge *reading_edges(gallai_reading *reading)
{
    return reading->result.graph.edges;
}
