/* An importance weight: a product of ratios that soon outgrows any floating-point number.
 * A logarithm for each factor would cost more than drawing the edge, so the two products are kept
 * as doubles and their binary exponents moved aside now and then. */
#ifndef GALLAI_KERNELS_WEIGHT_H
#define GALLAI_KERNELS_WEIGHT_H

#include <math.h>
#include <stdint.h>

typedef struct weight {
    double numerator, denominator;
    int64_t exponent;
} weight;

#define WEIGHT_ONE ((weight){1, 1, 0})

/* Multiplies by Z / (d_v r). More than r candidates of degree r or more make Z > r^2, and Z >= d_v,
 * so the denominator is below numerator^1.5 and one test guards both against overflow. */
static inline void weight_record_draw(weight *product, uint64_t candidate_degrees,
                                      uint32_t chosen_degree, uint32_t active_degree)
{
    product->numerator *= (double)(int64_t)candidate_degrees;
    product->denominator *= (double)((int64_t)chosen_degree * active_degree);
    if (__builtin_expect(product->numerator > 0x1p600, 0)) {
        int above = 0;
        int below = 0;
        product->numerator = frexp(product->numerator, &above);
        product->denominator = frexp(product->denominator, &below);
        product->exponent += above - below;
    }
}

static inline double weight_log(const weight *product)
{
    return log(product->numerator / product->denominator) + (double)product->exponent * M_LN2;
}

#endif
