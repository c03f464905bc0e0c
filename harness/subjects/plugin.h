/* Turns a shared object that implements gallai_kernel.h into a subject. */
#ifndef GALLAI_HARNESS_SUBJECTS_PLUGIN_H
#define GALLAI_HARNESS_SUBJECTS_PLUGIN_H

#include "harness/subjects/subject.h"

/* The subject borrows `name`. */
bool plugin_load(const char *name, const char *path, subject *loaded, error_message *error);

#endif
