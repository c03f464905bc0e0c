#include "harness/results/results.h"

#include "harness/results/fields.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Wide enough for any measurement, and narrow enough that no ratio of times overflows. */
#define LEAST_SECONDS 1e-15
#define MOST_SECONDS 1e12

static void read_schema(field_reader *reader)
{
    uint64_t schema = field_count(reader, "schema");
    if (schema == 0) {
        field_fail(reader, "schema", "is missing, so this is not a results file");
    } else if (schema > RESULTS_SCHEMA) {
        field_fail(reader, "schema", "is %llu, and this release reads up to %d; use a newer one",
                   (unsigned long long)schema, RESULTS_SCHEMA);
    }
}

static const json_t *read_texts(field_reader *reader, const char *key)
{
    const json_t *texts = field_of_type(reader, key, JSON_ARRAY);
    for (size_t i = 0; i < json_array_size(texts); i++) {
        if (!json_is_string(json_array_get(texts, i))) {
            field_fail(reader, key, "entry %zu must be text", i);
        }
    }
    return texts;
}

static void read_context(field_reader *reader, const json_t *object, results_context *context)
{
    reader->object = NULL;
    if (object) {
        field_enter(reader, object, "context");
    }
    context->started = field_text(reader, "started");
    context->version = field_text(reader, "version");
    context->commit = field_text(reader, "commit");
    context->commit_time = field_text(reader, "commit_time");
    context->compiler = field_text(reader, "compiler");
    context->flags = field_text(reader, "flags");
    context->build_type = field_text(reader, "build_type");
    context->build_id = field_text(reader, "build_id");
    context->cpu = field_text(reader, "cpu");
    context->simd = field_text(reader, "simd");
    context->topology = field_text(reader, "topology");
    context->governor = field_text(reader, "governor");
    context->os = field_text(reader, "os");
    context->dirty = field_flag(reader, "dirty", false);
    context->cores_allowed = field_count(reader, "cores_allowed");
    context->memory_bytes = field_count(reader, "memory_bytes");
    context->json = object;
}

static void read_dataset(field_reader *reader, results_dataset *data)
{
    if (strlen(data->name) > RESULTS_MAX_NAME) {
        field_fail(reader, "", "the name is longer than %d bytes", RESULTS_MAX_NAME);
    }
    data->checksum = field_text(reader, "checksum");
    data->credit = field_text(reader, "credit");
    data->note = field_text(reader, "note");
    data->origin = field_text(reader, "origin");
    data->n = field_count(reader, "n");
    data->m = field_count(reader, "m");
    data->max_degree = field_count(reader, "max_degree");
    data->durfee = field_count(reader, "durfee");
    data->graphical = field_flag(reader, "graphical", false);
    data->json = reader->object;
}

/* Zeroed room for the entries of the top-level member `key`, or NULL after a failure. */
static void *allocate_entries(field_reader *reader, const char *key, size_t count, size_t size)
{
    reader->place[0] = '\0';
    if (count > RESULTS_MAX_RUNS) {
        field_fail(reader, key, "has %zu entries; the limit is %d", count, RESULTS_MAX_RUNS);
        return NULL;
    }
    void *entries = calloc(count + 1, size);
    if (!entries) {
        field_fail(reader, key, "out of memory");
    }
    return entries;
}

static void read_datasets(field_reader *reader, const json_t *datasets, results *all)
{
    all->datasets =
        allocate_entries(reader, "datasets", json_object_size(datasets), sizeof *all->datasets);
    const char *name;
    json_t *object;
    json_object_foreach((json_t *)datasets, name, object)
    {
        if (all->datasets && field_enter(reader, object, "datasets.%.100s", name)) {
            results_dataset *data = &all->datasets[all->dataset_count++];
            data->name = name;
            read_dataset(reader, data);
        }
    }
}

