/* Teeth in a straight row: flat flanks that slope both ways at one pitch. */
#include "core/recognize/turned/turned.h"

/* A flank leans this far from upright. Ribs and fins lean less, and a ripple more. */
static const PlRange FLANK_LEANS = {PL_RADIANS(10), PL_RADIANS(61)};

/* Teeth are at least this share of their pitch deep. Shallower grooves are slots in a face. */
static const double SHALLOWEST_TEETH = 0.25;

/* A gear's rack is at least this many modules deep. */
static const double SHALLOWEST_GEAR = 1.9;

typedef struct {
    PlSurvey *survey;
    PlBlock flank; /* round one of them, with the row's axes */
    double pitch, lean;
} Rack;

static bool is_flank(const Rack *rack, int face) {
    const PlSurface *plane = pl_survey_surface(rack->survey, face);
    return plane->kind == PL_SURFACE_PLANE &&
           fabs(pl_vec_dot(plane->axis, rack->flank.axes[PL_ACROSS])) <= rack->survey->square &&
           fabs(pl_vec_dot(plane->axis, rack->flank.axes[PL_UP]) - rack->lean) <= rack->survey->square;
}

/* Whether a face is as small as a piece of a tooth, and lies in their row. Rounds may reach past a flank. */
static bool is_in_row(const Rack *rack, int face) {
    const PlPart *part = rack->survey->part;
    const PlBlock *flank = &rack->flank;
    PlRange reach[3];
    for (int i = 0; i < 3; i++)
        reach[i] = pl_face_reach(part, face, flank->axes[i]);
    double slack = PL_SIZE_SLACK(part->tolerance), play = pl_block_size(flank, PL_UP) / 2;
    return pl_range_size(reach[PL_ALONG]) < rack->pitch &&
           pl_range_size(reach[PL_ACROSS]) > pl_block_size(flank, PL_ACROSS) / 2 &&
           reach[PL_ACROSS].low > flank->low[PL_ACROSS] - play - slack &&
           reach[PL_ACROSS].high < flank->high[PL_ACROSS] + play + slack &&
           reach[PL_UP].low > flank->low[PL_UP] - play && reach[PL_UP].high < flank->high[PL_UP] + play;
}

/* The faces from the row's first flank to its last. */
static GArray *gather_row(const Rack *rack, int start, int *flanks) {
    const PlPart *part = rack->survey->part;
    g_autoptr(GArray) reached = pl_id_list_new();
    g_auto(PlWalk) walk = pl_walk_begin(NULL);
    pl_walk_visit(&walk, reached, start);
    PlRange row = pl_range_empty();
    PL_EACH_ID(face, reached) {
        if (is_flank(rack, face)) {
            row = pl_range_union(row, pl_face_reach(part, face, rack->flank.axes[PL_ALONG]));
            ++*flanks;
        }
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour;
            if (pl_survey_is_open(rack->survey, next) && pl_walk_mark(&walk, next) && is_in_row(rack, next))
                pl_ids_add(reached, next);
        }
    }
    GArray *faces = pl_id_list_new();
    PL_EACH_ID(face, reached) {
        double at = pl_vec_dot(part->faces[face].centroid, rack->flank.axes[PL_ALONG]);
        if (at > row.low && at < row.high)
            pl_ids_add(faces, face);
    }
    return faces;
}

/* The way from the first face to the nearest other that looks as it does, or zero. */
static PlVec3 find_step(const PlSurvey *survey, const GArray *like) {
    const PlFace *faces = survey->part->faces, *first = &faces[pl_ids_get(like, 0)];
    PlVec3 step = {0, 0, 0};
    PL_EACH_ID(face, like) {
        PlVec3 way = pl_vec_sub(faces[face].centroid, first->centroid);
        if (&faces[face] != first &&
            pl_vec_distance(faces[face].surface.axis, first->surface.axis) <= survey->square &&
            (pl_vec_length(step) == 0 || pl_vec_length(way) < pl_vec_length(step)))
            step = way;
    }
    return step;
}

/* Whether two flanks meet in an inside corner, with no land between them. */
static bool is_pointed(const Rack *rack, int flank) {
    PL_EACH_FACE_COEDGE(coedge, rack->survey->part, flank)
        if (pl_survey_is_corner(rack->survey, coedge) && rack->survey->links[coedge].via == PL_NONE &&
            is_flank(rack, rack->survey->links[coedge].other))
            return true;
    return false;
}

bool pl_add_rack(PlSurvey *survey, const GArray *like) {
    const PlPart *part = survey->part;
    int start = pl_ids_get(like, 0), flanks = 0;
    PlVec3 step = pl_survey_is(survey, start, PL_SURFACE_PLANE) ? find_step(survey, like) : pl_vec(0, 0, 0);
    PlVec3 along = pl_survey_orient(survey, pl_vec_unit(step)),
           up = pl_vec_reject(pl_survey_surface(survey, start)->axis, along);
    double lean = pl_vec_length(up);
    if (pl_vec_length(step) == 0 || lean < sin(FLANK_LEANS.low) || lean > sin(FLANK_LEANS.high) ||
        !pl_survey_is_aligned(survey, along))
        return false;
    g_autoptr(GArray) one = g_array_append_vals(pl_id_list_new(), &start, 1);
    Rack rack = {survey, pl_faces_block(part, one, along, pl_vec_unit(up)), pl_vec_length(step), lean};
    g_autoptr(GArray) faces = gather_row(&rack, start, &flanks);
    PlBlock block = pl_faces_block(part, faces, along, pl_vec_unit(up));
    double depth = pl_block_size(&block, PL_UP), module = rack.pitch / PL_PI;
    if (flanks < 2 * PL_LEAST_TEETH || depth < SHALLOWEST_TEETH * rack.pitch)
        return false;

    bool knurl = is_pointed(&rack, start);
    PlFeature *feature =
        pl_reading_add(survey->reading, knurl ? PL_FEATURE_KNURL : PL_FEATURE_TEETH, PL_NONE);
    pl_feature_set_word(feature, PL_PARAM_PROFILE, knurl ? PL_WORD_STRAIGHT : PL_WORD_RACK);
    pl_feature_set_number(
        feature, PL_PARAM_COUNT,
        ceil((pl_block_size(&block, PL_ALONG) - PL_SIZE_SLACK(part->tolerance)) / rack.pitch));
    if (!knurl && asin(lean) >= PL_LEAST_PRESSURE_ANGLE && asin(lean) <= PL_MOST_PRESSURE_ANGLE &&
        depth >= SHALLOWEST_GEAR * module)
        pl_feature_set_number(feature, PL_PARAM_MODULE, module);
    pl_feature_set_number(feature, PL_PARAM_PITCH, rack.pitch);
    pl_block_dimension(&block, PL_ALONG, feature, PL_PARAM_LENGTH);
    pl_block_dimension(&block, PL_ACROSS, feature, PL_PARAM_WIDTH);
    pl_block_dimension(&block, PL_UP, feature, PL_PARAM_DEPTH);
    pl_block_place(&block, feature);
    return pl_survey_propose(survey, feature, faces);
}
