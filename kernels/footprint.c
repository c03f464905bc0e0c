#include "kernels/footprint.h"

#include <math.h>

#define FIXED_BYTES 0x1p24 /* small tables, and arrays rounded up to huge pages */

static double footprint_of_kernel(double n, double m, const gallai_options *options)
{
    /* Labels and their places; and tables for each degree, of which there are at most min(n, m). */
    if (options->kernel == GALLAI_KERNEL_FAST) {
        return 8.25 * n + 24 * fmin(n, m);
    }
    int testers =
        options->kernel == GALLAI_KERNEL_PAR && options->threads > 1 ? options->threads : 1;
    return 17 * n + 16 * n * testers;
}

double footprint_of_generate(uint64_t n, uint64_t m, const gallai_options *options)
{
    if (options->method == GALLAI_METHOD_TREE) {
        return FIXED_BYTES + 8 * (double)n;
    }
    double kernel = FIXED_BYTES + footprint_of_kernel((double)n, (double)m, options);
    if (options->method == GALLAI_METHOD_SWITCH) {
        return 8 * (double)m + fmax(kernel, footprint_of_rewire(n, m));
    }
    return kernel;
}

double footprint_of_rewire(uint64_t n, uint64_t m)
{
    return FIXED_BYTES + fmin(32 * (double)m, (double)n * (double)n / 16);
}
