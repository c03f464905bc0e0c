/* Any table of two or more columns could be an edge list. It surely is one if its comments or its
 * header say so. */
#include "formats/probes/ends.h"
#include "formats/probes/probes.h"

#include "formats/input/values.h"
#include "formats/profile/shapes.h"

static span cell(const file_profile *file, size_t column)
{
    return sample_field(&file->rows, file->first, column);
}

/* NetworkX writes "a b {'weight': 2}". */
static bool has_attributes(const file_profile *file)
{
    return span_starts_with(cell(file, 2), "{");
}

static bool has_arrows(const file_profile *file)
{
    return file->rows.width >= 3 && file->head.width == 0 &&
           (name_is(cell(file, 1), WORD_ARROW) || name_is(cell(file, 1), WORD_DASH));
}

static bool is_written_as_edges(const file_profile *file)
{
    return has_arrows(file) || has_attributes(file);
}

static size_t find_kind_column(const file_profile *file)
{
    size_t column = find_column(file, span_of(KIND_HEADING));
    return column != NO_COLUMN && column > 1 &&
                   span_is_one_of(cell(file, column), "directed bipartite")
               ? column
               : 0;
}

/* One row of numbers is a list of degrees, and so is a number beside each of distinct names. */
static bool look_like_degrees(file_profile *file)
{
    const row_sample *rows = &file->rows;
    size_t first = file->indexes;
    if (file->wants_graph || file->is_named || reader_kind(file->in) != GALLAI_UNDIRECTED) {
        return false;
    }
    if (rows->count == file->first + 1 && is_number(cell(file, 0))) {
        return !file->in->options.prefers_edge || rows->width != 2 ||
               rows->delimiter != DELIMITER_BLANKS || span_equal(cell(file, 0), cell(file, 1));
    }
    return rows->width == first + 2 && !is_number(cell(file, first)) &&
           column_is_whole(profile_columns(file), first + 1) &&
           column_is_key(profile_columns(file), first) &&
           column_is_key(profile_all_columns(file), first);
}

static bool has_lone_vertex(const file_profile *file)
{
    bool found = false;
    for (size_t i = file->first; i < file->rows.count; i++) {
        found |= file->rows.rows[i].width == 1;
    }
    return found;
}

verdict probe_edges(file_profile *file, layout *found)
{
    size_t rival[2];
    uint64_t n, m;
    choose_ends(file, found, rival);
    found->columns[1] += has_arrows(file);
    found->kind_column = find_kind_column(file);
    if (file->rows.width > 2 || file->head.width > 0) {
        found->flags = ends_advice(file, found->columns);
    }
    if (file->comments_say_edges) {
        return surely_if(true, "its comments say so");
    }
    if (found->ends_are_named || found->kind_column) {
        return surely_if(true, "its header names the ends of an edge");
    }
    if (is_written_as_edges(file)) {
        return surely_if(true, "its rows are written as edges");
    }
    bool is_bare = file->head.width == 0 || file->head.is_comment;
    certainty totals = is_bare && file->first <= 1 && !file->name_says_histogram
                           ? starts_with_totals(file, &n, &m)
                           : PROBE_NO;
    found->totals_in_doubt = totals == PROBE_PERHAPS;
    if (totals == PROBE_SURELY) {
        found->first = 1;
        found->claimed_vertices = m > 0 ? n : 0;
        return (verdict){m > 0 ? PROBE_SURELY : PROBE_PERHAPS, "its first line counts the rest"};
    }
    bool are_lists = !file->is_named && has_lone_vertex(file) && is_ragged(file);
    return perhaps_if(file->rows.width >= 2 && !are_lists && !look_like_degrees(file),
                      "two fields of each row could be the ends of an edge");
}

static bool is_python_list(span field)
{
    return field.size > 1 && field.text[0] == '[' && field.text[field.size - 1] == ']';
}

static bool has_lists_for_targets(const file_profile *file, const size_t *ends)
{
    bool has_several = false;
    for (size_t row = file->first; row < file->rows.count; row++) {
        span target = sample_field(&file->rows, row, ends[1]);
        if (!is_python_list(target) || is_python_list(sample_field(&file->rows, row, ends[0]))) {
            return false;
        }
        has_several |= memchr(target.text, ',', target.size) != nullptr;
    }
    return has_several;
}

