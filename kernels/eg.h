/* The Erdos-Gallai kernels. Internal: gallai_check is the public face. */
#ifndef GALLAI_KERNELS_EG_H
#define GALLAI_KERNELS_EG_H

#include "gallai.h"
#include "kernels/simd.h"
#include "kernels/work.h"

#include <stdbool.h>

/* The paper's arrays H and w, for sequences of up to n degrees. */
typedef struct eg_workspace {
    uint64_t *prefix_sums;
    uint32_t *weights;
    uint64_t *chunk_sums;
} eg_workspace;

/* `threads` threads touch the pages first, in the chunks that eg_par gives them. */
gallai_status eg_workspace_create(eg_workspace *workspace, uint32_t n, int threads);
void eg_workspace_destroy(eg_workspace *workspace);

/* The paper's tests. `sorted` is non-increasing. */
bool eg_seq(const uint32_t *sorted, uint32_t n, const eg_workspace *workspace, work_counts *work);
bool eg_par(const uint32_t *sorted, uint32_t n, const eg_workspace *workspace, int threads,
            work_counts *work);
uint32_t eg_corrected_durfee(const uint32_t *sorted, uint32_t n);

/* The tuned test, on degrees in any order. Sets every field of `verdict`. */
gallai_status eg_fast(const uint32_t *degrees, uint32_t n, int threads, simd_level simd,
                      work_counts *work, gallai_verdict *verdict);

#endif
