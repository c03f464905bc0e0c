/* A staircase of rectangles that covers the diagram, for drawing a uniform cell by rejection.
 *
 * A uniform cell lies in a row with probability proportional to the row's degree. The diagram only
 * shrinks, so an old envelope stays correct, and an edge need not update it. The rectangles are
 * laid end to end from the top, so keeping to the top rows is just a smaller range to draw from. */
#ifndef GALLAI_KERNELS_FAST_ENVELOPE_H
#define GALLAI_KERNELS_FAST_ENVELOPE_H

#include "kernels/fast/diagram.h"

/* A band of rows is one step of scale_row: about 1/16 of the rows above it, which bounds the waste,
 * and a power of two, which saves a division. */
#define ENVELOPE_BAND_BITS 4
#define ENVELOPE_MOST_BANDS ((32 - ENVELOPE_BAND_BITS) << ENVELOPE_BAND_BITS)
#define ENVELOPE_SLOTS 4096

typedef struct envelope_band {
    uint64_t first_point;
    uint32_t first_row;
    uint32_t row_bits;
} envelope_band;

typedef struct envelope {
    uint64_t rebuild_below; /* this many cells */
    /* Each band's area is rounded up to whole slots of 2^slot_bits points, so that a table finds a
     * point's band without a search. */
    unsigned slot_bits;
    envelope_band bands[ENVELOPE_MOST_BANDS + 1];
    uint16_t band_of_slot[ENVELOPE_SLOTS + ENVELOPE_MOST_BANDS + 16];
} envelope;

typedef struct cell {
    uint32_t row;
    uint64_t column;
} cell;

void envelope_build(envelope *cover, const diagram *shape);

/* The points below this number cover the first `rows` rows; rows >= 1. */
static inline uint64_t envelope_points(const envelope *cover, uint32_t rows)
{
    return cover->bands[scale_row(rows - 1, ENVELOPE_BAND_BITS).step + 1].first_point;
}

static inline cell envelope_cell(const envelope *cover, uint64_t point)
{
    const envelope_band *band = &cover->bands[cover->band_of_slot[point >> cover->slot_bits]];
    uint64_t offset = point - band->first_point;
    uint64_t column = offset >> band->row_bits;
    return (cell){band->first_row + (uint32_t)(offset - (column << band->row_bits)), column};
}

#endif
