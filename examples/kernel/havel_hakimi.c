/* A kernel for gallai-bench: the Havel-Hakimi construction, which is quick but not random.
 *
 * The vertex of least degree is joined to those of greatest degree, and is then done. The vertices
 * are kept sorted by what is left of their degree: taking one from the last vertex of a run of
 * equal degrees keeps them so. O(n + m) time. */
#include <gallai_kernel.h>

#include <stdlib.h>
#include <string.h>

typedef struct workspace {
    uint32_t *order; /* the vertices, by falling degree */
    uint32_t *left;  /* left[i] is what remains of the degree of order[i] */
    uint32_t *ends;  /* ends[d] is the number of vertices with d or more left */
    uint32_t memory[];
} workspace;

static int create(const gallai_plugin_job *job, void **state)
{
    workspace *w = malloc(sizeof *w + (3 * job->n + 1) * sizeof *w->memory);
    if (!w) {
        return 1;
    }
    *w = (workspace){w->memory, w->memory + job->n, w->memory + 2 * job->n};
    *state = w;
    return 0;
}

static void sort_vertices(const gallai_plugin_job *job, workspace *w)
{
    memset(w->ends, 0, (job->n + 1) * sizeof *w->ends);
    for (uint32_t v = 0; v < job->n; v++) {
        w->ends[job->degrees[v]]++;
    }
    uint32_t start = 0;
    for (size_t degree = job->n; degree-- > 0;) {
        uint32_t count = w->ends[degree];
        w->ends[degree] = start;
        start += count;
    }
    for (uint32_t v = 0; v < job->n; v++) {
        uint32_t place = w->ends[job->degrees[v]]++;
        w->order[place] = v;
        w->left[place] = job->degrees[v];
    }
}

static int generate(const gallai_plugin_job *job, gallai_edge *edges)
{
    workspace *w = job->state;
    sort_vertices(job, w);
    for (uint32_t active = (uint32_t)job->n; active-- > 0;) {
        /* From the least of the chosen degrees up, so that no vertex is taken twice. */
        for (uint32_t i = w->left[active]; i-- > 0;) {
            uint32_t *end = &w->ends[w->left[i]];
            *end = (*end < active ? *end : active) - 1;
            w->left[*end]--;
            *edges++ = (gallai_edge){w->order[active], w->order[*end]};
        }
    }
    return 0;
}

const gallai_plugin gallai_kernel_plugin = {
    .version = GALLAI_PLUGIN_VERSION,
    .generate = generate,
    .create = create,
    .destroy = free,
};
