/* The paper's sequential Erdos-Gallai test (after Ivanyi et al.), in O(n) time.
 *
 * A non-increasing sequence is graphical exactly when its sum is even and the first C inequalities
 * hold, C being the corrected Durfee number. With prefix sums H and weights w_j, the number of
 * degrees that are at least j, each inequality takes constant time.
 *
 * Indices count from 1 as printed, so d_i is sorted[i - 1]. */
#include "kernels/paper/eg_inequality.h"

uint32_t eg_corrected_durfee(const uint32_t *sorted, uint32_t n)
{
    uint32_t durfee = 0;
    for (uint32_t i = 1; i <= n && sorted[i - 1] >= i - 1; i++) {
        durfee = i;
    }
    return durfee;
}

static void compute_prefix_sums(const uint32_t *sorted, uint32_t n, uint64_t *H)
{
    H[0] = 0;
    for (size_t i = 1; i <= n; i++) {
        H[i] = H[i - 1] + sorted[i - 1];
    }
}

static void compute_weights(const uint32_t *sorted, uint32_t n, uint32_t *w)
{
    w[n] = 0; /* read when C = n, but never set in the printed algorithm */
    uint32_t previous = n - 1;
    for (size_t i = 1; i <= n; i++) {
        uint32_t degree = sorted[i - 1];
        if (degree < previous) {
            for (uint32_t j = previous; j > degree; j--) {
                w[j] = (uint32_t)i - 1;
            }
            w[degree] = (uint32_t)i;
        }
        previous = degree;
    }
    for (uint32_t j = sorted[n - 1]; j >= 1; j--) {
        w[j] = n;
    }
}

bool eg_seq(const uint32_t *sorted, uint32_t n, const eg_workspace *workspace, work_counts *work)
{
    work_add(work, 0, &(work_counts){.eg_tests = 1});
    /* The paper assumes d_1 <= n - 1; a larger degree would index past w. */
    if (n == 0 || sorted[0] > n - 1) {
        return n == 0;
    }
    uint32_t durfee = eg_corrected_durfee(sorted, n);
    compute_prefix_sums(sorted, n, workspace->prefix_sums);
    if (workspace->prefix_sums[n] % 2 != 0) {
        return false;
    }
    compute_weights(sorted, n, workspace->weights);

    bool graphical = true;
    uint32_t checked = 0;
    while (graphical && checked < durfee) {
        graphical = eg_inequality_holds(workspace, n, ++checked);
    }
    work_add(work, 0, &(work_counts){.inequalities = checked});
    return graphical;
}
