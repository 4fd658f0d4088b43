#include "core/import/step/geometry.h"

PlStepGeometry pl_step_geometry_new(const PlStepFile *file, PlStepUnits units) {
    return (PlStepGeometry){file, units, g_ptr_array_new_with_free_func(g_free),
                            g_hash_table_new(NULL, NULL)};
}

void pl_step_geometry_clear(PlStepGeometry *geometry) {
    g_ptr_array_unref(geometry->made);
    g_hash_table_unref(geometry->known);
}

static PlParamCurve *read_line(const PlStepGeometry *geometry, const PlStepEntity *entity) {
    const PlStepFile *file = geometry->file;
    const PlStepEntity *vector = pl_step_link(file, entity, PL_STEP_LINE, 1);
    PlVec3 origin = pl_step_point(file, pl_step_get(entity, PL_STEP_LINE, 0), geometry->units.length);
    PlVec3 direction = pl_step_direction(file, pl_step_get(vector, PL_STEP_VECTOR, 0), pl_vec(NAN, NAN, NAN));
    double speed = pl_step_length(geometry, vector, PL_STEP_VECTOR, 1);
    return isnan(origin.x + direction.x)
               ? NULL
               : pl_param_line(origin, pl_vec_scale(direction, speed > PL_TINY ? speed : 1));
}

static PlParamCurve *read_conic(const PlStepGeometry *geometry, const PlStepEntity *entity) {
    PlTransform frame;
    const PlStepEntity *position = pl_step_link(geometry->file, entity, PL_STEP_CONIC, 0);
    bool one_size = entity->type == PL_STEP_CIRCLE || entity->type == PL_STEP_PARABOLA;
    double a = pl_step_length(geometry, entity, entity->type, 0),
           b = one_size ? fabs(a) : pl_step_length(geometry, entity, entity->type, 1);
    if (pl_step_type(position) != PL_STEP_AXIS2_PLACEMENT_3D ||
        !pl_step_frame(geometry->file, position, geometry->units.length, &frame) || !(b > PL_TINY))
        return NULL;
    if (entity->type == PL_STEP_PARABOLA)
        return pl_param_parabola(&frame, a);
    if (!(a > PL_TINY))
        return NULL;
    return entity->type == PL_STEP_HYPERBOLA ? pl_param_hyperbola(&frame, a, b)
                                             : pl_param_ellipse(&frame, a, b);
}

/* A point is preferred, since exporters disagree on the units of a parameter. */
static double read_trim(const PlStepGeometry *geometry, const PlParamCurve *basis, bool angular,
                        const PlStepValue *trims) {
    double t = NAN;
    PL_STEP_EACH(trim, trims) {
        PlVec3 point = pl_step_point(geometry->file, trim, geometry->units.length);
        if (!isnan(point.x))
            return pl_param_curve_locate(basis, point);
        t = pl_step_number(trim) * (angular ? geometry->units.angle : 1);
    }
    return fabs(t) <= PL_STEP_FARTHEST ? pl_range_bring_in(&basis->range, t) : NAN;
}

static PlParamCurve *read_trimmed(PlStepGeometry *geometry, const PlStepEntity *entity, int depth) {
    const PlStepEntity *whole = pl_step_link(geometry->file, entity, PL_STEP_TRIMMED_CURVE, 0);
    const PlParamCurve *basis = pl_step_curve(geometry, whole, depth + 1);
    if (!basis)
        return NULL;
    bool angular = whole->type == PL_STEP_CIRCLE || whole->type == PL_STEP_ELLIPSE;
    PlCurvePiece piece = {basis,
                          read_trim(geometry, basis, angular, pl_step_get(entity, PL_STEP_TRIMMED_CURVE, 1)),
                          read_trim(geometry, basis, angular, pl_step_get(entity, PL_STEP_TRIMMED_CURVE, 2))};
    double way = pl_step_is_false(pl_step_get(entity, PL_STEP_TRIMMED_CURVE, 3)) ? -1 : 1;
    double period = basis->range.high - basis->range.low;
    for (int turn = 0; turn < 2 && basis->range.closed; turn++)
        if (way * (piece.last - piece.first) < PL_NEGLIGIBLE(PL_ANGLE_TOLERANCE) * period)
            piece.last += way * period;
    return fabs(piece.last - piece.first) > 0 ? pl_param_chain(&piece, 1) : NULL;
}

