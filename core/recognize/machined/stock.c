/* The block that a part was cut from: square to as much of its surface as can be. */
#include "core/recognize/machined/measure.h"

#include "core/geometry/directions.h"

/* Only this many of the directions with the most area are tried as axes. */
enum {
    MOST_DIRECTIONS = 24
};

/* The normals of planes and the axes of turned faces, either way round, with their areas. */
static GArray *gather_directions(const PlSurvey *survey) {
    g_autoptr(GArray) faces = g_array_new(false, false, sizeof(PlDirection));
    PL_EACH_FACE(id, survey->part) {
        const PlFace *face = &survey->part->faces[id];
        PlDirection direction = {face->surface.axis, face->area};
        if (face->surface.kind <= PL_SURFACE_CONE && !survey->passed[id])
            g_array_append_val(faces, direction);
    }
    return pl_dominant_directions(faces, survey->square, MOST_DIRECTIONS);
}

static double area_along(const PlSurvey *survey, const GArray *directions, PlVec3 axis) {
    for (guint i = 0; i < directions->len; i++)
        if (pl_vec_parallel(g_array_index(directions, PlDirection, i).direction, axis, survey->square))
            return g_array_index(directions, PlDirection, i).weight;
    return 0;
}

void pl_survey_find_stock(PlSurvey *survey) {
    g_autoptr(GArray) directions = gather_directions(survey);
    PlVec3 z = directions->len > 0 ? g_array_index(directions, PlDirection, 0).direction : pl_vec(0, 0, 1);
    PlVec3 x = pl_vec_perpendicular(z);

    /* Of the pairs at right angles, take the one that, with its third axis, is square to the most area. */
    double most = directions->len > 0 ? g_array_index(directions, PlDirection, 0).weight : 0;
    for (guint i = 0; i < directions->len; i++) {
        for (guint j = i + 1; j < directions->len; j++) {
            PlDirection first = g_array_index(directions, PlDirection, i),
                        second = g_array_index(directions, PlDirection, j);
            if (fabs(pl_vec_dot(first.direction, second.direction)) > survey->square)
                continue;
            double area = first.weight + second.weight +
                          area_along(survey, directions, pl_vec_cross(first.direction, second.direction));
            if (area > most * (1 + 1e-9)) {
                most = area;
                z = first.direction;
                x = second.direction;
            }
        }
    }

    survey->stock = pl_block_new(x, z);
    for (int node = 0; node < survey->part->n_nodes; node++)
        pl_block_add_point(&survey->stock, survey->part->nodes[node].point);
}

bool pl_survey_is_aligned(const PlSurvey *survey, PlVec3 direction) {
    for (int i = 0; i < 3; i++)
        if (pl_vec_parallel(direction, survey->stock.axes[i], survey->square))
            return true;
    return false;
}

bool pl_survey_is_stock(const PlSurvey *survey, int face) {
    if (!pl_survey_is(survey, face, PL_SURFACE_PLANE))
        return false;
    const PlBlock *stock = &survey->stock;
    const PlFace *plane = &survey->part->faces[face];
    for (int i = 0; i < 3; i++) {
        if (!pl_vec_parallel(plane->surface.axis, stock->axes[i], survey->square))
            continue;
        double side = pl_vec_dot(plane->surface.axis, stock->axes[i]) > 0 ? stock->high[i] : stock->low[i];
        return fabs(pl_vec_dot(plane->centroid, stock->axes[i]) - side) <=
               PL_PAIR_SLACK(survey->part->tolerance);
    }
    return false;
}
