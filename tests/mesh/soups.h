/* Meshes made for tests and for the benchmark. */
#pragma once

#include "core/mesh/mesh.h"
#include "tests/support/expect.h"
#include "tests/support/shapes/shapes.h"

static inline void soup_add_quad(PlSoup *soup, PlVec3 a, PlVec3 b, PlVec3 c, PlVec3 d) {
    pl_soup_add_triangle(soup, a, b, c);
    pl_soup_add_triangle(soup, a, c, d);
}

/* Where a rounded box's grid line number `i` is: `steps` over each half of a round, and as many between as
 * keep the triangles even. */
static inline double rounded_box_line(int i, int count, int steps, double half, double radius) {
    int from_end = MIN(i, count - i);
    double flat = half - radius, side = 2 * i < count ? -1 : 1;
    if (from_end <= steps)
        return side * (flat + radius * tan(PL_PI / 4 * (steps - from_end) / steps));
    return flat * (2.0 * (i - steps) / (count - 2 * steps) - 1);
}

/* A cube about the origin in even triangles, with 12 * count * count of them. Its edges are rounded. */
static inline PlSoup *soup_rounded_cube(double half, double radius, int count) {
    PlSoup *soup = pl_soup_new();
    double flat = half - radius, arc = PL_PI / 4 * radius;
    int steps = (int)lround(count * arc / (2 * (flat + arc)));
    for (int cell = 0; cell < 6 * count * count; cell++) {
        int face = cell / (count * count), row = cell / count % count, column = cell % count;
        PlVec3 corners[4];
        for (int k = 0; k < 4; k++) {
            double v[3];
            v[face % 3] = face < 3 ? half : -half;
            v[(face + (face < 3 ? 1 : 2)) % 3] =
                rounded_box_line(row + (k == 1 || k == 2), count, steps, half, radius);
            v[(face + (face < 3 ? 2 : 1)) % 3] =
                rounded_box_line(column + (k >= 2), count, steps, half, radius);
            PlVec3 core = {CLAMP(v[0], -flat, flat), CLAMP(v[1], -flat, flat), CLAMP(v[2], -flat, flat)};
            corners[k] = pl_vec_step(core, pl_vec_unit(pl_vec_sub(pl_vec(v[0], v[1], v[2]), core)), radius);
        }
        soup_add_quad(soup, corners[0], corners[1], corners[2], corners[3]);
    }
    return soup;
}

/* Moves each point by an amount that depends on where it is, so that the mesh stays closed. */
static inline PlSoup *soup_shaken(PlSoup *soup, double reach) {
    for (int i = 0; i < (int)soup->points->len; i++) {
        PlVec3 *point = pl_soup_point(soup, i);
        double phase = 1e4 * sin(12.9898 * round(1e3 * point->x) + 78.233 * round(1e3 * point->y) +
                                 37.719 * round(1e3 * point->z));
        *point = pl_vec_step(*point, pl_vec(sin(phase), sin(1.7 * phase), sin(2.9 * phase)), reach);
    }
    return soup;
}

/* The triangles of a fixture's first part, or of a file's. */
static inline PlSoup *soup_of_file(const char *name) {
    g_autoptr(PlReading) reading = pl_test_read(name);
    PlSoup *soup = pl_soup_new();
    pl_soup_add_part(soup, reading->part, NULL);
    return soup;
}

/* Has the kernel mesh the shape, which it frees, and returns the file's path. */
static inline const char *stl_of_shape(PlShape *shape, double deflection, double angle) {
    const char *path = pl_test_scratch("shape.stl");
    pl_shape_write_stl(shape, path, deflection, angle);
    pl_shape_free(shape);
    return path;
}

/* Moves the soup to the seed's pose, rounds it to single precision and shuffles it, as a file would be. */
static inline PlSoup *soup_as_file(PlSoup *soup, guint32 seed) {
    PlTransform pose = pl_shape_variant_pose(seed);
    for (guint i = 0; i < soup->points->len; i++) {
        PlVec3 moved = pl_transform_point(&pose, *pl_soup_point(soup, (int)i));
        volatile float rounded[] = {(float)moved.x, (float)moved.y, (float)moved.z};
        *pl_soup_point(soup, (int)i) = pl_vec(rounded[0], rounded[1], rounded[2]);
    }
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    for (int i = (int)soup->triangles->len - 1; i > 0; i--) {
        PlTriangle *other = pl_soup_triangle(soup, g_rand_int_range(rand, 0, i + 1)), held = *other;
        *other = *pl_soup_triangle(soup, i);
        *pl_soup_triangle(soup, i) = held;
    }
    return soup;
}

/* Takes over the soup. A fault ends the program with a message. */
static inline PlModel *model_of_soup(PlSoup *soup, double tolerance) {
    g_autoptr(GError) error = NULL;
    PlModel *model =
        pl_mesh_build_model(soup, "mesh", &(PlMeshOptions){.tolerance = tolerance}, NULL, &error);
    for (int i = 0; !error && i < (int)model->parts->len; i++)
        pl_part_validate(pl_model_part(model, i), &error);
    if (error)
        g_error("%s", error->message);
    return model;
}

static inline PlReading *reading_of_soup(PlSoup *soup, double tolerance) {
    g_autoptr(PlModel) model = model_of_soup(soup, tolerance);
    return pl_recognize(pl_model_part(model, 0), NULL);
}

/* Such as "6 plane, 1 cylinder; 12 line, 2 circle; 0 smooth". */
static inline char *census(const PlPart *part) {
    int faces[PL_SURFACE_FREEFORM + 1] = {0}, edges[PL_CURVE_SPLINE + 1] = {0}, smooth = 0;
    PL_EACH_FACE(face, part)
        faces[part->faces[face].surface.kind]++;
    PL_EACH_EDGE(edge, part) {
        edges[part->edges[edge].curve.kind]++;
        smooth += part->edges[edge].convexity == PL_EDGE_SMOOTH;
    }
    GString *text = g_string_new(NULL);
    for (PlSurfaceKind kind = 0; kind <= PL_SURFACE_FREEFORM; kind++)
        if (faces[kind] > 0)
            g_string_append_printf(text, "%s%d %s", text->len > 0 ? ", " : "", faces[kind],
                                   pl_surface_kind_name(kind));
    const char *separator = "; ";
    for (PlCurveKind kind = 0; kind <= PL_CURVE_SPLINE; kind++) {
        if (edges[kind] > 0) {
            g_string_append_printf(text, "%s%d %s", separator, edges[kind],
                                   (const char *[]){"line", "circle", "spline"}[kind]);
            separator = ", ";
        }
    }
    g_string_append_printf(text, "; %d smooth", smooth);
    return g_string_free(text, FALSE);
}

#define ASSERT_CENSUS(part, want)                                                                            \
    do {                                                                                                     \
        g_autofree char *counted = census(part);                                                             \
        PL_ASSERT_TEXT(counted, want);                                                                       \
    } while (0)

static inline bool warns(const PlPart *part, const char *words) {
    for (guint i = 0; i < part->warnings->len; i++)
        if (strstr(g_ptr_array_index(part->warnings, i), words))
            return true;
    return false;
}
