/* Parts of very many faces, for tests and for the benchmark. They are meshes, which are quick to make. */
#pragma once

#include "tests/mesh/soups.h"

/* Cells of the slotted block are ribs and slots by turns, in three layers. */
static inline bool slotted_cell_is_solid(const int cell[3], int count) {
    for (int axis = 0; axis < 3; axis++)
        if (cell[axis] < 0 || cell[axis] > (axis < 2 ? 2 * count : 2))
            return false;
    return cell[2] == 0 || (cell[0] % 2 == 0 && (cell[2] == 1 || cell[1] % 2 == 0));
}

static inline void soup_add_slotted_side(PlSoup *soup, const int cell[3], int axis, bool high) {
    static const double levels[] = {0, 60, 65, 68};
    PlVec3 corners[4];
    for (int k = 0; k < 4; k++) {
        int at[3] = {cell[0], cell[1], cell[2]};
        at[axis] += high;
        at[(axis + (high ? 1 : 2)) % 3] += k == 1 || k == 2;
        at[(axis + (high ? 2 : 1)) % 3] += k >= 2;
        corners[k] = pl_vec(7 * at[0] + 3 * (at[0] % 2), 7 * at[1] + 3 * (at[1] % 2), levels[at[2]]);
    }
    soup_add_quad(soup, corners[0], corners[1], corners[2], corners[3]);
}

/* A block with `count` slots 8 deep, and as many 3 deep across them. All are 4 wide and 14 apart. */
static inline PlSoup *soup_crossing_slots(int count) {
    PlSoup *soup = pl_soup_new();
    int width = 2 * count + 1;
    for (int i = 0; i < 3 * width * width; i++) {
        const int cell[3] = {i % width, i / width % width, i / (width * width)};
        for (int side = 0; side < 6 && slotted_cell_is_solid(cell, count); side++) {
            int beyond[3] = {cell[0], cell[1], cell[2]};
            beyond[side / 2] += side % 2 ? 1 : -1;
            if (!slotted_cell_is_solid(beyond, count))
                soup_add_slotted_side(soup, cell, side / 2, side % 2);
        }
    }
    return soup;
}

/* A closed mesh of 2 * count * count triangles, whose vertices are scattered at random through a cube. */
static inline PlSoup *soup_tangle(int count) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autofree PlVec3 *points = g_new0(PlVec3, (gsize)count * count);
    for (int i = 0; i < count * count; i++) {
        points[i].x = g_rand_double_range(random, 0, 100);
        points[i].y = g_rand_double_range(random, 0, 100);
        points[i].z = g_rand_double_range(random, 0, 100);
    }
    PlSoup *soup = pl_soup_new();
    for (int i = 0; i < count * count; i++) {
        int row = i / count * count, next_row = (row + count) % (count * count);
        int column = i % count, next_column = (column + 1) % count;
        soup_add_quad(soup, points[i], points[next_row + column], points[next_row + next_column],
                      points[row + next_column]);
    }
    return soup;
}
