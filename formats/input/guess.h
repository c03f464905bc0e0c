/* What bare columns of numbers most likely are, when no flag, name or header says. */
#ifndef GALLAI_FORMATS_INPUT_GUESS_H
#define GALLAI_FORMATS_INPUT_GUESS_H

#include "formats/input/reader.h"

/* Both look at the lines that `in` has buffered and not yet read. */
bool looks_like_metis(const reader *in);

/* INPUT_EDGES, INPUT_HISTOGRAM or INPUT_TABLE; INPUT_AUTO if more than one is plausible. The two
 * columns start at `column`, which is 0 or 1. */
input_format guess_two_columns(reader *in, char delimiter, size_t column, bool named_degrees);

#endif
