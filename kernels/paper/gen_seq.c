/* Blitzstein and Diaconis's generator as the paper prints it, in O(mn^2) time.
 *
 * Take the least vertex u of least positive degree. For each of its edges, list every vertex v
 * that leaves a graphical sequence when joined to u, by one Erdos-Gallai test each, and pick one in
 * proportion to its degree. */
#include "kernels/paper/residual.h"

static void list_candidates(residual *state, uint32_t u, const eg_workspace *workspace,
                            work_counts *work)
{
    uint32_t *sorted = state->sorted;
    uint32_t n = state->n;
    state->candidate_count = 0;
    uint32_t u_entry = sorted_decrement(sorted, n, state->degree[u]);
    for (uint32_t v = 0; v < n; v++) {
        if (!residual_may_join(state, u, v)) {
            continue;
        }
        uint32_t v_entry = sorted_decrement(sorted, n, state->degree[v]);
        if (eg_seq(sorted, n, workspace, work)) {
            state->candidates[state->candidate_count++] = v;
        }
        sorted[v_entry]++;
        work_add(work, 0, &(work_counts){.candidates = 1});
    }
    sorted[u_entry]++;
}

gallai_status gen_seq(const gen_job *job, double *log_weight)
{
    residual state;
    gallai_status status = residual_create(&state, job);
    if (status != GALLAI_OK) {
        return status;
    }
    eg_workspace workspace;
    status = eg_workspace_create(&workspace, job->n, 1);
    if (status != GALLAI_OK) {
        residual_destroy(&state);
        return status;
    }
    while (residual_wants_edges(&state)) {
        uint32_t u = residual_next_active(&state);
        while (state.degree[u] > 0 && residual_wants_edges(&state)) {
            list_candidates(&state, u, &workspace, job->work);
            /* When every candidate is needed their order is immaterial: take gen_par's. */
            bool forced = state.candidate_count == state.degree[u];
            uint32_t chosen = forced ? 0 : residual_draw(&state, u);
            residual_add_edge(&state, u, state.candidates[chosen]);
        }
    }
    eg_workspace_destroy(&workspace);
    return residual_finish(&state, log_weight);
}
