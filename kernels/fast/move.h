/* What the class process tells the labeller. A turn is one opening move and then one move for each
 * edge of the active vertex. */
#ifndef GALLAI_KERNELS_FAST_MOVE_H
#define GALLAI_KERNELS_FAST_MOVE_H

#include <stddef.h>
#include <stdint.h>

/* An edge: the vertex in `row` is chosen, and changes places with the one in `last`, the last row
 * of its class, before its degree falls from `degree`. An opening: the active vertex is in the
 * class from `row` to `last`, and has `degree` edges. */
typedef struct move {
    uint32_t row, last, degree;
} move;

/* The labeller prefetches for moves this far ahead, so a batch is followed by as many spare ones.
 */
#define MOVE_LOOKAHEAD 24

typedef struct move_batch {
    move *moves; /* whole turns */
    size_t count;
} move_batch;

#endif
