/* Hands numbered batches from one producing thread to one consuming thread, through a ring. */
#ifndef GALLAI_KERNELS_FAST_RELAY_H
#define GALLAI_KERNELS_FAST_RELAY_H

#include "kernels/work.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <time.h>

#define RELAY_SPINS 4096
#define RELAY_NAP_NANOSECONDS 20000

typedef struct relay {
    alignas(CACHE_LINE) _Atomic uint64_t produced;
    alignas(CACHE_LINE) _Atomic uint64_t consumed;
    atomic_bool abandoned;
} relay;

/* Waits until `counter` reaches `wanted`; false if the relay is abandoned first. The other thread
 * is normally microseconds away, so spin; but it may be blocked or have no core, so then sleep. */
static inline bool relay_await(relay *ring, _Atomic uint64_t *counter, uint64_t wanted)
{
    for (uint64_t spins = 0; atomic_load_explicit(counter, memory_order_acquire) < wanted;
         spins++) {
        if (spins >= RELAY_SPINS) {
            if (atomic_load(&ring->abandoned)) {
                return false;
            }
            nanosleep(&(struct timespec){0, RELAY_NAP_NANOSECONDS}, NULL);
        }
#if defined(__x86_64__)
        __builtin_ia32_pause();
#endif
    }
    return true;
}

#endif
