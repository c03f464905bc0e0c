#include "formats/advice.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    LARGEST_TRIED = 1 << 18,
    TRIAL_MEMORY = 1 << 26, /* a small gzipped file may hold a large graph */
    MOST_ROUNDS = 3
};

/* A pipe cannot be read twice. */
static bool can_be_tried(const advised_input *input)
{
    struct stat file;
    if (input->bytes) {
        return input->size <= LARGEST_TRIED;
    }
    return strcmp(input->name, "-") != 0 && stat(input->name, &file) == 0 &&
           S_ISREG(file.st_mode) && file.st_size <= LARGEST_TRIED;
}

/* Gives false if a value is for the user to choose. */
static bool apply(const setting_list *advice, gallai_read_options *options)
{
    for (size_t i = 0; i < advice->count; i++) {
        if (gallai_read_set(options, advice->items[i]) != GALLAI_OK) {
            return false;
        }
    }
    return true;
}

/* The kinds are the only settings with no value, and exclude one another. */
static bool set_the_same(gallai_setting a, gallai_setting b)
{
    return strcmp(a.name, b.name) == 0 || (!a.value && !b.value);
}

static void append_flags(phrase *flags, const setting_list *advice)
{
    for (const gallai_setting *item = advice->items; item < advice->items + advice->count; item++) {
        phrase_append(flags, " ", phrase_of("--%s", item->name).text);
        if (item->value) {
            phrase_append(flags, " ", *item->value ? item->value : "?");
        }
    }
}

/* Gives false if `more` is empty, or would undo the advice. */
static bool extend(setting_list *advice, const setting_list *more)
{
    for (size_t i = 0; i < advice->count; i++) {
        for (size_t j = 0; j < more->count; j++) {
            if (set_the_same(advice->items[i], more->items[j])) {
                return false;
            }
        }
    }
    phrase flags = {""};
    append_flags(&flags, advice);
    append_flags(&flags, more);
    settings_parse(flags.text, advice);
    return more->count > 0;
}

/* Gives false only if the advice is known to fail. */
static bool complete(const advised_input *input, setting_list *advice, read_result *trial)
{
    for (int round = 0; round < MOST_ROUNDS; round++) {
        gallai_read_options options = *input->options;
        options.note = nullptr;
        options.progress = nullptr;
        if (options.memory_limit == 0 || options.memory_limit > TRIAL_MEMORY) {
            options.memory_limit = TRIAL_MEMORY;
        }
        if (options.groups) { /* another file, which may be a pipe */
            options.groups = options.group_column = nullptr;
        }
        if (!apply(advice, &options)) {
            return true;
        }
        memset(trial, 0, sizeof *trial);
        input->reread(input, &options, trial);
        const held_note *error = trial->report.error;
        if (!error || strcmp(error->note.cause, "out_of_memory") == 0) {
            return true;
        }
        if (!extend(advice, &error->advice)) {
            return false;
        }
    }
    return false;
}

void try_advice(const advised_input *input, read_report *report)
{
    for (held_note *held = report->notes; held < report->notes + report->count; held++) {
        bool is_given = !report->error || held == report->error || held->is_offer;
        if (held->advice.count == 0 || !is_given || !can_be_tried(input)) {
            continue;
        }
        read_result *trial = malloc(sizeof *trial);
        if (trial && !complete(input, &held->advice, trial) && !report->error) {
            held->advice.count = 0;
        }
        held->note.advice_count = held->advice.count;
        free(trial);
    }
}
