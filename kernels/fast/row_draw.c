#include "kernels/fast/row_draw.h"

drawn_row row_of_free_cell(const diagram *shape, uint64_t index)
{
    for (uint32_t row = 0;;) {
        uint32_t degree = diagram_degree(shape, row);
        uint32_t first = diagram_first_free(shape, degree);
        row = shape->height[degree];
        uint64_t cells = (uint64_t)(row - first) * degree;
        if (index < cells) {
            return (drawn_row){first + (uint32_t)(index / degree), degree};
        }
        index -= cells;
    }
}
