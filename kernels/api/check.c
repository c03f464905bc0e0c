#include "kernels/api/arguments.h"
#include "kernels/eg.h"

gallai_status gallai_check(const uint32_t *degrees, size_t n, const gallai_options *options,
                           gallai_verdict *verdict)
{
    if (verdict == NULL || verdict->size < LEAST_VERDICT_SIZE) {
        return GALLAI_INVALID_ARGUMENT;
    }
    gallai_options resolved;
    gallai_status status = arguments_resolve(degrees, n, options, &resolved);
    if (status != GALLAI_OK) {
        return status;
    }
    gallai_verdict found;
    status = eg_fast(degrees, (uint32_t)n, resolved.threads, SIMD_BEST, NULL, &found);
    arguments_deliver(verdict, verdict->size, &found, sizeof found);
    return status;
}