/* For an edge list that no flag, comment or header vouches for. */
static bool rule_out_look_alikes(file_profile *file, layout *found)
{
    layout matrix = file->said;
    bool is_in_question = file->in->options.format || file->rows.count == file->first + 2;
    if (is_in_question && probe_matrix(file, &matrix).level == PROBE_SURELY) {
        return refuse_at(file, matrix.first, "wrong_format", "--input-format matrix",
                         "this looks like a matrix, and not an edge list");
    }
    found->may_be_matrix = matrix.may_be_matrix && !file->name_says_edges;
    two_rows two = examine_two_rows(file);
    if (two.are_edge_array) {
        bool may_be_two = two.widths[0] <= WIDEST_EDGE_LIST;
        return refuse_at(file, file->first, "edge_array",
                         two.are_margins && !file->wants_graph
                             ? "--input-format margins --bipartite"
                         : may_be_two ? "--columns 1,2"
                                      : NO_ADVICE,
                         "these two rows could be a 2 x %zu array of edges, which needs "
                         "transposing, or else %s",
                         two.widths[0],
                         two.are_margins ? "row and column sums"
                         : may_be_two    ? "two edges"
                                         : "degrees, which need one line");
    }
    return check_unnamed_ends(file, found);
}

static bool holds_numbers(const file_profile *file, size_t column)
{
    bool found = false;
    for (size_t row = file->first; row < file->rows.count && !found; row++) {
        span text = sample_field(&file->rows, row, column);
        found = !isnan(weight_of_cell(text));
    }
    return found;
}

static size_t find_weight(const file_profile *file, const layout *found)
{
    const header *head = &file->head;
    size_t weight = find_name(head, 0, name_has, WORD_WEIGHT);
    for (size_t c = 0; weight == NO_COLUMN && c < head->width; c++) {
        bool is_free = c != found->columns[0] && c != found->columns[1];
        weight =
            is_free && name_is(head->names[c], WORD_AMOUNT) && holds_numbers(file, c) ? c : weight;
    }
    return weight;
}

static bool find_values(file_profile *file, layout *found)
{
    const read_options *options = &file->in->options;
    const char *const chosen[] = {options->weight_column, options->edge_types};
    size_t *const places[] = {&found->third_column, &found->type_column};
    found->third_column = find_weight(file, found);
    for (size_t i = 0; i < 2 && !has_attributes(file); i++) {
        *places[i] = chosen[i] ? find_column(file, span_of(chosen[i])) : *places[i];
        if (chosen[i] && *places[i] == NO_COLUMN) {
            return refuse_column(file, span_of(chosen[i]));
        }
    }
    found->weight_is_named = found->third_column != NO_COLUMN;
    size_t next = found->columns[found->columns[1] > found->columns[0]] + 1;
    next += next == found->type_column || next == find_column(file, span_of("directed"));
    if (!found->weight_is_named && next < file->rows.width) {
        found->third_column = next;
    }
    return true;
}

static bool column_says(const file_profile *file, const char *name, const char *words)
{
    size_t column = find_column(file, span_of(name));
    bool found = false;
    for (size_t row = file->first; column != NO_COLUMN && row < file->rows.count; row++) {
        found |= span_is_one_of(sample_field(&file->rows, row, column), words);
    }
    return found;
}

/* What speaks for a directed graph without declaring one, or NULL. */
static const char *hint_of_arcs(const file_profile *file, const size_t *ends)
{
    const header *head = &file->head;
    if (column_says(file, "directed", "true yes 1")) {
        return "the column 'directed' says that there are arcs";
    }
    if (file->comments_say_directed) {
        return "a comment says that there are arcs";
    }
    bool are_named = ends[0] < head->width && ends[1] < head->width;
    return are_named && names_roles(head->names[ends[0]], head->names[ends[1]])
               ? "the names of the columns suggest arcs"
               : nullptr;
}

static void find_kind(file_profile *file, layout *found)
{
    reader *in = file->in;
    const size_t *ends = found->columns;
    found->names_sides = find_column(file, span_of(ROW_HEADING)) == ends[0] &&
                         find_column(file, span_of(COLUMN_HEADING)) == ends[1];
    if (found->kind_column || found->names_sides) {
        bool has_arcs = found->kind_column && span_is(cell(file, found->kind_column), "directed");
        reader_declare(in, has_arcs ? GALLAI_DIRECTED : GALLAI_BIPARTITE, true);
    } else if (column_says(file, "type", "directed") || /* as Gephi has it */
               (has_arrows(file) && name_is(cell(file, 1), WORD_ARROW))) {
        reader_declare(in, GALLAI_DIRECTED, false);
    } else if (reader_kind_is_open(in) && hint_of_arcs(file, ends)) {
        in->doubts_direction = true;
        reader_warn(in, "maybe_directed", "--directed", "%s, but each is read as an edge",
                    hint_of_arcs(file, ends));
    }
    /* Beside one another, user_id and shop_id are two sides too. */
    bool are_ids =
        !found->ends_are_named && ends[0] < file->head.width && ends[1] < file->head.width;
    for (size_t i = 0; are_ids && i < 2; i++) {
        span name = file->head.names[ends[i]];
        are_ids = name.size > 2 && span_is(span_skip(name, name.size - 2), "id");
    }
    found->names_two_kinds |= are_ids;
}

