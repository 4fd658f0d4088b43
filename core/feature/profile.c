#include "core/feature/profile.h"

/* A path is drawn as a thin line, where corners show more than on a face's edge. */
#define STROKE_CHORD_ANGLE (PL_CHORD_ANGLE / 2)

static void clear_stroke(gpointer data) {
    PlStroke *stroke = data;
    g_array_unref(stroke->points);
    g_clear_pointer(&stroke->angles, g_array_unref);
}

PlProfile *pl_profile_new(void) {
    PlProfile *profile = g_new0(PlProfile, 1);
    profile->strokes = g_array_new(FALSE, FALSE, sizeof(PlStroke));
    g_array_set_clear_func(profile->strokes, clear_stroke);
    return profile;
}

void pl_profile_free(PlProfile *profile) {
    if (profile)
        g_array_unref(profile->strokes);
    g_free(profile);
}

PlProfile *pl_feature_add_profile(PlFeature *feature, int level, double angle) {
    PlProfile *profile = pl_profile_new();
    profile->level = level;
    profile->angle = angle;
    if (!feature->profiles)
        feature->profiles = g_ptr_array_new_with_free_func((GDestroyNotify)pl_profile_free);
    g_ptr_array_add(feature->profiles, profile);
    return profile;
}

PlStroke *pl_profile_add_stroke(PlProfile *profile, PlStrokeKind kind, const PlVec3 *points, int count) {
    PlStroke stroke = {
        .kind = kind, .points = g_array_sized_new(FALSE, FALSE, sizeof(PlVec3), count), .face = PL_NONE};
    g_array_append_vals(stroke.points, points, count);
    g_array_append_val(profile->strokes, stroke);
    return &g_array_index(profile->strokes, PlStroke, profile->strokes->len - 1);
}

void pl_profile_add_coedge(PlProfile *profile, const PlPart *part, int coedge) {
    static const PlStrokeKind kinds[] = {[PL_CURVE_LINE] = PL_STROKE_LINE,
                                         [PL_CURVE_CIRCLE] = PL_STROKE_ARC,
                                         [PL_CURVE_SPLINE] = PL_STROKE_POLYLINE};
    const PlEdge *edge = pl_coedge_edge(part, coedge);
    PlStrokeKind kind = kinds[edge->curve.kind];
    int count = kind == PL_STROKE_LINE ? 2 : kind == PL_STROKE_ARC ? 3 : edge->samples.count;
    g_autofree PlVec3 *points = g_new(PlVec3, count);
    for (int i = 0; i < count; i++)
        points[i] = kind == PL_STROKE_POLYLINE ? pl_coedge_sample(part, coedge, i).point
                                               : pl_coedge_sample_at(part, coedge, i / (count - 1.0)).point;
    PlStroke *stroke = pl_profile_add_stroke(profile, kind, points, count);
    stroke->face = part->coedges[coedge].face;
    stroke->centre = edge->curve.origin;
    stroke->axis = pl_vec_scale(edge->curve.axis, part->coedges[coedge].reversed ? -1 : 1);
}

/* Appends the points after `from`, up to and with `to`. */
static void sample_arc(GArray *samples, const PlStroke *stroke, PlVec3 from, PlVec3 to, double sag) {
    PlVec3 spoke = pl_vec_sub(from, stroke->centre);
    double sweep = pl_vec_turn(spoke, pl_vec_sub(to, stroke->centre), stroke->axis);
    if (sweep < -PL_ANGLE_TOLERANCE)
        sweep += 2 * PL_PI;
    int steps = isfinite(sweep)
                    ? (int)ceil(sweep / fmin(STROKE_CHORD_ANGLE, sqrt(8 * sag / pl_vec_length(spoke))))
                    : 0;
    for (int i = 1; i < steps; i++) {
        PlVec3 point = pl_vec_add(stroke->centre, pl_vec_rotate(spoke, stroke->axis, sweep * i / steps));
        g_array_append_val(samples, point);
    }
    g_array_append_val(samples, to);
}

GArray *pl_stroke_sample(const PlStroke *stroke) {
    return pl_stroke_sample_within(stroke, INFINITY);
}

GArray *pl_stroke_sample_within(const PlStroke *stroke, double sag) {
    if (stroke->kind != PL_STROKE_ARC)
        return g_array_copy(stroke->points);
    const PlVec3 *points = &g_array_index(stroke->points, PlVec3, 0);
    GArray *samples = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(PlVec3)), points, 1);
    sample_arc(samples, stroke, points[0], points[1], sag);
    sample_arc(samples, stroke, points[1], points[2], sag);
    return samples;
}
