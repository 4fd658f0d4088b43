/* The axes that a part's round faces share. */
#include "core/base/order.h"
#include "core/model/query/round.h"
#include "core/recognize/turned/turned.h"

enum {
    MOST_SPINDLES = 48 /* of the largest round faces: a plate's hundredth hole is no axis to turn it on */
};

static void free_spindle(gpointer data) {
    g_array_unref(((PlSpindle *)data)->faces);
    g_free(data);
}

static PlSpindle *add_spindle(const PlSurvey *survey, GPtrArray *spindles, PlVec3 origin, PlVec3 axis) {
    PlSpindle *spindle = g_new(PlSpindle, 1);
    *spindle = (PlSpindle){origin, pl_survey_orient(survey, axis), pl_id_list_new(), 0};
    PL_EACH_ID(face, survey->order) {
        if (pl_face_is_round(survey->part, face, origin, axis)) {
            pl_ids_add(spindle->faces, face);
            spindle->area += survey->weights[face];
        }
    }
    g_ptr_array_add(spindles, spindle);
    return spindle;
}

static int larger_first(gconstpointer a, gconstpointer b) {
    return PL_ORDER((*(PlSpindle *const *)b)->area, (*(PlSpindle *const *)a)->area);
}

GPtrArray *pl_find_spindles(const PlSurvey *survey) {
    GPtrArray *spindles = g_ptr_array_new_with_free_func(free_spindle);
    g_autofree bool *taken = g_new0(bool, survey->part->n_faces);
    PL_EACH_ID(face, survey->order) {
        const PlFace *round = &survey->part->faces[face];
        if (taken[face] || survey->passed[face] || spindles->len == MOST_SPINDLES ||
            (round->surface.kind != PL_SURFACE_CYLINDER && round->surface.kind != PL_SURFACE_CONE))
            continue;
        const PlSpindle *spindle = add_spindle(
            survey, spindles, pl_surface_axis_foot(&round->surface, round->centroid), round->surface.axis);
        PL_EACH_ID(member, spindle->faces)
            taken[member] = true;
    }
    g_ptr_array_sort(spindles, larger_first);
    return spindles;
}

static bool has_axis(const PlSurvey *survey, const PlSpindle *spindle, PlVec3 origin, PlVec3 axis) {
    return pl_vec_parallel(spindle->axis, axis, survey->square) &&
           pl_axis_distance(spindle->origin, spindle->axis, origin) <= PL_SIZE_SLACK(survey->part->tolerance);
}

const PlSpindle *pl_spindles_require(const PlSurvey *survey, GPtrArray *spindles, PlVec3 origin,
                                     PlVec3 axis) {
    for (guint i = 0; i < spindles->len; i++)
        if (has_axis(survey, spindles->pdata[i], origin, axis))
            return spindles->pdata[i];
    PlSpindle *spindle = add_spindle(survey, spindles, origin, axis);
    g_ptr_array_insert(spindles, 0, g_ptr_array_steal_index(spindles, spindles->len - 1));
    return spindle;
}

bool pl_spindle_holds(const PlSurvey *survey, const PlSpindle *spindle, const PlFeature *feature) {
    return pl_feature_param(feature, PL_PARAM_POSITION) &&
           has_axis(survey, spindle, pl_feature_vector(feature, PL_PARAM_POSITION),
                    pl_feature_vector(feature, PL_PARAM_AXIS));
}

bool pl_spindle_is_faced(const PlSurvey *survey, const PlSpindle *spindle, int face) {
    return pl_survey_is(survey, face, PL_SURFACE_PLANE) &&
           pl_vec_parallel(pl_survey_surface(survey, face)->axis, spindle->axis, survey->square);
}

void pl_spindle_set_length(const PlSpindle *spindle, PlFeature *feature, PlParamId param, PlRange levels,
                           double radius) {
    PlVec3 top = pl_vec_step(spindle->origin, spindle->axis, levels.high);
    PlVec3 rim = pl_vec_step(top, pl_vec_perpendicular(spindle->axis), radius);
    pl_feature_set_number(feature, param, pl_range_size(levels));
    pl_feature_mark(feature, PL_MARK_DISTANCE, param, pl_vec_step(rim, spindle->axis, -pl_range_size(levels)),
                    rim);
    pl_feature_place(feature, top, spindle->axis);
}

void pl_spindle_set_diameter(const PlSpindle *spindle, PlFeature *feature, PlParamId param, double level,
                             double radius) {
    PlVec3 centre = pl_vec_step(spindle->origin, spindle->axis, level),
           out = pl_vec_perpendicular(spindle->axis);
    pl_feature_set_number(feature, param, 2 * radius);
    pl_feature_mark(feature, PL_MARK_DIAMETER, param, pl_vec_step(centre, out, -radius),
                    pl_vec_step(centre, out, radius));
}
