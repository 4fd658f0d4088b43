/* Cuts the polygons of OFF and OBJ files into triangles. */
#include "core/import/mesh/scanner.h"

#include "core/model/tessellate/delaunay.h"

static void add_triangle(PlSoup *soup, int a, int b, int c) {
    PlTriangle triangle = {{a, b, c}};
    g_array_append_val(soup->triangles, triangle);
}

static PlVec3 fan_normal(const PlSoup *soup, const int *corners, int i) {
    PlVec3 hub = *pl_soup_point(soup, corners[0]);
    return pl_vec_cross(pl_vec_sub(*pl_soup_point(soup, corners[i - 1]), hub),
                        pl_vec_sub(*pl_soup_point(soup, corners[i]), hub));
}

static bool add_concave(PlSoup *soup, const int *corners, int count, PlVec3 normal) {
    PlVec3 x = pl_vec_perpendicular(normal), y = pl_vec_cross(normal, x);
    g_autofree PlVec2 *flat = g_new(PlVec2, count);
    for (int i = 0; i < count; i++) {
        PlVec3 point = *pl_soup_point(soup, corners[i]);
        if (!(pl_vec_length(point) < PL_MESH_MAX_COORDINATE))
            return false;
        flat[i] = pl_vec2(pl_vec_dot(point, x), pl_vec_dot(point, y));
    }
    g_autoptr(PlDelaunay) region = pl_delaunay_new(flat, count);
    for (int i = 0; i < count; i++)
        if (!pl_delaunay_add_segment(region, i, (i + 1) % count))
            return false;
    if (!pl_delaunay_wind(region))
        return false;
    for (int side = 0; side < region->n_sides; side += 3) {
        const PlHalfEdge *sides = &region->sides[side];
        if (region->windings[side / 3] > 0 &&
            MAX(sides[0].vertex, MAX(sides[1].vertex, sides[2].vertex)) < count)
            add_triangle(soup, corners[sides[0].vertex], corners[sides[1].vertex], corners[sides[2].vertex]);
    }
    return true;
}

void pl_soup_add_polygon(PlSoup *soup, const int *corners, int count) {
    /* A fan from the first corner will do unless one of its triangles faces backwards. */
    if (count > 3) {
        PlVec3 normal = {0};
        bool folds = false;
        for (int i = 2; i < count; i++)
            normal = pl_vec_add(normal, fan_normal(soup, corners, i));
        for (int i = 2; i < count; i++)
            folds |= pl_vec_dot(normal, fan_normal(soup, corners, i)) < 0;
        if (folds && add_concave(soup, corners, count, pl_vec_unit(normal)))
            return;
    }
    for (int i = 2; i < count; i++)
        add_triangle(soup, corners[0], corners[i - 1], corners[i]);
}
