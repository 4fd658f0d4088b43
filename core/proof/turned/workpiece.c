#include "core/proof/turned/workpiece.h"

#include "core/model/query.h"
#include "core/model/query/round.h"
#include "core/proof/turned/forms.h"

/* Where a tube's wall is gauged along it, and across a side: a cross hole may take some of the places. */
static const double STATIONS[] = {0.317, 0.437, 0.571, 0.683};

static bool agree(const PlPart *part, double a, double b) {
    return fabs(a - b) <= PL_SIZE_SLACK(part->tolerance);
}

static double size_along(const PlPart *part, PlVec3 direction) {
    return pl_part_reach(part, direction) + pl_part_reach(part, pl_vec_negate(direction));
}

const char *pl_turning_row_find_flaw(const PlReading *reading, const PlTurningRow *row) {
    const PlPart *part = reading->part;
    PlVec3 origin = reading->workpiece->origin, axis = reading->workpiece->axis;
    PlRange levels = pl_range_empty();
    double end = row->start + row->length;
    if (pl_face_is_on_blank(reading, pl_ids_get(row->faces, 0))) {
        PlRange radii = pl_faces_radii(part, row->faces, origin, axis);
        double radius = row->inner ? radii.low : radii.high;
        if (fabs(radius - row->diameter / 2) > PL_SIZE_SLACK(part->tolerance) + PL_SPLINE_STRAY * radius)
            return "the blank has another diameter";
        levels = pl_faces_levels(part, row->faces, origin, axis);
        return agree(part, levels.low, row->start) && agree(part, levels.high, end) ? NULL
                                                                                    : "a size is not reached";
    }
    PL_EACH_ID(face, row->faces) {
        const PlSurface *surface = &part->faces[face].surface;
        double a = 2 * pl_radius_at(surface, origin, axis, row->start),
               b = 2 * pl_radius_at(surface, origin, axis, end);
        if (!pl_face_is_round(part, face, origin, axis) || surface->hollow != row->inner)
            return "a wall is not round the axis";
        if (!agree(part, fmax(a, b), row->diameter) || !agree(part, fmin(a, b), row->small_diameter) ||
            fabs(PL_RADIANS(row->taper) - (surface->kind == PL_SURFACE_CONE ? 2 * surface->half_angle : 0)) >
                PL_SIZE_SLACK(part->angle_tolerance))
            return "a wall has another diameter";
        levels = pl_range_union(levels, pl_diameter_levels(reading, face, origin, axis));
    }
    return agree(part, levels.low, row->start) && agree(part, levels.high, end) ? NULL
                                                                                : "a size is not reached";
}

/* Whether a ray from the middle of the tube meets the wall's inside where it is said to be. */
static bool has_wall(const PlReading *reading, PlVec3 way, double outside) {
    const PlWorkpiece *workpiece = reading->workpiece;
    for (guint i = 0; i < G_N_ELEMENTS(STATIONS); i++) {
        PlVec3 from = pl_vec_step(workpiece->origin, workpiece->axis, STATIONS[i] * workpiece->bar.length);
        PlHit hit;
        if (pl_part_cast_ray(reading->part, from, way, 0, outside, PL_NONE, &hit) &&
            pl_vec_dot(hit.normal, way) < 0 &&
            agree(reading->part, pl_axis_distance(from, workpiece->axis, hit.point),
                  outside - workpiece->bar.wall))
            return true;
    }
    return false;
}

const char *pl_bar_find_flaw(const PlReading *reading) {
    const PlPart *part = reading->part;
    const PlWorkpiece *workpiece = reading->workpiece;
    const PlBar *bar = &workpiece->bar;
    PlVec3 up = pl_vec_cross(workpiece->axis, workpiece->across);
    if (!agree(part, size_along(part, workpiece->axis), bar->length) ||
        !agree(part, size_along(part, workpiece->across), bar->width) ||
        !agree(part, size_along(part, up), bar->height))
        return "a size is not reached";
    if (bar->shape != PL_WORD_ROUND_TUBE && bar->shape != PL_WORD_RECTANGULAR_TUBE)
        return NULL;
    if (pl_part_cast_ray(part, workpiece->origin, workpiece->axis, -part->tolerance, INFINITY, PL_NONE, NULL))
        return "it is not hollow";
    int walls = 0;
    for (int way = -1; way <= 1; way += 2)
        walls += has_wall(reading, pl_vec_scale(workpiece->across, way), bar->width / 2) +
                 has_wall(reading, pl_vec_scale(up, way), bar->height / 2);

    /* A slot may have opened one side. */
    return walls >= 3 ? NULL : "it has another wall";
}

const char *pl_stock_find_flaw(const PlReading *reading) {
    const PlPart *part = reading->part;
    const PlWorkpiece *workpiece = reading->workpiece;
    const PlStock *stock = &workpiece->stock;
    bool fits =
        stock->diameter > 0
            ? agree(part, 2 * pl_part_radius(part, workpiece->origin, workpiece->axis), stock->diameter)
            : agree(part, size_along(part, workpiece->across), stock->width) &&
                  agree(part, size_along(part, pl_vec_cross(workpiece->axis, workpiece->across)),
                        stock->height);
    return fits && agree(part, size_along(part, workpiece->axis), stock->length)
               ? NULL
               : "the part does not just fit it";
}

static bool is_refused(const char *what, const char *flaw) {
    if (flaw)
        g_debug("refused %s: %s", what, flaw);
    return flaw != NULL;
}

void pl_workpiece_prove(PlReading *reading) {
    PlWorkpiece *workpiece = reading->workpiece;
    for (guint i = workpiece->turning->len; i-- > 0;) {
        PlTurningRow *row = pl_turning_row(workpiece, i);
        row->feature = reading->faces[pl_ids_get(row->faces, 0)].feature;
        if (is_refused("a turning row", pl_turning_row_find_flaw(reading, row)))
            g_array_remove_index(workpiece->turning, i);
    }
    if (workpiece->bar.shape != PL_NO_WORD && is_refused("the bar", pl_bar_find_flaw(reading))) {
        workpiece->bar = (PlBar){PL_NO_WORD};
        if (reading->process == PL_PROCESS_BAR) {
            reading->process = PL_PROCESS_MILLED;
            g_ptr_array_set_size(workpiece->section, 0);
        }
    }
    if (is_refused("the stock", pl_stock_find_flaw(reading)))
        workpiece->stock = (PlStock){0};
}
