/* SHA-256 as a new JSON string of hexadecimal digits. */
#ifndef GALLAI_HARNESS_DATA_CHECKSUM_H
#define GALLAI_HARNESS_DATA_CHECKSUM_H

#include "harness/data/degree_table.h"

#include <jansson.h>

/* Of the lines "degree count", by rising degree. */
json_t *checksum_degrees(const degree_table *table);

/* NULL if the file cannot be read. */
json_t *checksum_file(const char *path);

#endif
