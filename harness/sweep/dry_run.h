#ifndef GALLAI_HARNESS_SWEEP_DRY_RUN_H
#define GALLAI_HARNESS_SWEEP_DRY_RUN_H

#include "harness/sweep/plan.h"

/* Prints the runs, their threads' CPUs and an estimate of the time. Writes no file. */
bool dry_run_print(const plan *p, FILE *out, error_message *error);

#endif
