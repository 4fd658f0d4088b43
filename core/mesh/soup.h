/* Triangles as a file gives them: in its own unit, perhaps unwelded, repeated, flipped or with gaps. */
#pragma once

#include "core/model/part.h"

G_BEGIN_DECLS

/* The most triangles that a mesh may have. It may have three times as many points. */
#define PL_MESH_MAX_TRIANGLES 20000000

/* The largest coordinate, in the file's unit. */
#define PL_MESH_MAX_COORDINATE 1e9

typedef struct {
    GArray *points;    /* of PlVec3 */
    GArray *triangles; /* of PlTriangle, numbering the points from zero */
} PlSoup;

PlSoup *pl_soup_new(void);
void pl_soup_free(PlSoup *soup);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlSoup, pl_soup_free)

/* Adds a triangle with three points of its own. */
void pl_soup_add_triangle(PlSoup *soup, PlVec3 a, PlVec3 b, PlVec3 c);

/* Adds a part's triangles. A NULL `placement` leaves them where they are. */
void pl_soup_add_part(PlSoup *soup, const PlPart *part, const PlTransform *placement);

/* Refuses a soup with no triangles, or too many, or with an index or coordinate out of range. */
bool pl_soup_check(const PlSoup *soup, GError **error);

/* Refuses counts that are past the limits. */
bool pl_soup_check_size(gint64 triangles, gint64 points, GError **error);

static inline PlVec3 *pl_soup_point(const PlSoup *soup, int point) {
    return &g_array_index(soup->points, PlVec3, point);
}

static inline PlTriangle *pl_soup_triangle(const PlSoup *soup, int triangle) {
    return &g_array_index(soup->triangles, PlTriangle, triangle);
}

G_END_DECLS