static bool is_column_used(const file_profile *file, const layout *found, size_t c)
{
    const read_options *options = &file->in->options;
    bool is_end = c == found->columns[0] || c == found->columns[1];
    bool gives_kind = (c > 0 && c == found->kind_column) || (c == 1 && has_arrows(file));
    bool knows_weight = found->weight_is_named || options->weights || options->has_min_weight;
    bool is_value = c == found->type_column || (c == found->third_column && knows_weight);
    return is_end || gives_kind || is_value;
}

static void describe_columns(file_profile *file, const layout *found)
{
    reader *in = file->in;
    const size_t *ends = found->columns;
    in->report->columns = ends_text(file, ends);
    bool uses_weights = in->options.weights || in->options.has_min_weight;
    if (uses_weights && found->third_column != NO_COLUMN && !has_attributes(file)) {
        phrase_append(&in->report->columns, ", with weights from column ",
                      column_text(file, found->third_column).text);
    }
    in->values.are_uneven = found->weight_is_named;
    in->values.may_be_no_weights = !found->weight_is_named;
    size_t width = has_attributes(file) ? 3 : file->rows.width;
    for (size_t c = file->indexes; c < width; c++) {
        if (!is_column_used(file, found, c)) {
            name_left_out(in, has_attributes(file)   ? "attributes"
                              : c < file->head.width ? column_text(file, c).text
                                                     : phrase_of("column %zu", c + 1).text);
        }
    }
    in->left_out |= width > 2 && !has_arrows(file) ? LEFT_COLUMNS : 0;
}

/* The first row may be no edge: the totals, pandas' header, or a header in words that we lack. */
static void doubt_first_row(file_profile *file, layout *found)
{
    reader *in = file->in;
    excerpt top = excerpt_of(span_trim(file->rows.rows[0].text));
    if (found->first > 0 || file->head.width > 0 || in->options.header ||
        file->comments_say_edges) {
        return;
    }
    if (found->totals_in_doubt) {
        reader_warn(in, "maybe_header", "--header yes",
                    "assumed that '%s' is an edge, though it could give the numbers of vertices "
                    "and edges",
                    top.text);
    }
    if (!is_number(cell(file, found->columns[0])) && !is_number(cell(file, found->columns[1])) &&
        !is_number(cell(file, found->third_column))) {
        found->doubtful_header = top;
    }
}

static bool is_chosen(const file_profile *file, const char *choice, size_t column)
{
    return choice && find_column(file, span_of(choice)) == column;
}

/* One that could have been an end, since the options give it no other use. */
static bool has_spare_column(const file_profile *file, const size_t *ends)
{
    const read_options *options = &file->in->options;
    bool found = false;
    for (size_t c = file->indexes; c < file->rows.width && !found; c++) {
        found = c != ends[0] && c != ends[1] && !is_chosen(file, options->edge_types, c) &&
                !is_chosen(file, options->weight_column, c);
    }
    return found;
}

bool arrange_edges(file_profile *file, layout *found)
{
    reader *in = file->in;
    const row_sample *rows = &file->rows;
    size_t *ends = found->columns, rival[2];
    file->first = found->first;
    choose_ends(file, &(layout){.columns = {file->indexes, file->indexes + 1}}, rival);
    bool names_ends = found->ends_are_named || (found->kind_column == 2 && rows->width == 3);
    bool is_vouched_for = names_ends || file->comments_say_edges || is_written_as_edges(file);
    if (in->options.columns) {
        found->ends_are_named = true;
        found->names_two_kinds = false;
        follow_chosen_columns(file, ends);
    } else if (has_lists_for_targets(file, ends)) {
        return refuse_at(file, file->first, "lists_as_labels", ends_advice(file, ends).text,
                         "column %zu holds lists; give each edge a row of its own, as pandas' "
                         "explode does, unless these are labels",
                         ends[1] + 1);
    } else if (rival[0] != NO_COLUMN) {
        reader_advise(in, "other_columns", ends_advice(file, rival).text,
                      "%s could be the ends of each edge too", ends_text(file, rival).text);
    } else if (!is_vouched_for && rule_out_look_alikes(file, found) &&
               has_spare_column(file, ends)) {
        reader_advise(in, "other_columns", "--columns ?",
                      "took %s, of %zu, for the ends of each edge", ends_text(file, ends).text,
                      rows->width);
    }
    if (in->failed || !find_values(file, found)) {
        return false;
    }
    find_kind(file, found);
    describe_columns(file, found);
    doubt_first_row(file, found);
    size_t width = file->head.width > rows->width ? file->head.width : rows->width;
    found->width = file->comments_say_edges || has_attributes(file) ? 0 : width + (width == 1);
    found->may_split_labels = rows->delimiter == DELIMITER_BLANKS && !found->ends_are_named;
    found->has_columns = found->has_edges = true;
    found->flags = rows->width > 1 ? ends_advice(file, ends) : found->flags;
    return true;
}
