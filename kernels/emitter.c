#include "kernels/emitter.h"

void emitter_start(emitter *out, const gen_job *job, uint64_t total)
{
    out->job = job;
    out->delivered = 0;
    out->total = total;
    out->cancelled = false;
    out->count = 0;
}

void emitter_flush(emitter *out)
{
    const gen_job *job = out->job;
    size_t count = out->count;
    out->count = 0;
    if (count == 0 || out->cancelled) {
        return;
    }
    out->delivered += count;
    out->cancelled = (job->sink != NULL && job->sink(job->sink_context, out->batch, count) != 0) ||
                     (job->progress != NULL &&
                      job->progress(job->progress_context, out->delivered, out->total) != 0);
}

gallai_status emitter_finish(emitter *out)
{
    emitter_flush(out);
    return out->cancelled ? GALLAI_CANCELLED : GALLAI_OK;
}