static void read_seconds(field_reader *reader, results_run *run)
{
    const json_t *seconds = field_of_type(reader, "seconds", JSON_ARRAY);
    size_t count = json_array_size(seconds);
    if (count > RESULTS_MAX_SAMPLES) {
        field_fail(reader, "seconds", "has %zu samples; the limit is %d", count,
                   RESULTS_MAX_SAMPLES);
        return;
    }
    if (count == 0 && !strcmp(run->status, "ok")) {
        field_fail(reader, "seconds", "has no samples, though the status is \"ok\"");
    }
    run->seconds = calloc(count + 1, sizeof *run->seconds);
    if (!run->seconds) {
        field_fail(reader, "seconds", "out of memory");
        return;
    }
    run->samples = count;
    for (size_t i = 0; i < count; i++) {
        run->seconds[i] = json_number_value(json_array_get(seconds, i));
        if (run->seconds[i] < LEAST_SECONDS || run->seconds[i] > MOST_SECONDS) {
            field_fail(reader, "seconds", "sample %zu must be a number from %g to %g", i,
                       LEAST_SECONDS, MOST_SECONDS);
        }
    }
}

static void read_run(field_reader *reader, results_run *run)
{
    run->json = reader->object;
    run->experiment = field_name(reader, "experiment", RESULTS_MAX_NAME);
    run->kernel = field_name(reader, "kernel", RESULTS_MAX_NAME);
    run->dataset = field_name(reader, "dataset", RESULTS_MAX_NAME);
    run->status = field_name(reader, "status", RESULTS_MAX_NAME);
    uint64_t threads = field_count(reader, "threads");
    if (threads < 1 || threads > RESULTS_MAX_THREADS) {
        field_fail(reader, "threads", "must be from 1 to %d", RESULTS_MAX_THREADS);
    }
    run->threads = (int)threads;
    run->family = field_text(reader, "family");
    run->role = field_text(reader, "role");
    run->baseline_kernel = field_text(reader, "baseline_kernel");
    run->kernel_note = field_text(reader, "kernel_note");
    run->item = field_text(reader, "item");
    run->reason = field_text(reader, "reason");
    run->verified = field_flag(reader, "verified", false);
    run->oversubscribed = field_flag(reader, "oversubscribed", false);
    run->weak_scaling = field_flag(reader, "weak_scaling", false);
    run->edge_limit = field_count(reader, "edge_limit");
    run->inner_repetitions = field_count(reader, "inner_repetitions");
    run->items = field_amount(reader, "items");
    read_seconds(reader, run);
    field_of_type(reader, "cpus", JSON_ARRAY);
    field_of_type(reader, "counters", JSON_OBJECT);
    field_of_type(reader, "work", JSON_OBJECT);
    field_of_type(reader, "derived", JSON_OBJECT);
    reader->object = field_of_type(reader, "resources", JSON_OBJECT);
    run->peak_memory_bytes = field_amount(reader, "peak_memory_bytes");
}

static int compare_runs(const void *left, const void *right)
{
    const results_run *a = *(const results_run *const *)left;
    const results_run *b = *(const results_run *const *)right;
    int order = strcmp(a->experiment, b->experiment);
    order = order ? order : strcmp(a->kernel, b->kernel);
    order = order ? order : strcmp(a->dataset, b->dataset);
    return order ? order : (a->threads > b->threads) - (a->threads < b->threads);
}

static void index_runs(field_reader *reader, results *all)
{
    for (size_t i = 0; i < all->run_count; i++) {
        all->index[i] = &all->runs[i];
        all->runs[i].data = results_find_dataset(all, all->runs[i].dataset);
    }
    qsort(all->index, all->run_count, sizeof(results_run *), compare_runs);
    for (size_t i = 1; i < all->run_count; i++) {
        if (compare_runs(&all->index[i - 1], &all->index[i]) == 0) {
            field_enter(reader, all->index[i]->json, "runs[%td]", all->index[i] - all->runs);
            field_fail(reader, "", "has the experiment, kernel, data set and threads of runs[%td]",
                       all->index[i - 1] - all->runs);
        }
    }
}

