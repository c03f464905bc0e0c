#include "tests/kernels/exact.h"

typedef struct branch {
    small_case residual;
    uint32_t active;
    uint64_t graph;
    double chance, weight;
} branch;

size_t exact_find(const exact_table *table, uint64_t graph)
{
    size_t i = 0;
    while (i < table->count && table->graphs[i] != graph) {
        i++;
    }
    return i;
}

static uint64_t edge_bit(uint32_t u, uint32_t v)
{
    return edge_list_bits(&(edge_list){&(gallai_edge){u, v}, 1, 1});
}

static bool is_candidate(const branch *at, uint32_t v)
{
    small_case after = at->residual;
    if (v == at->active || after.degrees[v] == 0 || (at->graph & edge_bit(at->active, v)) != 0) {
        return false;
    }
    after.degrees[at->active]--;
    after.degrees[v]--;
    sequence_sort(after.degrees, after.n);
    return sequence_judge(after.degrees, after.n).reason == GALLAI_GRAPHICAL;
}

static void choose_active(branch *at)
{
    const uint32_t *degrees = at->residual.degrees;
    for (uint32_t v = at->residual.n; v-- > 0;) {
        if (degrees[v] > 0 && (degrees[at->active] == 0 || degrees[v] <= degrees[at->active])) {
            at->active = v;
        }
    }
}

static void record_leaf(const branch *at, exact_table *table)
{
    size_t i = exact_find(table, at->graph);
    if (i < EXACT_MOST_GRAPHS) {
        table->count += i == table->count;
        table->graphs[i] = at->graph;
        table->chances[i] += at->chance;
        table->squared_weights[i] += at->chance * at->weight * at->weight;
    }
}

static void walk(branch at, exact_table *table)
{
    const uint32_t *degrees = at.residual.degrees;
    if (degrees[at.active] == 0) {
        choose_active(&at);
    }
    uint32_t wanted = degrees[at.active];
    if (wanted == 0) {
        record_leaf(&at, table);
        return;
    }
    uint32_t candidates[EXACT_MOST_VERTICES];
    uint32_t count = 0;
    double total = 0;
    for (uint32_t v = 0; v < at.residual.n; v++) {
        if (is_candidate(&at, v)) {
            candidates[count++] = v;
            total += degrees[v];
        }
    }
    bool forced = count == wanted;
    for (uint32_t i = 0; i < (forced ? 1 : count); i++) {
        uint32_t v = candidates[i];
        branch next = at;
        next.chance *= forced ? 1 : degrees[v] / total;
        next.weight *= forced ? 1 : total / degrees[v] / wanted;
        next.graph |= edge_bit(at.active, v);
        next.residual.degrees[at.active]--;
        next.residual.degrees[v]--;
        walk(next, table);
    }
}

void exact_enumerate(const small_case *sequence, exact_table *table)
{
    *table = (exact_table){0};
    branch root = {*sequence, 0, 0, 1, 1};
    choose_active(&root);
    walk(root, table);
}
