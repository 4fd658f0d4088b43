/* Turned diameters and tapers. The widest is the outside profile, and each of the others a boss. */
#include "core/base/order.h"
#include "core/model/query/round.h"
#include "core/proof/forms.h"
#include "core/recognize/turned/turned.h"

static void clear_land(gpointer data) {
    g_array_unref(((PlLand *)data)->faces);
}

GArray *pl_list_lands(const PlSurvey *survey, const PlSpindle *spindle, PlLandFilter wanted) {
    g_autoptr(GArray) pieces = g_array_new(false, false, sizeof(PlLand));
    PL_EACH_ID(face, spindle->faces) {
        if (pl_survey_surface(survey, face)->kind > PL_SURFACE_CONE || !wanted(survey, face))
            continue;
        PlLand piece = {pl_diameter_levels(survey->reading, face, spindle->origin, spindle->axis),
                        .surface = pl_survey_surface(survey, survey->surfaces[face]),
                        .faces = pl_id_list_new()};
        pl_ids_add(piece.faces, face);
        g_array_append_val(pieces, piece);
    }
    g_array_sort(pieces, pl_order_doubles);

    GArray *lands = g_array_new(false, false, sizeof(PlLand));
    g_array_set_clear_func(lands, clear_land);
    g_autoptr(GHashTable) last_on = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < pieces->len; i++) {
        PlLand *piece = &g_array_index(pieces, PlLand, i);
        guint last = GPOINTER_TO_UINT(g_hash_table_lookup(last_on, piece->surface));
        PlLand *land = last > 0 ? &g_array_index(lands, PlLand, last - 1) : NULL;
        if (land && piece->levels.low <= land->levels.high + PL_SIZE_SLACK(survey->part->tolerance)) {
            land->levels = pl_range_union(land->levels, piece->levels);
            pl_ids_add(land->faces, pl_ids_get(piece->faces, 0));
            clear_land(piece);
        } else {
            g_array_append_vals(lands, piece, 1);
            g_hash_table_insert(last_on, (gpointer)piece->surface, GUINT_TO_POINTER(lands->len));
        }
    }
    for (guint i = 0; i < lands->len; i++) {
        PlLand *land = &g_array_index(lands, PlLand, i);
        land->radii =
            pl_range_add(pl_range_add(pl_range_empty(), pl_radius_at(land->surface, spindle->origin,
                                                                     spindle->axis, land->levels.low)),
                         pl_radius_at(land->surface, spindle->origin, spindle->axis, land->levels.high));
    }
    return lands;
}

bool pl_land_tapers(const PlSurvey *survey, const PlLand *land) {
    return pl_range_size(land->radii) > PL_HALF_SHARE(survey->part->tolerance);
}

static bool is_free_outside(const PlSurvey *survey, int face) {
    return pl_survey_is_free(survey, face) && !pl_survey_surface(survey, face)->hollow;
}

/* Whether a land stands out along the axis rather than against it: toward a taper's small end, away from a
 * shoulder, or else away from `middle`. */
static bool points_along(const PlSurvey *survey, const PlSpindle *spindle, const PlLand *land,
                         double middle) {
    if (pl_land_tapers(survey, land))
        return pl_vec_dot(land->surface->axis, spindle->axis) < 0;
    bool feet[2] = {false, false};
    PL_EACH_ID(face, land->faces) {
        PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
            int side = survey->links[coedge].sense == PL_EDGE_CONCAVE
                           ? pl_coedge_side(survey->part, coedge, spindle->axis)
                           : 0;
            feet[side > 0] |= side != 0;
        }
    }
    return feet[0] != feet[1]
               ? feet[1]
               : land->levels.low + land->levels.high > 2 * middle - PL_SIZE_SLACK(survey->part->tolerance);
}

/* Gives a boss the flat that ends it, unless that is the floor of something. */
static void claim_top(PlSurvey *survey, const PlLand *land, const PlFeature *boss) {
    PlVec3 top = pl_feature_vector(boss, PL_PARAM_POSITION), axis = pl_feature_vector(boss, PL_PARAM_AXIS);
    PL_EACH_ID(wall, land->faces) {
        PL_EACH_FACE_COEDGE(coedge, survey->part, wall) {
            int face = survey->links[coedge].other;
            if (pl_survey_is_free(survey, face) && pl_survey_is(survey, face, PL_SURFACE_PLANE) &&
                pl_vec_distance(pl_survey_surface(survey, face)->axis, axis) <= survey->square &&
                fabs(pl_surface_distance(pl_survey_surface(survey, face), top)) <=
                    PL_PAIR_SLACK(survey->part->tolerance) &&
                !pl_survey_has_corner(survey, face))
                pl_reading_claim(survey->reading, boss, face,
                                 pl_survey_is_stock(survey, face) ? PL_CLASS_STOCK : PL_CLASS_FLOOR);
        }
    }
}

