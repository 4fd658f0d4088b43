/* Flats for a spanner: two, a square or a hexagon; and the chamfers that were turned on a blank's corners. */
#include "core/model/query/round.h"
#include "core/recognize/turned/turned.h"

/* A cone over the corners that takes more than this share of their radius is a taper or a head. */
static const double WIDEST_CHAMFER = 0.3;

/* One that is longer than this many times its height is a taper too. */
static const double LONGEST_CHAMFER = 4;

enum {
    MOST_FLATS = 12, /* more make a faceted cylinder */
    MOST_AXES = 8,   /* of the spindles that hexagons are sought round */
};

static double distance_of(const PlSurvey *survey, const PlSpindle *spindle, int face) {
    const PlFace *flat = &survey->part->faces[face];
    return pl_vec_dot(pl_axis_spoke(spindle->origin, spindle->axis, flat->centroid), flat->surface.axis);
}

/* Whether a plane looks away from the axis, lies evenly about it, and has only outside corners along it. */
static bool is_flat(const PlSurvey *survey, const PlSpindle *spindle, int face) {
    const PlPart *part = survey->part;
    const PlSurface *plane = pl_survey_surface(survey, face);
    if (!pl_survey_is_free(survey, face) || plane->kind != PL_SURFACE_PLANE ||
        fabs(pl_vec_dot(plane->axis, spindle->axis)) > survey->square ||
        distance_of(survey, spindle, face) <= part->tolerance)
        return false;
    PlRange sides = pl_face_levels(part, face, spindle->origin, pl_vec_cross(spindle->axis, plane->axis));
    if (fabs(sides.low + sides.high) > PL_SIZE_SLACK(part->tolerance))
        return false;
    PL_EACH_FACE_COEDGE(coedge, part, face)
        if (pl_survey_is_outer(survey, coedge) && survey->links[coedge].sense == PL_EDGE_CONCAVE &&
            pl_coedge_edge(part, coedge)->curve.kind == PL_CURVE_LINE &&
            pl_vec_parallel(pl_coedge_edge(part, coedge)->curve.axis, spindle->axis, survey->square))
            return false;
    return true;
}

int pl_count_flats(const PlSurvey *survey, const GArray *faces) {
    g_autoptr(GArray) surfaces = pl_list_surfaces(survey, faces);
    return (int)surfaces->len;
}

/* Whether they stand in opposite pairs at equal angles, and two alone are cut into something round. */
static bool take_spanner(const PlSurvey *survey, const PlSpindle *spindle, const GArray *faces) {
    int count = pl_count_flats(survey, faces);
    bool in_round = count > 2;
    PL_EACH_ID(face, faces) {
        double turn = pl_vec_turn(pl_survey_surface(survey, pl_ids_get(faces, 0))->axis,
                                  pl_survey_surface(survey, face)->axis, spindle->axis);
        if (fabs(remainder(turn, 2 * PL_PI / count)) > survey->square)
            return false;
        PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
            int side = survey->links[coedge].other;
            in_round = in_round || (side != PL_NONE && !pl_survey_surface(survey, side)->hollow &&
                                    pl_face_is_round(survey->part, side, spindle->origin, spindle->axis));
        }
    }
    return in_round && count % 2 == 0 && count <= MOST_FLATS;
}

GPtrArray *pl_find_flats(const PlSurvey *survey, const PlSpindle *spindle) {
    const PlPart *part = survey->part;
    GPtrArray *sets = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GArray) flats = pl_id_list_new();
    PL_EACH_ID(face, survey->order)
        if (is_flat(survey, spindle, face))
            pl_ids_add(flats, face);
    g_auto(PlWalk) walk = pl_walk_begin(NULL);
    PL_EACH_ID(first, flats) {
        if (pl_walk_visited(&walk, first))
            continue;
        PlRange levels = pl_face_levels(part, first, spindle->origin, spindle->axis);
        g_autoptr(GArray) faces = pl_id_list_new();
        PL_EACH_ID(face, flats) {
            double level = pl_vec_dot(pl_vec_sub(part->faces[face].centroid, spindle->origin), spindle->axis);
            if (fabs(distance_of(survey, spindle, face) - distance_of(survey, spindle, first)) <=
                    PL_PAIR_SLACK(part->tolerance) &&
                level > levels.low && level < levels.high)
                pl_walk_visit(&walk, faces, face);
        }
        if (faces->len > 0 && take_spanner(survey, spindle, faces))
            g_ptr_array_add(sets, g_steal_pointer(&faces));
    }
    return sets;
}

