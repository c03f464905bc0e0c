/* A set of vertices with a quick least element: a bit for each vertex, and above that levels with a
 * bit for each non-empty word of the level below. */
#ifndef GALLAI_KERNELS_FAST_LABEL_SET_H
#define GALLAI_KERNELS_FAST_LABEL_SET_H

#include "kernels/memory.h"

#include <stdbool.h>
#include <stdint.h>

#define LABEL_SET_MOST_LEVELS 6

typedef struct label_set {
    uint64_t *level[LABEL_SET_MOST_LEVELS]; /* level[0] owns the memory */
    unsigned depth;
} label_set;

static inline bool label_set_create(label_set *set, uint32_t n)
{
    size_t starts[LABEL_SET_MOST_LEVELS];
    size_t total = 0;
    size_t words = n;
    set->depth = 0;
    do {
        words = (words + 63) / 64;
        starts[set->depth++] = total;
        total += words;
    } while (words > 1);
    set->level[0] = memory_zeroed_array(total, sizeof(uint64_t));
    for (unsigned i = 1; set->level[0] != NULL && i < set->depth; i++) {
        set->level[i] = set->level[0] + starts[i];
    }
    return set->level[0] != NULL;
}

static inline void label_set_insert(const label_set *set, uint32_t label)
{
    for (unsigned i = 0; i < set->depth; i++, label /= 64) {
        set->level[i][label / 64] |= (uint64_t)1 << (label % 64);
    }
}

static inline void label_set_remove(const label_set *set, uint32_t label)
{
    uint64_t emptied = 1;
    for (unsigned i = 0; i < set->depth; i++, label /= 64) {
        emptied = (set->level[i][label / 64] &= ~(emptied << (label % 64))) == 0;
    }
}

/* The set must not be empty. */
static inline uint32_t label_set_least(const label_set *set)
{
    uint32_t label = 0;
    for (unsigned i = set->depth; i-- > 0;) {
        label = label * 64 + (uint32_t)__builtin_ctzll(set->level[i][label]);
    }
    return label;
}

#endif
