/* The number of graphs, estimated as the mean importance weight.
 *
 * Weights are far beyond floating point (e^151000 for GooglePlus), so the running mean and squared
 * deviations (Welford's method) are kept in units of the largest weight so far. Samples are added
 * in order, which makes the result independent of who computed them. */
#include "kernels/api/arguments.h"
#include "kernels/memory.h"

#include <math.h>
#include <stdlib.h>

/* With fewer, a weight larger than any seen is likely, and the standard error misses it. */
#define LEAST_TRUSTED_SAMPLES 100.0
#define SAMPLES_PER_ROUND ((size_t)1 << 18)

typedef struct moments {
    double samples, log_unit, mean, squared_deviations;
} moments;

static void add_weights(moments *so_far, const double *log_weights, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (so_far->samples == 0) {
            so_far->log_unit = log_weights[i];
        } else if (log_weights[i] > so_far->log_unit) {
            double shrink = exp(so_far->log_unit - log_weights[i]);
            so_far->mean *= shrink;
            so_far->squared_deviations *= shrink * shrink;
            so_far->log_unit = log_weights[i];
        }
        double value = exp(log_weights[i] - so_far->log_unit);
        double deviation = value - so_far->mean;
        so_far->samples++;
        so_far->mean += deviation / so_far->samples;
        so_far->squared_deviations += deviation * (value - so_far->mean);
    }
}

static void deliver_estimate(const moments *all, gallai_estimate *estimate)
{
    double spread = all->squared_deviations / (all->samples * all->mean * all->mean);
    gallai_estimate found = GALLAI_ESTIMATE_INIT;
    found.log_count = all->log_unit + log(all->mean);
    found.relative_error = all->samples > 1 ? sqrt(spread / (all->samples - 1)) : (double)NAN;
    found.effective_samples = all->samples / (1 + spread); /* Kish: (sum w)^2 / sum w^2 */
    found.trusted = found.effective_samples >= LEAST_TRUSTED_SAMPLES;
    arguments_deliver(estimate, estimate->size, &found, sizeof found);
}

gallai_status gallai_combine_weights(const double *log_weights, size_t samples,
                                     gallai_estimate *estimate)
{
    if (log_weights == NULL || samples == 0 || estimate == NULL ||
        estimate->size < LEAST_ESTIMATE_SIZE) {
        return GALLAI_INVALID_ARGUMENT;
    }
    for (size_t i = 0; i < samples; i++) {
        if (!isfinite(log_weights[i])) {
            return GALLAI_INVALID_ARGUMENT;
        }
    }
    moments all = {0};
    add_weights(&all, log_weights, samples);
    deliver_estimate(&all, estimate);
    return GALLAI_OK;
}

typedef struct round_progress {
    const gallai_options *options;
    uint64_t done, total;
} round_progress;

static int report_round(void *context, uint64_t done, uint64_t round_total)
{
    (void)round_total;
    const round_progress *rounds = context;
    return rounds->options->progress(rounds->options->progress_context, rounds->done + done,
                                     rounds->total);
}

/* In rounds, so that memory does not grow with the number of samples. */
static gallai_status take_samples(const uint32_t *degrees, size_t n, const gallai_options *options,
                                  uint64_t samples, moments *all)
{
    size_t capacity = samples < SAMPLES_PER_ROUND ? samples : SAMPLES_PER_ROUND;
    double *log_weights = memory_array(capacity, sizeof *log_weights);
    gallai_status status = log_weights == NULL ? GALLAI_OUT_OF_MEMORY : GALLAI_OK;
    round_progress rounds = {options, 0, samples};
    gallai_options round = *options;
    round.progress = options->progress == NULL ? NULL : report_round;
    round.progress_context = &rounds;
    while (status == GALLAI_OK && rounds.done < samples) {
        size_t count = samples - rounds.done < capacity ? samples - rounds.done : capacity;
        round.sample = options->sample + rounds.done;
        status = gallai_sample_weights(degrees, n, &round, count, log_weights);
        if (status == GALLAI_OK) {
            add_weights(all, log_weights, count);
            rounds.done += count;
        }
    }
    free(log_weights);
    return status;
}

gallai_status gallai_count(const uint32_t *degrees, size_t n, const gallai_options *options,
                           uint64_t samples, gallai_estimate *estimate)
{
    if (samples == 0 || estimate == NULL || estimate->size < LEAST_ESTIMATE_SIZE) {
        return GALLAI_INVALID_ARGUMENT;
    }
    gallai_options resolved;
    gallai_status status = arguments_resolve(degrees, n, options, &resolved);
    moments all = {0};
    if (status == GALLAI_OK) {
        status = take_samples(degrees, n, &resolved, samples, &all);
    }
    if (status == GALLAI_NOT_GRAPHICAL) {
        gallai_estimate none = {sizeof none, -(double)INFINITY, 0, 0, 1};
        arguments_deliver(estimate, estimate->size, &none, sizeof none);
        return GALLAI_OK;
    }
    if (status == GALLAI_OK) {
        deliver_estimate(&all, estimate);
    }
    return status;
}
