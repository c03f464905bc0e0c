/* Takes the samples that a plan still lacks, then runs its study. */
#ifndef GALLAI_HARNESS_SWEEP_SWEEP_H
#define GALLAI_HARNESS_SWEEP_SWEEP_H

#include "harness/study/study.h"
#include "harness/sweep/folder.h"
#include "harness/sweep/plan.h"

/* A kernel that fails is recorded, and is no error. With `lockstep`, each sample waits for a line
 * on standard input, after "ready" on standard output. */
bool sweep_run(const plan *p, const sweep_folder *folder, bool lockstep, error_message *error);

/* Its settings are NULL if the config has no study. */
study_job sweep_study_job(const plan *p);

#endif
