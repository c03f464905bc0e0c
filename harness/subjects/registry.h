/* The kernels that a config can name. */
#ifndef GALLAI_HARNESS_SUBJECTS_REGISTRY_H
#define GALLAI_HARNESS_SUBJECTS_REGISTRY_H

#include "harness/subjects/subject.h"

/* NULL if there is none. A peer that this build lacks is found, but has no `call`. */
const subject *registry_find(const char *name);

/* Ends with NULL. */
const char *const *registry_names(void);

/* The subject for an entry of a config's "kernels". Loads a plugin, which then stays loaded. */
bool registry_resolve(const json_t *entry, subject *resolved, error_message *error);

/* Each file of adapters lists its subjects, and ends the list with a row that has no name. */
extern const subject eg_subjects[], gen_subjects[], ensemble_subjects[], limit_subjects[],
    graph_subjects[], text_subjects[], igraph_subjects[];

#endif