static void add_land(PlSurvey *survey, const PlSpindle *spindle, const PlLand *land, bool widest,
                     double middle) {
    bool taper = pl_land_tapers(survey, land);
    bool along = widest && !taper ? pl_vec_dot(pl_survey_orient(survey, spindle->axis), spindle->axis) > 0
                                  : points_along(survey, spindle, land, middle);
    PlSpindle own = {spindle->origin, along ? spindle->axis : pl_vec_negate(spindle->axis)};
    PlRange levels = along ? land->levels : (PlRange){-land->levels.high, -land->levels.low};
    PlFeature *feature =
        pl_reading_add(survey->reading, widest ? PL_FEATURE_OUTSIDE_PROFILE : PL_FEATURE_BOSS, PL_NONE);
    pl_survey_claim(survey, feature, land->faces, PL_CLASS_WALL);
    pl_spindle_set_diameter(&own, feature, PL_PARAM_DIAMETER, taper ? levels.low : levels.high,
                            land->radii.high);
    if (taper) {
        pl_spindle_set_diameter(&own, feature, PL_PARAM_SMALL_DIAMETER, levels.high, land->radii.low);
        pl_feature_set_number(feature, PL_PARAM_TAPER, PL_DEGREES(2 * land->surface->half_angle));
        pl_feature_set_number(feature, PL_PARAM_SLOPE, PL_DEGREES(land->surface->half_angle));
    }
    pl_spindle_set_length(&own, feature, widest ? PL_PARAM_DEPTH : PL_PARAM_HEIGHT, levels, land->radii.high);
    pl_feature_set_word(feature, PL_PARAM_FORM, PL_WORD_PROTRUSION);
    pl_feature_set_flag(feature, PL_PARAM_TURNED, true);
    if (!widest)
        claim_top(survey, land, feature);
    pl_proposal_prove(survey->reading, feature->id);
}

/* Whether a land runs on into the walls of a cut or an arm, as the inner side of a curved slot does. A key
 * that stands on a whole diameter leaves it one. */
static bool is_wall_of_other(const PlSurvey *survey, const PlSpindle *lathe, const PlLand *land) {
    PL_EACH_ID(face, land->faces) {
        PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
            const PlLink *link = &survey->links[coedge];
            if (link->sense != PL_EDGE_CONVEX && pl_survey_is_free(survey, link->other) &&
                pl_survey_is_outer(survey, coedge) &&
                pl_coedge_rise(survey->part, coedge, lathe->axis) != 0 &&
                (pl_survey_surface(survey, link->other)->hollow ||
                 pl_faces_sweep(survey->part, (const int *)land->faces->data, (int)land->faces->len,
                                lathe->origin, lathe->axis) < PL_RIGHT_ROUND))
                return true;
        }
    }
    return false;
}

static void add_lands(PlSurvey *survey, const PlSpindle *lathe) {
    g_autoptr(GArray) lands = pl_list_lands(survey, lathe, is_free_outside);
    double reach = lands->len > 0 ? pl_part_radius(survey->part, lathe->origin, lathe->axis) : 0,
           slack = PL_SIZE_SLACK(survey->part->tolerance);
    double middle =
        pl_vec_dot(pl_vec_sub(pl_block_point(&survey->stock, 0.5, 0.5, 0.5), lathe->origin), lathe->axis);

    /* A taper is the outside profile only where no cylinder is as wide. */
    bool tapered = true;
    for (guint i = 0; i < lands->len; i++) {
        const PlLand *land = &g_array_index(lands, PlLand, i);
        if (land->radii.high > reach - slack && !pl_land_tapers(survey, land))
            tapered = false;
    }
    for (guint i = 0; i < lands->len; i++) {
        const PlLand *land = &g_array_index(lands, PlLand, i);
        if (!is_wall_of_other(survey, lathe, land))
            add_land(survey, lathe, land,
                     land->radii.high > reach - slack && pl_land_tapers(survey, land) == tapered, middle);
    }
}

/* Whether a groove or a thread lies in the land. */
static bool is_cut_up(const PlSurvey *survey, const PlSpindle *spindle, const PlLand *land) {
    PL_EACH_ID(face, land->faces) {
        PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
            int beyond = survey->links[coedge].other != PL_NONE ? survey->links[coedge].other
                                                                : survey->part->coedges[coedge].neighbour;
            PlProofForm form = pl_face_form(survey->reading, beyond);
            const PlFeature *cut =
                form == PL_PROOF_CUT || form == PL_PROOF_HELIX
                    ? pl_reading_feature(survey->reading, survey->reading->faces[beyond].feature)
                    : NULL;
            if (cut && pl_spindle_holds(survey, spindle, cut) &&
                (form == PL_PROOF_HELIX || pl_feature_param(cut, PL_PARAM_DIAMETER)))
                return pl_faces_sweep(survey->part, (const int *)land->faces->data, (int)land->faces->len,
                                      spindle->origin, spindle->axis) > PL_LEAST_ROUND_SWEEP;
        }
    }
    return false;
}

static bool has_groove_or_thread(const PlSurvey *survey, const PlSpindle *spindle) {
    PL_EACH_FEATURE(id, survey->reading) {
        const PlFeature *feature = pl_reading_feature(survey->reading, id);
        if ((feature->type == PL_FEATURE_SLOT || feature->type == PL_FEATURE_THREAD) &&
            pl_spindle_holds(survey, spindle, feature))
            return true;
    }
    return false;
}

void pl_add_diameters(PlSurvey *survey, const GPtrArray *spindles, const PlSpindle *lathe) {
    if (lathe)
        add_lands(survey, lathe);
    for (guint i = 0; i < spindles->len; i++) {
        const PlSpindle *spindle = spindles->pdata[i];
        if (spindle == lathe || !has_groove_or_thread(survey, spindle))
            continue;
        g_autoptr(GArray) lands = pl_list_lands(survey, spindle, is_free_outside);
        double middle = pl_vec_dot(pl_vec_sub(pl_block_point(&survey->stock, 0.5, 0.5, 0.5), spindle->origin),
                                   spindle->axis);
        for (guint k = 0; k < lands->len; k++)
            if (is_cut_up(survey, spindle, &g_array_index(lands, PlLand, k)))
                add_land(survey, spindle, &g_array_index(lands, PlLand, k), false, middle);
    }
}
