/* The poles, weights and knots of the several kinds of spline. */
#include "core/import/step/geometry.h"

typedef enum {
    KNOTS_LISTED,
    KNOTS_UNIFORM,
    KNOTS_QUASI_UNIFORM,
    KNOTS_BEZIER,
} KnotKind;

/* The subtypes of a curve, like those of a surface, follow each other in the order of KnotKind. */
static int knot_kind(const PlStepEntity *entity, PlStepType with_knots) {
    for (int kind = KNOTS_LISTED; kind <= KNOTS_BEZIER; kind++)
        if (pl_step_is(entity, with_knots + kind))
            return kind;
    return -1;
}

static bool list_knots(const PlStepValue *counts, const PlStepValue *knots, double *values, int wanted) {
    int filled = 0;
    const PlStepValue *knot = pl_step_begin(knots);
    PL_STEP_EACH(count, counts) {
        int times = pl_step_natural(count);
        if (knot == pl_step_end(knots) || times < 0 || times > wanted - filled)
            return false;
        while (times-- > 0)
            values[filled++] = pl_step_number(knot);
        knot = pl_step_after(knot);
    }
    return filled == wanted;
}

/* Gives the values for `knots`, or NULL. The two lists are those of a spline with listed knots. */
static double *read_knots(PlKnots *knots, int kind, const PlStepValue *counts, const PlStepValue *listed) {
    int degree = knots->degree, last = knots->n_poles - degree, count = knots->n_poles + degree + 1;
    if (kind < 0 || degree < 1 || degree > PL_MAX_DEGREE || last < 1 ||
        (kind == KNOTS_BEZIER && (knots->n_poles - 1) % degree != 0))
        return NULL;
    g_autofree double *values = g_new(double, count);
    for (int i = 0; i < count && kind != KNOTS_LISTED; i++) {
        int joint = CLAMP(i - 1, 0, knots->n_poles - 1) / degree;
        values[i] = kind == KNOTS_UNIFORM  ? i - degree
                    : kind == KNOTS_BEZIER ? joint
                                           : CLAMP(i - degree, 0, last);
    }
    knots->values = values;
    return kind != KNOTS_LISTED || list_knots(counts, listed, values, count) ? g_steal_pointer(&values)
                                                                             : NULL;
}

/* Appends one row. `weights` may be NULL. */
static bool read_poles(const PlStepGeometry *geometry, const PlStepValue *points, const PlStepValue *weights,
                       GArray *poles) {
    const PlStepValue *weight = pl_step_begin(weights);
    PL_STEP_EACH(point, points) {
        if (weights && weight == pl_step_end(weights))
            return false;
        PlPole pole = {pl_step_point(geometry->file, point, geometry->units.length),
                       weights ? pl_step_number(weight) : 1};
        if (isnan(pole.point.x))
            return false;
        g_array_append_val(poles, pole);
        weight = weights ? pl_step_after(weight) : NULL;
    }
    return true;
}

PlParamCurve *pl_step_spline_curve(const PlStepGeometry *geometry, const PlStepEntity *entity) {
    bool polyline = entity->type == PL_STEP_POLYLINE;
    const PlStepValue *points =
        polyline ? pl_step_get(entity, PL_STEP_POLYLINE, 0) : pl_step_get(entity, PL_STEP_B_SPLINE_CURVE, 1);
    g_autoptr(GArray) poles = g_array_sized_new(FALSE, FALSE, sizeof(PlPole), pl_step_count(points));
    if (!read_poles(geometry, points, pl_step_get(entity, PL_STEP_RATIONAL_B_SPLINE_CURVE, 0), poles))
        return NULL;
    PlStepType listed = PL_STEP_B_SPLINE_CURVE_WITH_KNOTS;
    PlKnots knots = {polyline ? 1 : pl_step_natural(pl_step_get(entity, PL_STEP_B_SPLINE_CURVE, 0)),
                     (int)poles->len};
    g_autofree double *values = read_knots(&knots, polyline ? KNOTS_QUASI_UNIFORM : knot_kind(entity, listed),
                                           pl_step_get(entity, listed, 0), pl_step_get(entity, listed, 1));
    return values ? pl_param_spline_curve(knots, &g_array_index(poles, PlPole, 0)) : NULL;
}

PlParamSurface *pl_step_spline_surface(const PlStepGeometry *geometry, const PlStepEntity *entity) {
    const PlStepValue *rows = pl_step_get(entity, PL_STEP_B_SPLINE_SURFACE, 2),
                      *all_weights = pl_step_get(entity, PL_STEP_RATIONAL_B_SPLINE_SURFACE, 0),
                      *weights = pl_step_begin(all_weights);
    PlKnots u = {pl_step_natural(pl_step_get(entity, PL_STEP_B_SPLINE_SURFACE, 0)), pl_step_count(rows)};
    PlKnots v = {pl_step_natural(pl_step_get(entity, PL_STEP_B_SPLINE_SURFACE, 1)),
                 pl_step_count(pl_step_nth(rows, 0))};
    if (all_weights && pl_step_count(all_weights) != u.n_poles)
        return NULL;
    g_autoptr(GArray) poles = g_array_new(FALSE, FALSE, sizeof(PlPole));
    PL_STEP_EACH(row, rows) {
        if (pl_step_count(row) != v.n_poles || !read_poles(geometry, row, weights, poles))
            return NULL;
        weights = weights ? pl_step_after(weights) : NULL;
    }
    PlStepType listed = PL_STEP_B_SPLINE_SURFACE_WITH_KNOTS;
    int kind = knot_kind(entity, listed);
    g_autofree double *u_values =
        read_knots(&u, kind, pl_step_get(entity, listed, 0), pl_step_get(entity, listed, 2));
    g_autofree double *v_values =
        read_knots(&v, kind, pl_step_get(entity, listed, 1), pl_step_get(entity, listed, 3));
    return u_values && v_values ? pl_param_spline_surface(u, v, &g_array_index(poles, PlPole, 0)) : NULL;
}