static PlParamCurve *read_composite(PlStepGeometry *geometry, const PlStepEntity *entity, int depth) {
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(PlCurvePiece));
    PL_STEP_EACH(value, pl_step_get(entity, PL_STEP_COMPOSITE_CURVE, 0)) {
        const PlStepEntity *segment = pl_step_follow(geometry->file, value);
        const PlParamCurve *curve = pl_step_curve(
            geometry, pl_step_link(geometry->file, segment, PL_STEP_COMPOSITE_CURVE_SEGMENT, 2), depth + 1);
        if (!curve || !isfinite(curve->range.high - curve->range.low))
            return NULL;
        bool backward = pl_step_is_false(pl_step_get(segment, PL_STEP_COMPOSITE_CURVE_SEGMENT, 1));
        PlCurvePiece piece = {curve, backward ? curve->range.high : curve->range.low,
                              backward ? curve->range.low : curve->range.high};
        g_array_append_val(pieces, piece);
    }
    return pieces->len > 0 ? pl_param_chain(&g_array_index(pieces, PlCurvePiece, 0), (int)pieces->len) : NULL;
}

static PlParamCurve *read_offset(PlStepGeometry *geometry, const PlStepEntity *entity, int depth) {
    const PlParamCurve *basis =
        pl_step_curve(geometry, pl_step_link(geometry->file, entity, entity->type, 0), depth + 1);
    double distance = pl_step_length(geometry, entity, entity->type, 1);
    PlVec3 direction =
        pl_step_direction(geometry->file, pl_step_get(entity, entity->type, 3), pl_vec(NAN, NAN, NAN));
    return basis && !isnan(distance + direction.x) ? pl_param_offset_curve(basis, distance, direction) : NULL;
}

const PlParamCurve *pl_step_curve(PlStepGeometry *geometry, const PlStepEntity *entity, int depth) {
    if (!entity || depth > PL_STEP_MAX_NESTING)
        return NULL;
    if (entity->type == PL_STEP_LINE)
        return pl_step_keep(geometry, read_line(geometry, entity));
    if (pl_step_is(entity, PL_STEP_CONIC))
        return pl_step_keep(geometry, read_conic(geometry, entity));
    if (pl_step_is(entity, PL_STEP_SURFACE_CURVE))
        return pl_step_curve(geometry, pl_step_link(geometry->file, entity, PL_STEP_SURFACE_CURVE, 0),
                             depth + 1);

    PlParamCurve *curve = NULL;
    if (!pl_step_type_is(entity->type, PL_STEP_CURVE) ||
        g_hash_table_lookup_extended(geometry->known, entity, NULL, (gpointer *)&curve))
        return curve;
    if (entity->type == PL_STEP_POLYLINE || pl_step_is(entity, PL_STEP_B_SPLINE_CURVE))
        curve = pl_step_spline_curve(geometry, entity);
    else if (entity->type == PL_STEP_TRIMMED_CURVE)
        curve = read_trimmed(geometry, entity, depth);
    else if (entity->type == PL_STEP_COMPOSITE_CURVE)
        curve = read_composite(geometry, entity, depth);
    else if (entity->type == PL_STEP_OFFSET_CURVE_3D)
        curve = read_offset(geometry, entity, depth);
    g_hash_table_insert(geometry->known, (gpointer)entity, curve);
    return pl_step_keep(geometry, curve);
}

const PlParamCurve *pl_step_edge_curve(PlStepGeometry *geometry, const PlStepEntity *entity, bool *reversed) {
    for (;;) {
        if (pl_step_is(entity, PL_STEP_SURFACE_CURVE)) {
            entity = pl_step_link(geometry->file, entity, PL_STEP_SURFACE_CURVE, 0);
        } else if (pl_step_type(entity) == PL_STEP_TRIMMED_CURVE) {
            *reversed ^= pl_step_is_false(pl_step_get(entity, PL_STEP_TRIMMED_CURVE, 3));
            entity = pl_step_link(geometry->file, entity, PL_STEP_TRIMMED_CURVE, 0);
        } else {
            return pl_step_curve(geometry, entity, 0);
        }
    }
}
