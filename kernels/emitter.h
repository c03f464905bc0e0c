/* Batches a generator's edges for the caller's sink, and reports progress with each batch. */
#ifndef GALLAI_KERNELS_EMITTER_H
#define GALLAI_KERNELS_EMITTER_H

#include "kernels/gen.h"

#include <stdbool.h>

#define EMITTER_BATCH 1024

typedef struct emitter {
    const gen_job *job;
    uint64_t delivered, total;
    bool cancelled; /* once set, no callback is called again */
    size_t count;
    gallai_edge batch[EMITTER_BATCH];
} emitter;

void emitter_start(emitter *out, const gen_job *job, uint64_t total);
void emitter_flush(emitter *out);
gallai_status emitter_finish(emitter *out);

static inline void emitter_add(emitter *out, uint32_t u, uint32_t v)
{
    out->batch[out->count++] = (gallai_edge){u, v};
    if (out->count == EMITTER_BATCH) {
        emitter_flush(out);
    }
}

#endif
