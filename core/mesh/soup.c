#include "core/mesh/soup.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

PlSoup *pl_soup_new(void) {
    PlSoup *soup = g_new(PlSoup, 1);
    soup->points = g_array_new(FALSE, FALSE, sizeof(PlVec3));
    soup->triangles = g_array_new(FALSE, FALSE, sizeof(PlTriangle));
    return soup;
}

void pl_soup_free(PlSoup *soup) {
    if (!soup)
        return;
    g_array_unref(soup->points);
    g_array_unref(soup->triangles);
    g_free(soup);
}

void pl_soup_add_triangle(PlSoup *soup, PlVec3 a, PlVec3 b, PlVec3 c) {
    int first = (int)soup->points->len;
    PlTriangle triangle = {{first, first + 1, first + 2}};
    PlVec3 corners[] = {a, b, c};
    g_array_append_vals(soup->points, corners, 3);
    g_array_append_val(soup->triangles, triangle);
}

void pl_soup_add_part(PlSoup *soup, const PlPart *part, const PlTransform *placement) {
    int first = (int)soup->points->len;
    for (int i = 0; i < part->n_nodes; i++) {
        PlVec3 point = placement ? pl_transform_point(placement, part->nodes[i].point) : part->nodes[i].point;
        g_array_append_val(soup->points, point);
    }
    for (int i = 0; i < part->n_triangles; i++) {
        const int *nodes = part->triangles[i].nodes;
        PlTriangle triangle = {{first + nodes[0], first + nodes[1], first + nodes[2]}};
        g_array_append_val(soup->triangles, triangle);
    }
}

static bool check_point(PlVec3 p, GError **error) {
    if (fabs(p.x) <= PL_MESH_MAX_COORDINATE && fabs(p.y) <= PL_MESH_MAX_COORDINATE &&
        fabs(p.z) <= PL_MESH_MAX_COORDINATE)
        return true;
    if (isfinite(p.x) && isfinite(p.y) && isfinite(p.z))
        g_set_error(error, PL_ERROR, PL_ERROR_LIMIT, _("a coordinate is past the limit of %.0f"),
                    PL_MESH_MAX_COORDINATE);
    else
        g_set_error_literal(error, PL_ERROR, PL_ERROR_DAMAGED, _("a coordinate is not a finite number"));
    return false;
}

bool pl_soup_check(const PlSoup *soup, GError **error) {
    if (soup->triangles->len == 0) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_EMPTY, _("the mesh has no triangles"));
        return false;
    }
    if (!pl_soup_check_size(soup->triangles->len, soup->points->len, error))
        return false;
    for (guint i = 0; i < soup->points->len; i++)
        if (!check_point(*pl_soup_point(soup, i), error))
            return false;
    for (guint i = 0; i < soup->triangles->len; i++) {
        for (int corner = 0; corner < 3; corner++) {
            if ((guint)pl_soup_triangle(soup, i)->nodes[corner] >= soup->points->len) {
                g_set_error(error, PL_ERROR, PL_ERROR_DAMAGED,
                            _("triangle %u uses a vertex that does not exist"), i + 1);
                return false;
            }
        }
    }
    return true;
}

bool pl_soup_check_size(gint64 triangles, gint64 points, GError **error) {
    if (triangles <= PL_MESH_MAX_TRIANGLES && points <= 3 * PL_MESH_MAX_TRIANGLES)
        return true;
    g_set_error(error, PL_ERROR, PL_ERROR_LIMIT,
                _("the mesh is past the limit of %d triangles or %d vertices"), PL_MESH_MAX_TRIANGLES,
                3 * PL_MESH_MAX_TRIANGLES);
    return false;
}
