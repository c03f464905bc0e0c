/* Tables with a row for each vertex, and histograms with a row for each degree. */
#include "formats/input/labels.h"
#include "formats/input/readers.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct cell_pair {
    span cells[2];
    bool first_is_quoted;
} cell_pair;

static bool next_pair(reader *in, const layout *shape, cell_pair *pair)
{
    span row, field;
    if (!reader_row(in, shape->delimiter, &row)) {
        return false;
    }
    *pair = (cell_pair){.cells = {{"", 0}, {"", 0}}};
    field_cursor cursor = fields_of(row, shape->delimiter);
    for (size_t column = 0; field_next(&cursor, &field); column++) {
        if (column == shape->columns[0]) {
            pair->cells[0] = field;
            pair->first_is_quoted = cursor.quoted;
        } else if (column == shape->columns[1]) {
            pair->cells[1] = field;
        } else if (column >= shape->width && field.size > 0) {
            return reader_fail(in, "this row has more than the %zu field%s of the table: '%s'",
                               shape->width, shape->width == 1 ? "" : "s",
                               excerpt_of(span_trim(row)).text);
        }
    }
    return true;
}

/* In German and French files, which part fields by semicolons, 1.000 is a thousand. */
static bool read_cell(reader *in, const layout *shape, span cell, const char *what, uint64_t *value)
{
    if (shape->delimiter == ';' && cell.size > 4 && cell.text[cell.size - 4] == '.') {
        return reader_fail(in,
                           "the %s '%s' could have a decimal point or a thousands separator; "
                           "remove it",
                           what, excerpt_of(cell).text);
    }
    return reader_number(in, cell, what, GALLAI_MAX_VERTICES, value);
}

static bool is_total_row(reader *in, const cell_pair *pair, uint64_t sum)
{
    uint64_t value;
    if (!span_is_one_of(pair->cells[0], "total totals sum") ||
        number_parse(pair->cells[1], &value) != NUMBER_WHOLE || value != sum) {
        return false;
    }
    reader_note(in, "skipped the total on line %" PRIu64, in->line);
    return true;
}

static bool add_label(reader *in, label_table *labels, const cell_pair *pair)
{
    size_t before = labels->count;
    uint32_t number;
    if (pair->cells[0].size == 0) {
        return reader_fail(in, "the label is missing");
    }
    return label_intern(in, labels, "", pair->cells[0], pair->first_is_quoted, &number) &&
           (labels->count > before ||
            reader_fail(in, "the label '%s' occurs twice", excerpt_of(pair->cells[0]).text));
}

bool read_degree_table(reader *in, const layout *shape, degree_sequence *sequence)
{
    bool labelled = in->options.keep_labels && shape->columns[0] != NO_COLUMN;
    label_table labels = {0};
    size_t capacity = 0;
    uint64_t degree, sum = 0;
    for (cell_pair pair; next_pair(in, shape, &pair);) {
        if (is_total_row(in, &pair, sum)) {
            continue;
        }
        if (sequence->n == GALLAI_MAX_VERTICES) {
            reader_write_error(in, "too many vertices: the limit is %u", GALLAI_MAX_VERTICES);
        } else if (read_cell(in, shape, pair.cells[1], "degree", &degree) &&
                   (!labelled || add_label(in, &labels, &pair)) &&
                   reader_reserve(in, &sequence->degrees, &capacity, sequence->n + 1,
                                  sizeof *sequence->degrees)) {
            sequence->degrees[sequence->n++] = (uint32_t)degree;
            sum += degree;
        }
    }
    label_table_finish(in, &labels, &sequence->labels);
    return !in->failed;
}

typedef struct bin {
    uint64_t degree, count, line;
} bin;

static int compare_bins(const void *left, const void *right)
{
    const bin *a = left, *b = right;
    if (a->degree != b->degree) {
        return a->degree > b->degree ? 1 : -1;
    }
    return (a->line > b->line) - (a->line < b->line);
}

/* A repeat suggests that this is no histogram at all. Sorts the bins. */
static bool refuse_repeats(reader *in, bin *bins, size_t count)
{
    qsort(bins, count, sizeof *bins, compare_bins);
    for (size_t i = 1; i < count; i++) {
        if (bins[i].degree == bins[i - 1].degree) {
            in->line = bins[i].line;
            return reader_fail(in,
                               "the histogram has the degree %" PRIu64 " on line %" PRIu64 " too",
                               bins[i].degree, bins[i - 1].line);
        }
    }
    return true;
}

static bool expand(reader *in, const bin *bins, size_t count, size_t n, degree_sequence *sequence)
{
    sequence->degrees = reader_array(in, n, sizeof *sequence->degrees);
    for (size_t i = 0; sequence->degrees && i < count; i++) {
        uint32_t *run = sequence->degrees + sequence->n, degree = (uint32_t)bins[i].degree;
        for (size_t j = 0, length = bins[i].count; j < length; j++) {
            run[j] = degree;
        }
        sequence->n += bins[i].count;
    }
    return sequence->degrees != NULL;
}

bool read_histogram(reader *in, const layout *shape, degree_sequence *sequence)
{
    bin *bins = NULL, next;
    size_t count = 0, capacity = 0;
    uint64_t n = 0;
    for (cell_pair pair; next_pair(in, shape, &pair);) {
        if (!is_total_row(in, &pair, n) &&
            read_cell(in, shape, pair.cells[0], "degree", &next.degree) &&
            read_cell(in, shape, pair.cells[1], "count", &next.count) &&
            reader_reserve(in, &bins, &capacity, count + 1, sizeof *bins)) {
            next.line = in->line;
            bins[count++] = next;
            n += next.count;
        }
        if (n > GALLAI_MAX_VERTICES) {
            reader_write_error(in, "too many vertices: the limit is %u", GALLAI_MAX_VERTICES);
        }
    }
    bool ok =
        !in->failed &&
        (count == 0 || (expand(in, bins, count, n, sequence) && refuse_repeats(in, bins, count)));
    free(bins);
    return ok;
}
