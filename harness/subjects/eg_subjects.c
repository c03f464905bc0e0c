/* The Erdos-Gallai tests. The paper's two get their scratch arrays outside the timer. */
#include "harness/subjects/registry.h"
#include "harness/subjects/verify.h"
#include "kernels/eg.h"

static bool create_workspace(trial *t)
{
    return trial_allocate(t, 1, sizeof(eg_workspace)) &&
           trial_status(t, eg_workspace_create(t->memory, t->n, t->threads));
}

static void destroy_workspace(trial *t)
{
    eg_workspace_destroy(t->memory);
}

static bool call_seq(trial *t, uint64_t sample)
{
    (void)sample;
    t->answer = eg_seq(t->degrees, t->n, t->memory, t->work);
    return true;
}

static bool call_par(trial *t, uint64_t sample)
{
    (void)sample;
    t->answer = eg_par(t->degrees, t->n, t->memory, t->threads, t->work);
    return true;
}

static bool call_fast(trial *t, uint64_t sample)
{
    (void)sample;
    gallai_verdict verdict = GALLAI_VERDICT_INIT;
    gallai_status status =
        eg_fast(t->degrees, t->n, t->threads, t->settings.simd, t->work, &verdict);
    t->answer = verdict.reason == GALLAI_GRAPHICAL;
    return trial_status(t, status);
}

const subject eg_subjects[] = {
    {"eg-seq", "eg", "paper", "degree", .note = "input already sorted",
     .input = NEEDS_SORTED_DEGREES, .nanoseconds = 1.5, .bytes_per_vertex = 12,
     .create = create_workspace, .call = call_seq, .verify = verify_answer,
     .destroy = destroy_workspace},
    {"eg-par", "eg", "paper", "degree", .note = "input already sorted", .baseline_kernel = "eg-seq",
     .input = NEEDS_SORTED_DEGREES, .parallel = true, .nanoseconds = 1.5, .bytes_per_vertex = 12,
     .create = create_workspace, .call = call_par, .verify = verify_answer,
     .destroy = destroy_workspace},
    {"eg-fast", "eg", "tuned", "degree", .parallel = true, .nanoseconds = 0.25, .call = call_fast,
     .verify = verify_answer},
    {0},
};
