/* The steps that several commands share. */
#ifndef GALLAI_CLI_JOB_H
#define GALLAI_CLI_JOB_H

#include "cli/arguments.h"

bool job_read_degrees(const arguments *job, degree_sequence *sequence, error_message *error);
bool job_read_graph(const arguments *job, bool keep_labels, edge_graph *graph,
                    error_message *error);

/* Reads and tests the degrees on rank 0, which alone has standard input, and gives them and the
 * number of edges to every rank. The caller frees the sequence whatever the status. */
exit_status job_load_graphical(const arguments *job, degree_sequence *sequence, uint64_t *m,
                               error_message *error);

/* "not graphical: " and the reason, for a verdict that has one. */
error_message describe_failure(const degree_sequence *sequence, const gallai_verdict *verdict);

/* Says which seed was drawn, unless the user gave it. */
void job_announce_seed(const arguments *job);

/* This process's part of the free memory. */
double job_memory(void);

/* Refuses what cannot fit; `activity` starts the message. */
bool job_fits(const char *activity, double bytes, error_message *error);

/* Lowers `workers` to as many as fit at `bytes` each, with a note. Fails if not even one does. */
bool job_fit_workers(const char *activity, double bytes, int *workers, error_message *error);

/* Room for this rank's log weights, and on rank 0 for everybody's. NULL on failure. */
double *job_allocate_weights(uint64_t samples, error_message *error);

/* Turns a failure of the library into an error. */
bool job_succeeded(const arguments *job, gallai_status status, error_message *error);

/* With every digit; JSON has no infinity or NaN, so those are null. */
void print_json_number(FILE *out, double value);

#endif
