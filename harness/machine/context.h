/* The build and the machine, as results.json records them: without a host, a user or a path. */
#ifndef GALLAI_HARNESS_MACHINE_CONTEXT_H
#define GALLAI_HARNESS_MACHINE_CONTEXT_H

#include "harness/machine/topology.h"

json_t *context_describe(const topology *machine);

/* Physical memory, or the cgroup's limit if that is less. */
double context_usable_memory(void);

#endif