/* Adds the chamfer that a cone and its other pieces make on a blank, if it is narrow enough. */
static void add_blank_chamfer(PlSurvey *survey, int cone) {
    const PlSurface *surface = pl_survey_surface(survey, cone);
    g_autoptr(GArray) pieces = pl_id_list_new();
    for (int piece = survey->surfaces[cone]; piece != PL_NONE; piece = survey->next_piece[piece])
        if (pl_survey_is_free(survey, piece))
            pl_ids_add(pieces, piece);
    PlHalfSection widest = {{0, 0}, {0, 0}};
    PL_EACH_ID(piece, pieces) {
        PlHalfSection section =
            pl_sharp_section(survey->reading, piece, surface->origin, surface->axis, PL_PAST_BLENDS);
        widest = pl_range_size(section.radii) > pl_range_size(widest.radii) ? section : widest;
    }
    double height = pl_range_size(widest.radii), length = pl_range_size(widest.along);
    if (height > WIDEST_CHAMFER * widest.radii.high || length > LONGEST_CHAMFER * height)
        return;

    bool steep = surface->half_angle > PL_PI / 4 - survey->square;
    PlVec3 centre = pl_vec_step(surface->origin, surface->axis, widest.along.low),
           out = pl_vec_perpendicular(surface->axis);
    PlVec3 corner = pl_vec_step(centre, out, widest.radii.high);
    PlFeature *chamfer = pl_reading_add(survey->reading, PL_FEATURE_CHAMFER, PL_NONE);
    pl_survey_claim(survey, chamfer, pieces, PL_CLASS_CHAMFER);
    pl_feature_set_number(chamfer, PL_PARAM_WIDTH, steep ? height : length);
    pl_feature_set_number(chamfer, PL_PARAM_ANGLE,
                          PL_DEGREES(steep ? PL_PI / 2 - surface->half_angle : surface->half_angle));
    pl_feature_set_flag(chamfer, PL_PARAM_CONVEX, true);
    pl_feature_mark(chamfer, PL_MARK_DISTANCE, PL_PARAM_WIDTH, corner,
                    steep ? pl_vec_step(corner, out, -height) : pl_vec_step(corner, surface->axis, length));
    pl_feature_place(chamfer, centre, pl_vec_negate(surface->axis));
    pl_proposal_prove(survey->reading, chamfer->id);
}

static void add_chamfers_on(PlSurvey *survey, const PlFeature *feature) {
    const PlPart *part = survey->part;
    PlVec3 origin = pl_feature_vector(feature, PL_PARAM_POSITION),
           axis = pl_feature_vector(feature, PL_PARAM_AXIS);
    g_autoptr(GArray) cones = pl_id_list_new();
    g_auto(PlWalk) walk = pl_walk_begin(NULL);
    PL_EACH_ID(face, feature->faces) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour;
            if (pl_survey_is_free(survey, next) && pl_survey_is(survey, next, PL_SURFACE_CONE) &&
                !pl_survey_surface(survey, next)->hollow &&
                pl_coedge_edge(part, coedge)->convexity == PL_EDGE_CONVEX &&
                pl_face_is_round(part, next, origin, axis))
                pl_walk_visit(&walk, cones, survey->surfaces[next]);
        }
    }
    pl_survey_sort(survey, cones);
    PL_EACH_ID(cone, cones)
        add_blank_chamfer(survey, cone);
}

void pl_add_blank_chamfers(PlSurvey *survey) {
    for (int id = 0, count = (int)survey->reading->features->len; id < count; id++) {
        const PlFeature *feature = pl_reading_feature(survey->reading, id);
        if (pl_type_info(feature->type)->form == PL_PROOF_HELIX ||
            pl_type_info(feature->type)->form == PL_PROOF_TEETH)
            add_chamfers_on(survey, feature);
    }
}

/* Gives the flats the walls that the cutter left at their ends. A shoulder that goes right round is not one.
 */
static void claim_ends(PlSurvey *survey, const PlSpindle *spindle, const PlFeature *feature,
                       const GArray *faces) {
    PL_EACH_ID(face, faces) {
        PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
            int end = survey->links[coedge].other;
            if (survey->links[coedge].sense == PL_EDGE_CONCAVE && pl_survey_is_free(survey, end) &&
                pl_spindle_is_faced(survey, spindle, end) &&
                pl_faces_sweep(survey->part, &end, 1, spindle->origin, spindle->axis) < PL_PI)
                pl_reading_claim(survey->reading, feature, end, PL_CLASS_WALL);
        }
    }
}

static void add_set(PlSurvey *survey, const PlSpindle *spindle, const GArray *faces) {
    PlFeature *flats = pl_reading_add(survey->reading, PL_FEATURE_FLATS, PL_NONE);
    pl_survey_claim(survey, flats, faces, PL_CLASS_WALL);
    claim_ends(survey, spindle, flats, faces);
    pl_feature_place(flats, spindle->origin, spindle->axis);
    add_chamfers_on(survey, flats);

    PlRange levels = pl_flats_levels(survey->reading, flats->faces, spindle->origin, spindle->axis);
    double distance = distance_of(survey, spindle, pl_ids_get(faces, 0));
    PlVec3 out = pl_survey_surface(survey, pl_ids_get(faces, 0))->axis,
           top = pl_vec_step(spindle->origin, spindle->axis, levels.high);
    pl_feature_set_number(flats, PL_PARAM_COUNT, pl_count_flats(survey, faces));
    pl_feature_set_number(flats, PL_PARAM_ACROSS, 2 * distance);
    pl_feature_mark(flats, PL_MARK_DISTANCE, PL_PARAM_ACROSS, pl_vec_step(top, out, -distance),
                    pl_vec_step(top, out, distance));
    pl_spindle_set_length(spindle, flats, PL_PARAM_LENGTH, levels, distance);
    pl_proposal_prove(survey->reading, flats->id);
}

static bool has_outer_face(const PlSurvey *survey, const PlSpindle *spindle) {
    PL_EACH_ID(face, spindle->faces)
        if (!pl_survey_surface(survey, face)->hollow)
            return true;
    return false;
}

void pl_add_flats(PlSurvey *survey, const GPtrArray *spindles, const PlSpindle *lathe) {
    for (guint i = 0; i < MIN(spindles->len, MOST_AXES); i++) {
        const PlSpindle *spindle = spindles->pdata[i];
        if (spindle != lathe && !has_outer_face(survey, spindle))
            continue;
        g_autoptr(GPtrArray) sets = pl_find_flats(survey, spindle);
        for (guint k = 0; k < sets->len; k++)
            if (spindle == lathe || pl_count_flats(survey, sets->pdata[k]) == 6)
                add_set(survey, spindle, sets->pdata[k]);
    }
}
