/* Tries a reading's advice on the input before it is given. */
#ifndef GALLAI_FORMATS_ADVICE_H
#define GALLAI_FORMATS_ADVICE_H

#include "formats/read.h"
#include "gallai_read.h"

typedef struct advised_input {
    const char *name;
    const void *bytes; /* NULL if `name` is a path */
    size_t size;
    const gallai_read_options *options;
    /* Reads the input with other options, and keeps only the result's report. */
    void (*reread)(const struct advised_input *input, const gallai_read_options *options,
                   read_result *result);
} advised_input;

/* Advice that leads to a refusal gains that refusal's advice. If it still fails, it is withdrawn
 * from an input that was read; a refused one keeps it, since that has a second fault to be told of.
 * Only a small input is tried, where that costs nothing and one row can tip the evidence. */
void try_advice(const advised_input *input, read_report *report);

#endif
