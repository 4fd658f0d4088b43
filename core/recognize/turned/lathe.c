/* Whether a part was turned: it fits inside its own widest diameter, and its outside is mostly round. */
#include "core/model/query/round.h"
#include "core/proof/turned/forms.h"
#include "core/recognize/turned/turned.h"

/* The share of the outside, leaving out faces square to the axis and holes, that is round on a turned part;
 * and on one that has had little else done to it. */
static const double ROUND_SHARE = 0.4, PLAIN_SHARE = 0.8;

/* A hexagon with nothing round on its outside is a nut if it is this share of its size thick, else a plate.
 */
static const double THINNEST_NUT = 0.2;

/* Less of a circle than this is the end of an arm or a lug, and no diameter that the part was turned to. */
static const double LEAST_SWEEP = PL_RADIANS(75);

enum {
    MOST_AXES = 3 /* of the spindles that are tried */
};

typedef struct {
    GArray *faces; /* round or made from round: what the lathe or the bar gave */
    double area, radius;
    bool whole; /* some go right round */
} Outside;

static void take_faces(const PlSurvey *survey, const PlSpindle *spindle, const GArray *faces,
                       Outside *outside) {
    g_array_append_vals(outside->faces, faces->data, faces->len);
    PL_EACH_ID(face, faces) {
        outside->area += survey->part->faces[face].area;
        PL_EACH_IN_SPAN(node, survey->part->faces[face].nodes)
            outside->radius = MAX(outside->radius, pl_axis_distance(spindle->origin, spindle->axis,
                                                                    survey->part->nodes[node].point));
    }
}

static bool goes_round(const PlSurvey *survey, const PlSpindle *spindle, int face) {
    g_autoptr(GArray) pieces = pl_id_list_new();
    for (int piece = survey->surfaces[face]; piece != PL_NONE; piece = survey->next_piece[piece])
        pl_ids_add(pieces, piece);
    PL_EACH_FACE_COEDGE(coedge, survey->part, face)
        if (pl_face_is_on_blank(survey->reading, survey->part->coedges[coedge].neighbour))
            return true;
    return pl_faces_sweep(survey->part, (const int *)pieces->data, (int)pieces->len, spindle->origin,
                          spindle->axis) >= LEAST_SWEEP;
}

static void take_round_faces(const PlSurvey *survey, const PlSpindle *spindle, Outside *outside) {
    g_autoptr(GArray) faces = pl_id_list_new();
    g_auto(PlWalk) judged = pl_walk_begin(NULL);
    g_auto(PlWalk) round = pl_walk_begin(NULL);
    PL_EACH_ID(face, spindle->faces) {
        const PlNode *node = &survey->part->nodes[survey->part->faces[face].nodes.first];
        bool outer = pl_survey_is(survey, face, PL_SURFACE_TORUS)
                         ? pl_vec_dot(node->normal, pl_axis_spoke(spindle->origin, spindle->axis,
                                                                  node->point)) > -survey->square
                         : !pl_survey_surface(survey, face)->hollow;
        if (outer && pl_walk_mark(&judged, survey->surfaces[face]) && goes_round(survey, spindle, face))
            pl_walk_mark(&round, survey->surfaces[face]);
        if (outer && pl_walk_visited(&round, survey->surfaces[face]) &&
            !pl_face_is_on_blank(survey->reading, face))
            pl_ids_add(faces, face);
    }
    take_faces(survey, spindle, faces, outside);
    outside->whole = pl_faces_sweep(survey->part, (const int *)faces->data, (int)faces->len, spindle->origin,
                                    spindle->axis) > PL_RIGHT_ROUND;
    PL_EACH_FEATURE(id, survey->reading) {
        const PlFeature *feature = pl_reading_feature(survey->reading, id);
        if (feature->faces->len > 0 && pl_face_is_on_blank(survey->reading, pl_ids_get(feature->faces, 0)) &&
            pl_spindle_holds(survey, spindle, feature) && !pl_feature_param(feature, PL_PARAM_LENGTH_AXIS) &&
            !pl_feature_flag(feature, PL_PARAM_INTERNAL)) {
            take_faces(survey, spindle, feature->faces, outside);
            outside->whole = true;
        }
    }
}

/* Two flats are milled on what was round, and hexagons are turned from their own bar. So is a square, but
 * only one that is smaller than what is round: any other is a block with a spigot. */
static void take_polygons(const PlSurvey *survey, const PlSpindle *spindle, Outside *outside) {
    g_autoptr(GPtrArray) sets = pl_find_flats(survey, spindle);
    double round = outside->area;
    for (guint i = 0; i < sets->len; i++) {
        const GArray *faces = sets->pdata[i];
        double area = 0;
        PL_EACH_ID(face, faces)
            area += survey->part->faces[face].area;
        double length = pl_range_size(pl_faces_levels(survey->part, faces, spindle->origin, spindle->axis));
        double half = pl_faces_radii(survey->part, faces, spindle->origin, spindle->axis).low;
        int count = pl_count_flats(survey, faces);
        bool nut = count == 6 && (round > 0 || length >= THINNEST_NUT * 2 * half);
        if (nut || count == 2 || area < round)
            take_faces(survey, spindle, faces, outside);
        if (nut)
            outside->radius = fmax(outside->radius, half / cos(PL_PI / count));
        outside->whole |= nut;
    }
}

/* The share of the outside that is round, or zero if the part is not turned on this spindle. */
static double rate(const PlSurvey *survey, const PlSpindle *spindle) {
    const PlPart *part = survey->part;
    g_autoptr(GArray) faces = pl_id_list_new();
    Outside outside = {faces};
    take_round_faces(survey, spindle, &outside);
    take_polygons(survey, spindle, &outside);
    if (!outside.whole)
        return 0;
    g_auto(PlWalk) round = pl_walk_begin(faces);
    double other = 0;
    PL_EACH_FACE(face, part) {
        if (pl_walk_visited(&round, face))
            continue;
        if (pl_survey_is_free(survey, face) && !pl_spindle_is_faced(survey, spindle, face) &&
            !pl_face_is_round(part, face, spindle->origin, spindle->axis))
            other += part->faces[face].area;

        /* Raised lettering may stand out. */
        double reach = outside.radius * (1 + PL_SPLINE_STRAY) + PL_SIZE_SLACK(part->tolerance);
        if (!survey->passed[face] && pl_face_form(survey->reading, face) != PL_PROOF_PRESSING)
            PL_EACH_IN_SPAN(node, part->faces[face].nodes)
                if (pl_axis_distance(spindle->origin, spindle->axis, part->nodes[node].point) > reach)
                    return 0;
    }
    return outside.area / (outside.area + other);
}

const PlSpindle *pl_find_lathe(const PlSurvey *survey, const GPtrArray *spindles, bool *plain) {
    for (guint i = 0; i < MIN(spindles->len, MOST_AXES); i++) {
        double share = rate(survey, spindles->pdata[i]);
        *plain = share >= PLAIN_SHARE;
        if (share >= ROUND_SHARE)
            return spindles->pdata[i];
    }
    return NULL;
}
