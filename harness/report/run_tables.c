#include "harness/report/sections.h"
#include "harness/report/table.h"

#include <math.h>
#include <string.h>

#define MOST_COUNTER_COLUMNS 60
#define NAMING_COLUMNS 3

static const char *const counter_groups[] = {"work", "derived", "counters", "resources"};

static void write_naming_cells(table *sheet, const results_run *run)
{
    table_remarked_cell(sheet, run->dataset, run_caveats(run).text, "");
    table_cell(sheet, run->kernel);
    table_remarked_cell(sheet, phrase_of("%d", run->threads).text,
                        run->oversubscribed ? "oversubscribed" : "", "");
}

static phrase range_of(phrase (*format)(double), interval values)
{
    return isfinite(values.value)
               ? phrase_of("%s to %s", format(values.low).text, format(values.high).text)
               : phrase_of(PHRASE_NONE);
}

static phrase times(double factor)
{
    return isfinite(factor) ? phrase_of("%s×", phrase_rounded(factor).text)
                            : phrase_of(PHRASE_NONE);
}

static void write_status(table *sheet, const results_run *run)
{
    bool unverified = strcmp(run->status, "ok") == 0 && !run->verified;
    bool harmless = results_run_usable(run) || strcmp(run->status, "skipped") == 0;
    table_remarked_cell(sheet, unverified ? "not verified" : run->status,
                        phrase_shortened(run->reason, 300).text, harmless ? "" : "differs");
}

static void write_time_row(table *sheet, const results *all, const results_run *base,
                           const results_run *run)
{
    interval time = run_median(run);
    bool scaled = run->threads > base->threads;
    const results_run *sequential = run_sequential(all, run);
    write_naming_cells(sheet, run);
    table_cell(sheet, phrase_seconds(time.value).text);
    table_cell(sheet, range_of(phrase_seconds, time).text);
    phrase each = phrase_seconds(time.value / run->items);
    if (isfinite(time.value / run->items)) {
        phrase_append(&each, "/", phrase_shortened(run->item, 20).text);
    }
    table_cell(sheet, each.text);
    phrase over = phrase_of("over %d threads", base->threads);
    table_remarked_cell(sheet, times(scaled ? run_speedup(base, run) : NAN).text,
                        scaled && base->threads > 1 ? over.text : "", "");
    table_cell(sheet, phrase_percent(scaled ? run_efficiency(base, run) : NAN).text);
    table_cell(sheet, times(run_median(sequential).value / time.value).text);
    write_status(sheet, run);
}

static void write_times(page *report, const results *all, run_list experiment)
{
    static const char *const columns[] = {"Data set",        "Kernel", "Threads", "Median",
                                          "Interval",        "Each",   "Speedup", "Efficiency",
                                          "Over sequential", "Status", NULL};
    const results_run *first = experiment.runs[0];
    phrase name = phrase_of("%.80s times", first->experiment);
    phrase title = phrase_of("%s: times",
                             phrase_shortened(experiment_title(all, first->experiment), 200).text);
    table sheet;
    if (!table_begin(report, &sheet,
                     &(table_layout){name.text, title.text, columns, "ttnnnnnnnt", TABLE_SHOWN})) {
        return;
    }
    for (run_list rest = experiment; rest.count;) {
        for (run_list dataset = runs_take_group(&rest, BY_DATASET); dataset.count;) {
            run_list series = runs_take_group(&dataset, BY_KERNEL);
            runs_sort_by_threads(series);
            const results_run *base = runs_base(series);
            for (size_t i = 0; i < series.count; i++) {
                write_time_row(&sheet, all, base, series.runs[i]);
            }
        }
    }
    table_finish(&sheet,
                 phrase_of("%s. Speedup is over the kernel's own time on one thread%s. \"Over "
                           "sequential\" is over the paper's sequential kernel, and so includes "
                           "any work saved.",
                           runs_interval_note(experiment).text,
                           first->weak_scaling ? ", scaled by the growth of the input" : "")
                     .text);
}

typedef struct counter_columns {
    const char *names[NAMING_COLUMNS + MOST_COUNTER_COLUMNS + 1];
    const char *groups[NAMING_COLUMNS + MOST_COUNTER_COLUMNS];
    size_t count;
} counter_columns;

static void add_columns(counter_columns *columns, const char *group, json_t *values)
{
    for (void *at = json_object_iter(values); at; at = json_object_iter_next(values, at)) {
        const char *name = json_object_iter_key(at);
        bool wanted = json_is_number(json_object_iter_value(at));
        for (size_t i = NAMING_COLUMNS; wanted && i < columns->count; i++) {
            wanted = columns->groups[i] != group || strcmp(columns->names[i], name) != 0;
        }
        if (wanted && columns->count < NAMING_COLUMNS + MOST_COUNTER_COLUMNS) {
            columns->groups[columns->count] = group;
            columns->names[columns->count++] = name;
        }
    }
}

static phrase counter_note(const results_run *run)
{
    phrase note = phrase_of("Counts are for one call, summed over its threads.");
    json_t *reasons = json_object_get(run->json, "counter_reasons");
    for (void *at = json_object_iter(reasons); at; at = json_object_iter_next(reasons, at)) {
        const char *reason = json_string_value(json_object_iter_value(at));
        phrase_append(&note, " ",
                      phrase_of("%s was not counted: %s.", json_object_iter_key(at),
                                reason ? reason : "no reason given")
                          .text);
    }
    return note;
}

static void write_counters(page *report, run_list experiment)
{
    counter_columns columns = {.names = {"Data set", "Kernel", "Threads"}, .count = NAMING_COLUMNS};
    for (size_t g = 0; g < sizeof counter_groups / sizeof *counter_groups; g++) {
        for (size_t i = 0; i < experiment.count; i++) {
            add_columns(&columns, counter_groups[g],
                        json_object_get(experiment.runs[i]->json, counter_groups[g]));
        }
    }
    phrase name = phrase_of("%.80s counters", experiment.runs[0]->experiment);
    table_layout layout = {name.text, "Work, counters and resources", columns.names, "ttn",
                           TABLE_FOLDED};
    table sheet;
    if (columns.count == NAMING_COLUMNS || !table_begin(report, &sheet, &layout)) {
        return;
    }
    const results_run *example = experiment.runs[0];
    for (size_t i = 0; i < experiment.count; i++) {
        const results_run *run = experiment.runs[i];
        if (!results_run_usable(run)) {
            continue;
        }
        example = run;
        write_naming_cells(&sheet, run);
        for (size_t c = NAMING_COLUMNS; c < columns.count; c++) {
            double value = results_run_number(run, columns.groups[c], columns.names[c]);
            bool whole = value == floor(value) || value >= 100;
            table_cell(&sheet, (whole ? phrase_grouped(value) : phrase_rounded(value)).text);
        }
    }
    table_finish(&sheet, counter_note(example).text);
}

void write_run_tables(page *report, const results *all, run_list experiment)
{
    write_times(report, all, experiment);
    write_counters(report, experiment);
}
