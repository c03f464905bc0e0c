/* The paper's random process by the threshold rule, with a Fenwick tree over the sorted degrees. */
#include "kernels/memory.h"
#include "kernels/paper/residual.h"

#include <stdlib.h>
#include <string.h>

typedef struct fast {
    uint32_t n, alive, *d, *w, *label, *place, *heap_degree;
    uint64_t *tree, *heap, heap_size;
} fast;

static void tree_add(fast *f, uint32_t i, uint64_t change)
{
    for (i++; i <= f->n; i += i & -i) {
        f->tree[i] += change;
    }
}

static uint64_t tree_sum(const fast *f, uint32_t i)
{
    uint64_t sum = 0;
    for (; i > 0; i &= i - 1) {
        sum += f->tree[i];
    }
    return sum;
}

static uint32_t tree_find(const fast *f, uint64_t stub)
{
    uint32_t i = 0;
    for (uint32_t step = 1U << (31 - __builtin_clz(f->n)); step > 0; step /= 2) {
        if (i + step <= f->n && f->tree[i + step] <= stub) {
            i += step;
            stub -= f->tree[i];
        }
    }
    return i;
}

static void heap_sift(fast *f, uint32_t v, uint64_t key)
{
    uint64_t i = (uint64_t)f->n + v;
    for (f->heap[i] = key; i > 1; i /= 2) {
        f->heap[i / 2] = f->heap[i] < f->heap[i ^ 1] ? f->heap[i] : f->heap[i ^ 1];
    }
}

static void lower(fast *f, uint32_t v)
{
    uint32_t x = f->heap_degree[v]--;
    f->d[--f->w[x]]--;
    heap_sift(f, v, x == 1 ? UINT64_MAX : (uint64_t)(x - 1) << 32 | v);
}

static uint32_t threshold(const fast *f, int64_t *margin)
{
    int64_t slack = 0;
    uint32_t t = 0;
    *margin = f->d[0];
    for (uint32_t k = 1; k <= f->n && f->d[k - 1] >= k; k++) {
        slack += (int64_t)f->w[k] - f->d[k - 1] - 1;
        uint32_t bar = slack == 0 ? k : slack < 0 ? f->d[k] : 0;
        t = bar > t ? bar : t;
        *margin = slack < *margin ? slack : *margin;
    }
    return t + 1;
}

gallai_status gen_fast(const gen_job *job, double *log_weight)
{
    residual state;
    gallai_status status = residual_create(&state, job);
    if (status != GALLAI_OK) {
        return status;
    }
    uint32_t n = job->n;
    size_t size = (size_t)n + 2;
    fast f = {n,
              n,
              calloc(size, 4),
              calloc(size, 4),
              state.candidates,
              state.joined_to,
              state.degree,
              calloc(size, 8),
              calloc(2 * size, 8),
              0};
    memcpy(f.d, state.sorted, (size_t)n * 4);
    memset(f.heap, 255, 2 * size * 8);
    for (uint32_t v = 0; v < n; v++) {
        for (uint32_t j = 1; j <= job->degrees[v]; j++) {
            f.w[j]++;
        }
        tree_add(&f, v, job->degrees[v]);
        heap_sift(&f, v, job->degrees[v] == 0 ? UINT64_MAX : (uint64_t)job->degrees[v] << 32 | v);
    }
    int64_t margin = 0;
    while (n > 0 && f.heap[1] != UINT64_MAX && !state.out.cancelled) {
        uint32_t u = (uint32_t)f.heap[1];
        uint32_t count = 0;
        uint32_t others = f.w[1] - 1;
        uint32_t barred = 0;
        uint32_t least = f.heap_degree[u];
        tree_add(&f, u, 0 - (uint64_t)least);
        for (uint32_t r = least; r > 0; r--) {
            lower(&f, u);
            margin -= 2;
            uint32_t t = margin > 0 ? 1 : threshold(&f, &margin);
            for (uint32_t v = 0; t > least && v < n; v++) {
                uint64_t mass = f.heap_degree[v] < t ? tree_sum(&f, v + 1) - tree_sum(&f, v) : 0;
                if (mass > 0) {
                    tree_add(&f, v, 0 - mass);
                    f.label[n - 1 - barred++] = v;
                }
            }
            least = t > least ? t : least;
            uint64_t total = tree_sum(&f, n);
            uint32_t v = tree_find(&f, rng_below(&state.random, total));
            if (others - barred - count > r) {
                weight_record_draw(&state.importance, total, f.heap_degree[v], r);
            }
            tree_add(&f, v, 0 - (uint64_t)f.heap_degree[v]);
            lower(&f, v);
            f.label[count++] = v;
            emitter_add(&state.out, u, v);
        }
        for (uint32_t i = 0; i < count + barred; i++) {
            uint32_t v = f.label[i < count ? i : n - 1 - (i - count)];
            tree_add(&f, v, f.heap_degree[v]);
        }
    }
    free(f.d);
    free(f.w);
    free(f.tree);
    free(f.heap);
    return residual_finish(&state, log_weight);
}
