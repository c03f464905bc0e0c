#include "harness/subjects/registry.h"

#include "harness/subjects/plugin.h"

#include <string.h>

enum {
    MOST_SUBJECTS = 128
};

static const subject *const lists[] = {
    eg_subjects,    gen_subjects,   ensemble_subjects, igraph_subjects,
    limit_subjects, graph_subjects, text_subjects,     NULL};

static const subject *subject_at(size_t index)
{
    for (size_t i = 0; lists[i]; i++) {
        for (const subject *row = lists[i]; row->name; row++) {
            if (index-- == 0) {
                return row;
            }
        }
    }
    return NULL;
}

const char *const *registry_names(void)
{
    static const char *names[MOST_SUBJECTS + 1];
    for (size_t i = 0; i < MOST_SUBJECTS && subject_at(i); i++) {
        names[i] = subject_at(i)->name;
    }
    return names;
}

const subject *registry_find(const char *name)
{
    int index = word_index(registry_names(), name);
    return index < 0 ? NULL : subject_at((size_t)index);
}

bool registry_resolve(const json_t *entry, subject *resolved, error_message *error)
{
    if (json_is_object(entry)) {
        return plugin_load(text_at(entry, "name"), text_at(entry, "path"), resolved, error);
    }
    const subject *found = json_is_string(entry) ? registry_find(json_string_value(entry)) : NULL;
    if (!found) {
        return error_set(error, "unknown kernel");
    }
    *resolved = *found;
    return true;
}
