/* The median time of each run along a timeline. The newest file sets the machine, and a run's
 * newest appearance sets its data; times from another machine or other data are left out, unless
 * forced. */
#ifndef GALLAI_HARNESS_COMPARE_SERIES_H
#define GALLAI_HARNESS_COMPARE_SERIES_H

#include "harness/compare/timeline.h"
#include "harness/results/results.h"
#include "harness/results/statistics.h"

typedef struct series_point {
    const timeline_entry *entry;
    interval seconds;
} series_point;

typedef struct series {
    const results_run *run; /* its newest appearance */
    series_point *points;   /* newest first */
    size_t count;
} series;

typedef struct series_set {
    series *all; /* by experiment, kernel, threads and data set */
    size_t count;
    bool mixed;     /* different machines or data were forced together */
    results *files; /* those that hold a newest appearance; the newest file is first */
    size_t file_count;
} series_set;

/* Says on `log` what is left out. The caller frees the set in any case. */
bool series_collect(const timeline *line, bool force, FILE *log, series_set *set,
                    error_message *error);
void series_set_free(series_set *set);

/* Orders by experiment, kernel and threads: runs that are equal share a figure. */
int series_figure_order(const series *a, const series *b);

#endif