static void read_runs(field_reader *reader, const json_t *runs, results *all)
{
    size_t count = json_array_size(runs);
    all->runs = allocate_entries(reader, "runs", count, sizeof *all->runs);
    all->index = allocate_entries(reader, "runs", count, sizeof(results_run *));
    if (!all->runs || !all->index) {
        return;
    }
    for (size_t i = 0; i < count && !reader->failed; i++) {
        if (field_enter(reader, json_array_get(runs, i), "runs[%zu]", i)) {
            read_run(reader, &all->runs[all->run_count++]);
        }
    }
    if (!reader->failed) {
        index_runs(reader, all);
    }
}

bool results_from_json(json_t *document, const char *name, results *out, error_message *error)
{
    *out = (results){0};
    if (!json_is_object(document)) {
        return error_set(error, "%s: not a results file, which is a JSON object", name);
    }
    field_reader reader = {.file = name, .object = document, .error = error};
    out->json = json_incref(document);
    read_schema(&reader);
    out->complete = field_flag(&reader, "complete", true);
    out->warnings = read_texts(&reader, "warnings");
    out->notes = read_texts(&reader, "notes");
    out->config = field_of_type(&reader, "config", JSON_OBJECT);
    out->study = field_of_type(&reader, "study", JSON_OBJECT);
    const json_t *context = field_of_type(&reader, "context", JSON_OBJECT);
    const json_t *datasets = field_of_type(&reader, "datasets", JSON_OBJECT);
    const json_t *runs = field_of_type(&reader, "runs", JSON_ARRAY);
    if (!runs) {
        field_fail(&reader, "runs", "is missing");
    }
    read_context(&reader, context, &out->context);
    read_datasets(&reader, datasets, out);
    read_runs(&reader, runs, out);
    if (reader.failed) {
        results_free(out);
    }
    return !reader.failed;
}

void results_free(results *all)
{
    for (size_t i = 0; i < all->run_count; i++) {
        free(all->runs[i].seconds);
    }
    free(all->runs);
    free(all->index);
    free(all->datasets);
    json_decref(all->json);
    *all = (results){0};
}

const results_run *results_find_run(const results *all, const char *experiment, const char *kernel,
                                    const char *dataset, int threads)
{
    const results_run *wanted = &(results_run){
        .experiment = experiment, .kernel = kernel, .dataset = dataset, .threads = threads};
    const results_run **found =
        bsearch(&wanted, all->index, all->run_count, sizeof(results_run *), compare_runs);
    return found ? *found : NULL;
}

/* The names may be long and alike, so they are hashed once, and then only pointers are compared. */
const results_dataset *results_find_dataset(const results *all, const char *name)
{
    const json_t *object = json_object_get(json_object_get(all->json, "datasets"), name);
    for (size_t i = 0; object && i < all->dataset_count; i++) {
        if (all->datasets[i].json == object) {
            return &all->datasets[i];
        }
    }
    return NULL;
}

const json_t *results_find_experiment(const results *all, const char *name)
{
    const json_t *experiments = json_object_get(all->config, "experiments");
    for (size_t i = 0; i < json_array_size(experiments) && i < RESULTS_MAX_EXPERIMENTS; i++) {
        const json_t *experiment = json_array_get(experiments, i);
        const char *own = json_string_value(json_object_get(experiment, "name"));
        if (own && strcmp(own, name) == 0) {
            return experiment;
        }
    }
    return NULL;
}

bool results_run_usable(const results_run *run)
{
    return run && run->verified && !strcmp(run->status, "ok");
}

double results_run_number(const results_run *run, const char *group, const char *name)
{
    const json_t *value = json_object_get(json_object_get(run->json, group), name);
    return json_is_number(value) ? json_number_value(value) : NAN;
}
