#include "kernels/fast/envelope.h"

#include <math.h>
#include <stddef.h>

#define SLOTS_PER_STORE 16

/* After e cells have gone, about e^2 / cells draws have been wasted on them. Rebuilding when that
 * equals its own cost minimises the sum. */
static uint64_t cells_until_rebuild(uint64_t cells, uint32_t bands)
{
    return (uint64_t)sqrt(4.0 * (double)cells * (bands + 4));
}

/* Whole vector stores; what spills over is overwritten by the next band. */
static void fill_slots(uint16_t *slots, uint64_t count, uint16_t band)
{
    for (uint64_t first = 0; first < count; first += SLOTS_PER_STORE) {
        for (size_t i = 0; i < SLOTS_PER_STORE; i++) {
            slots[first + i] = band;
        }
    }
}

void envelope_build(envelope *cover, const diagram *shape)
{
    uint32_t bands = scale_row(shape->rows - 1, ENVELOPE_BAND_BITS).step + 1;
    uint64_t areas[ENVELOPE_MOST_BANDS];
    uint64_t total = 0;
    for (uint32_t i = 0; i < bands; i++) {
        envelope_band *band = &cover->bands[i];
        band->first_row = step_first_row(i, ENVELOPE_BAND_BITS);
        band->row_bits = i >> ENVELOPE_BAND_BITS;
        areas[i] = (uint64_t)diagram_degree(shape, band->first_row) << band->row_bits;
        total += areas[i];
    }
    unsigned slot_bits = 0;
    while (total >> slot_bits >= ENVELOPE_SLOTS) {
        slot_bits++;
    }
    uint64_t used = 0;
    for (uint32_t i = 0; i < bands; i++) {
        uint64_t slots = ((areas[i] - 1) >> slot_bits) + 1;
        cover->bands[i].first_point = used << slot_bits;
        fill_slots(cover->band_of_slot + used, slots, (uint16_t)i);
        used += slots;
    }
    cover->bands[bands].first_point = used << slot_bits;
    cover->slot_bits = slot_bits;
    uint64_t lifetime = cells_until_rebuild(shape->cells, bands);
    cover->rebuild_below =
        shape->cells - (lifetime < shape->cells / 2 ? lifetime : shape->cells / 2);
}
