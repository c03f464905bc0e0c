#include "kernels/api/arguments.h"
#include "kernels/swap.h"

#include <math.h>

uint64_t gallai_default_swaps(uint64_t m)
{
    double swaps = m < 2 ? 0 : ceil((double)m / 2 * log((double)m));
    return swaps < 0x1p64 ? (uint64_t)swaps : UINT64_MAX;
}

gallai_status gallai_rewire(gallai_edge *edges, size_t m, size_t n, const gallai_options *options,
                            uint64_t *accepted)
{
    gallai_options resolved;
    if (arguments_resolve_options(options, &resolved) != GALLAI_OK || (edges == NULL && m > 0)) {
        return GALLAI_INVALID_ARGUMENT;
    }
    if (n > GALLAI_MAX_VERTICES) {
        return GALLAI_TOO_LARGE;
    }
    swap_job job = {.edges = edges,
                    .m = m,
                    .n = (uint32_t)n,
                    .seed = resolved.seed,
                    .sample = resolved.sample,
                    .attempts = resolved.swaps != 0 ? resolved.swaps : gallai_default_swaps(m),
                    .progress = resolved.progress,
                    .progress_context = resolved.progress_context};
    return swap_edges(&job, accepted);
}
