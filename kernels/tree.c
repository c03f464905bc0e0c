/* A uniform labelled tree with given degrees, in O(n) time.
 *
 * Prufer's code pairs the trees with the sequences in which each vertex v appears d_v - 1 times, so
 * a shuffled sequence decodes to a uniform tree. Decoding joins the least leaf to the next vertex
 * of the code. That is the paper's "small tweak": partners are drawn in proportion to d_v - 1. */
#include "kernels/emitter.h"
#include "kernels/memory.h"
#include "kernels/rng.h"

#include <stdlib.h>
#include <string.h>

static bool is_tree_sequence(const uint32_t *degrees, uint32_t n)
{
    uint64_t sum = 0;
    for (uint32_t v = 0; v < n; v++) {
        if (degrees[v] == 0 && n > 1) {
            return false;
        }
        sum += degrees[v];
    }
    return n > 0 && sum == 2 * ((uint64_t)n - 1);
}

static void draw_code(const gen_job *job, uint32_t *code)
{
    rng random = rng_create(job->seed, job->sample, RNG_TREE);
    uint32_t length = 0;
    for (uint32_t v = 0; v < job->n; v++) {
        for (uint32_t copy = 1; copy < job->degrees[v]; copy++) {
            uint64_t place = rng_below(&random, (uint64_t)length + 1);
            code[length] = v;
            code[length++] = code[place];
            code[place] = v;
        }
    }
}

/* A vertex that becomes a leaf behind the cursor is the least one, so the cursor never goes back.
 */
static void decode(const uint32_t *code, uint32_t *degree, uint32_t n, emitter *out)
{
    uint32_t cursor = 0;
    while (degree[cursor] != 1) {
        cursor++;
    }
    uint32_t leaf = cursor;
    for (uint32_t i = 0; i + 2 < n && !out->cancelled; i++) {
        uint32_t parent = code[i];
        emitter_add(out, leaf, parent);
        if (--degree[parent] == 1 && parent < cursor) {
            leaf = parent;
            continue;
        }
        do {
            cursor++;
        } while (degree[cursor] != 1);
        leaf = cursor;
    }
    emitter_add(out, leaf, n - 1);
}

gallai_status gen_tree(const gen_job *job)
{
    uint32_t n = job->n;
    if (!is_tree_sequence(job->degrees, n)) {
        return GALLAI_NOT_A_TREE;
    }
    if (n == 1) {
        return GALLAI_OK;
    }
    uint32_t *code = memory_zeroed_array(n, sizeof *code);
    uint32_t *degree = memory_array(n, sizeof *degree);
    gallai_status status = GALLAI_OUT_OF_MEMORY;
    if (code != NULL && degree != NULL) {
        emitter out;
        emitter_start(&out, job, n - 1);
        memcpy(degree, job->degrees, n * sizeof *degree);
        draw_code(job, code);
        decode(code, degree, n, &out);
        status = emitter_finish(&out);
    }
    free(code);
    free(degree);
    return status;
}
