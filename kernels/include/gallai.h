/* libgallai: test a degree sequence, generate graphs that have it, and count them.
 *
 * Every function is thread-safe, keeps no state between calls and does no I/O. Vertices are
 * numbered from 0 in the order of `degrees`. Initialise each struct with its _INIT macro: the size
 * that it records lets later releases add fields. `options` may be NULL for the defaults. */
#ifndef GALLAI_H
#define GALLAI_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define GALLAI_API __attribute__((visibility("default")))
#else
#define GALLAI_API
#endif

#define GALLAI_MAX_VERTICES 2147483647U
#define GALLAI_MAX_THREADS 4096

typedef enum gallai_status {
    GALLAI_OK = 0,
    GALLAI_INVALID_ARGUMENT = 1,
    GALLAI_NOT_GRAPHICAL = 2, /* gallai_check says why */
    GALLAI_NOT_A_TREE = 3,    /* no tree has these degrees */
    GALLAI_NOT_SIMPLE = 4,    /* a loop, a repeated edge or a vertex out of range */
    GALLAI_TOO_LARGE = 5,
    GALLAI_OUT_OF_MEMORY = 6,
    GALLAI_CANCELLED = 7 /* a callback returned non-zero */
} gallai_status;

typedef enum gallai_method {
    GALLAI_METHOD_SIS = 0,    /* sequential importance sampling: uniform only once weighted */
    GALLAI_METHOD_SWITCH = 1, /* SIS, then edge swaps: approximately uniform */
    GALLAI_METHOD_TREE = 2    /* an exactly uniform tree */
} gallai_method;

/* Three implementations of the same random process. SEQ and PAR take O(mn^2) time. */
typedef enum gallai_kernel {
    GALLAI_KERNEL_FAST = 0,
    GALLAI_KERNEL_SEQ = 1,
    GALLAI_KERNEL_PAR = 2
} gallai_kernel;

typedef struct gallai_edge {
    uint32_t u, v;
} gallai_edge;

/* Callbacks run on the calling thread, and return non-zero to cancel. */
typedef int (*gallai_edge_fn)(void *context, const gallai_edge *edges, size_t count);
typedef int (*gallai_progress_fn)(void *context, uint64_t done, uint64_t total);

typedef struct gallai_options {
    size_t size;
    uint64_t seed;
    uint64_t sample; /* index of the (first) sample; it and the seed decide the graph */
    uint64_t swaps;  /* swap attempts; 0 for gallai_default_swaps */
    int threads;     /* 0 for OpenMP's default; never changes a result */
    gallai_method method;
    gallai_kernel kernel;
    gallai_progress_fn progress;
    void *progress_context;
} gallai_options;

typedef enum gallai_reason {
    GALLAI_GRAPHICAL = 0,
    GALLAI_DEGREE_TOO_LARGE = 1, /* degrees[vertex] > n - 1; looked for first */
    GALLAI_ODD_SUM = 2,
    GALLAI_INEQUALITY_FAILS = 3 /* left > right in Erdos-Gallai inequality k, the first to fail */
} gallai_reason;

typedef struct gallai_verdict {
    size_t size;
    gallai_reason reason;
    uint64_t degree_sum;
    uint64_t vertex;
    uint64_t k, left, right;
} gallai_verdict;

typedef struct gallai_estimate {
    size_t size;
    double log_count;      /* natural logarithm; -infinity when there is no graph */
    double relative_error; /* one standard error, over the estimate; NaN from a single sample */
    double effective_samples;
    int trusted; /* 0 when so few samples carry the weight that the error is itself unreliable */
} gallai_estimate;

/* clang-format off */
#define GALLAI_OPTIONS_INIT \
    {sizeof(gallai_options), 0, 0, 0, 0, GALLAI_METHOD_SIS, GALLAI_KERNEL_FAST, NULL, NULL}
#define GALLAI_VERDICT_INIT {sizeof(gallai_verdict), GALLAI_GRAPHICAL, 0, 0, 0, 0, 0}
#define GALLAI_ESTIMATE_INIT {sizeof(gallai_estimate), 0, 0, 0, 0}
/* clang-format on */

GALLAI_API const char *gallai_version(void);
GALLAI_API const char *gallai_status_message(gallai_status status);

/* Tests whether a simple graph has these degrees. "No" is a verdict, not an error. */
GALLAI_API gallai_status gallai_check(const uint32_t *degrees, size_t n,
                                      const gallai_options *options, gallai_verdict *verdict);

/* Streams the edges of one graph to `sink` in batches. `log_weight` gets the natural logarithm of
 * its importance weight, which is 0 for SWITCH and TREE. Either may be NULL. */
GALLAI_API gallai_status gallai_generate(const uint32_t *degrees, size_t n,
                                         const gallai_options *options, gallai_edge_fn sink,
                                         void *sink_context, double *log_weight);

/* Estimates the number of labelled graphs from `samples` SIS samples, in parallel. */
GALLAI_API gallai_status gallai_count(const uint32_t *degrees, size_t n,
                                      const gallai_options *options, uint64_t samples,
                                      gallai_estimate *estimate);

/* gallai_count in two halves, for spreading it over machines; the result is the same to the bit.
 * The first gives the log weights of `samples` samples, starting at options->sample. */
GALLAI_API gallai_status gallai_sample_weights(const uint32_t *degrees, size_t n,
                                               const gallai_options *options, size_t samples,
                                               double *log_weights);
GALLAI_API gallai_status gallai_combine_weights(const double *log_weights, size_t samples,
                                                gallai_estimate *estimate);

/* Mixes a simple graph in place by edge swaps. A rejected swap counts as a step. `accepted` may be
 * NULL. After GALLAI_CANCELLED the edges are still a simple graph with the same degrees. */
GALLAI_API gallai_status gallai_rewire(gallai_edge *edges, size_t m, size_t n,
                                       const gallai_options *options, uint64_t *accepted);

/* The paper's (m/2) ln m, rounded up. gallai_rewire makes this many attempts by default;
 * GALLAI_METHOD_SWITCH, which promises near-uniformity, makes four times as many plus 1000,
 * on the complement if that has fewer edges. */
GALLAI_API uint64_t gallai_default_swaps(uint64_t m);

#ifdef __cplusplus
}
#endif

#endif
