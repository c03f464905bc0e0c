/* From a file to a JSON document, in bounded time and memory. */
#include "harness/results/results.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* jansson takes some 200 bytes for "{}", so the size of a file does not bound its memory. */
#define MAX_CONTAINERS 1000000L
#define MAX_VALUES 4000000L

typedef struct source {
    FILE *stream;
    long bytes, containers, values;
    bool in_string, escaped, utf16;
} source;

static bool too_large(const source *in)
{
    return in->bytes > RESULTS_MAX_BYTES || in->containers > MAX_CONTAINERS ||
           in->values > MAX_VALUES;
}

static void count_structure(source *in, const char *text, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (in->escaped) {
            in->escaped = false;
        } else if (text[i] == '"') {
            in->in_string = !in->in_string;
        } else if (in->in_string) {
            in->escaped = text[i] == '\\';
        } else {
            in->containers += text[i] == '{' || text[i] == '[';
            in->values += text[i] == ',';
        }
    }
    in->bytes += (long)size;
}

static size_t read_block(void *buffer, size_t capacity, void *context)
{
    source *in = context;
    char *text = buffer;
    size_t size = fread(text, 1, capacity, in->stream);
    if (in->bytes == 0 && size >= 3) {
        in->utf16 = memchr(text, 0, 3) || !memcmp(text, "\xff\xfe", 2);
        if (!memcmp(text, "\xef\xbb\xbf", 3)) {
            memset(text, ' ', 3); /* a byte-order mark */
        }
    }
    count_structure(in, text, size);
    return too_large(in) ? (size_t)-1 : size;
}

static bool explain(const char *path, const source *in, const json_error_t *fault,
                    error_message *error)
{
    if (ferror(in->stream)) {
        return error_system(error, "cannot read %s", path);
    }
    if (too_large(in)) {
        return error_set(error, "%s: too large for a results file (over %ld MiB or %ld values)",
                         path, RESULTS_MAX_BYTES >> 20,
                         in->containers > MAX_CONTAINERS ? MAX_CONTAINERS : MAX_VALUES);
    }
    if (in->bytes == 0) {
        return error_set(error, "%s: the file is empty", path);
    }
    if (in->utf16) {
        return error_set(error, "%s: the file is UTF-16 or binary; save it as UTF-8", path);
    }
    if (json_error_code(fault) == json_error_invalid_utf8) {
        return error_set(error, "%s:%d:%d: %s; save the file as UTF-8", path, fault->line,
                         fault->column, fault->text);
    }
    return error_set(error, "%s:%d:%d: not valid JSON: %s", path, fault->line, fault->column,
                     fault->text);
}

static bool load_file(const char *path, results *out, error_message *error)
{
    source in = {.stream = fopen(path, "rbe")};
    if (!in.stream) {
        return error_system(error, "cannot read %s", path);
    }
    json_error_t fault;
    json_t *document = json_load_callback(read_block, &in, JSON_REJECT_DUPLICATES, &fault);
    bool loaded = document && !too_large(&in) && !ferror(in.stream)
                      ? results_from_json(document, path, out, error)
                      : explain(path, &in, &fault, error);
    json_decref(document);
    fclose(in.stream);
    return loaded;
}

bool results_load(const char *path, results *out, error_message *error)
{
    *out = (results){0};
    struct stat info;
    if (stat(path, &info) != 0 || !S_ISDIR(info.st_mode)) {
        return load_file(path, out, error);
    }
    char *inside;
    if (asprintf(&inside, "%s/results.json", path) < 0) {
        return error_set(error, "%s: out of memory", path);
    }
    bool loaded = load_file(inside, out, error);
    free(inside);
    return loaded;
}
