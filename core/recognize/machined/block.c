/* The sizes of a cut or a boss whose faces are known. */
#include "core/recognize/machined/cut.h"

enum {
    MOST_FRAMES = 24 /* directions that are tried for the side of a block */
};

static GArray *list_free(const PlSurvey *survey, const GArray *faces) {
    GArray *free = pl_id_list_new();
    PL_EACH_ID(face, faces)
        if (pl_survey_is_free(survey, face))
            pl_ids_add(free, face);
    return free;
}

static PlPrism measure_prism(const PlSurvey *survey, const PlCut *cut) {
    g_autoptr(GArray) walls = list_free(survey, cut->walls);
    g_autoptr(GArray) floors = list_free(survey, cut->floors);
    return pl_prism_new(survey->reading, walls->len > 0 || !cut->metal ? walls : cut->walls, floors,
                        cut->axis, cut->metal);
}

PlBlock pl_cut_block_along(const PlSurvey *survey, const PlCut *cut, PlVec3 along) {
    g_auto(PlPrism) prism = measure_prism(survey, cut);
    return pl_prism_block(&prism, along);
}

static void add_frame(const PlSurvey *survey, GArray *frames, PlVec3 along) {
    along = pl_vec_unit(along);
    for (guint i = 0; i < frames->len; i++) {
        PlVec3 known = g_array_index(frames, PlVec3, i);
        if (pl_vec_parallel(known, along, survey->square) || fabs(pl_vec_dot(known, along)) <= survey->square)
            return;
    }
    if (frames->len < MOST_FRAMES)
        g_array_append_val(frames, along);
}

/* The directions of the largest flat walls, and of the stock that an open cut ends at. With none, those of
 * the stock, and the ways between the walls. */
static GArray *list_frames(const PlSurvey *survey, const PlCut *cut) {
    const PlFace *faces = survey->part->faces;
    g_autoptr(GArray) walls = g_array_copy(cut->walls);
    pl_survey_sort(survey, walls);
    GArray *frames = g_array_new(false, false, sizeof(PlVec3));
    PL_EACH_ID(wall, walls)
        if (pl_survey_is(survey, wall, PL_SURFACE_PLANE) &&
            !pl_vec_parallel(faces[wall].surface.axis, cut->axis, PL_SMOOTH_ANGLE))
            add_frame(survey, frames, pl_vec_cross(cut->axis, faces[wall].surface.axis));
    for (int i = 0; i < 3 && !cut->closed && !cut->metal; i++)
        if (fabs(pl_vec_dot(survey->stock.axes[i], cut->axis)) <= survey->square)
            add_frame(survey, frames, survey->stock.axes[i]);
    if (frames->len > 0)
        return frames;

    add_frame(
        survey, frames,
        pl_vec_reject(survey->stock.axes[pl_vec_parallel(survey->stock.axes[0], cut->axis, 0.5)], cut->axis));
    PlVec3 first = faces[pl_ids_get(walls, 0)].centroid;
    PlVec3 facing = pl_vec_reject(pl_facing(survey, pl_ids_get(walls, 0)), cut->axis);
    if (pl_vec_length(facing) > 0.5)
        add_frame(survey, frames, facing);
    PL_EACH_ID(wall, walls)
        if (pl_axis_distance(first, cut->axis, faces[wall].centroid) >
            PL_CLEAR_MARGIN(survey->part->tolerance))
            add_frame(survey, frames, pl_axis_spoke(first, cut->axis, faces[wall].centroid));
    return frames;
}

PlBlock pl_cut_block(const PlSurvey *survey, const PlCut *cut) {
    g_autoptr(GArray) frames = list_frames(survey, cut);
    g_auto(PlPrism) prism = measure_prism(survey, cut);
    double tolerance = survey->part->tolerance;
    PlBlock best = pl_block_new(cut->axis, cut->axis);
    PlVec3 centres = {0, 0, 0};
    int ties = 0;
    for (guint i = 0; i < frames->len; i++) {
        PlBlock block = pl_prism_block(&prism, g_array_index(frames, PlVec3, i));
        if (pl_block_size(&block, PL_ACROSS) > pl_block_size(&block, PL_ALONG) + tolerance)
            block = pl_prism_block(&prism, block.axes[PL_ACROSS]);
        double length = pl_block_size(&block, PL_ALONG), width = pl_block_size(&block, PL_ACROSS);
        double larger = length * width - pl_block_size(&best, PL_ALONG) * pl_block_size(&best, PL_ACROSS);
        double wider = width - pl_block_size(&best, PL_ACROSS);
        bool as_large = ties > 0 && fabs(larger) <= tolerance * length;
        if (ties == 0 || (as_large ? wider < -tolerance : larger < 0)) {
            best = block;
            centres = pl_vec(0, 0, 0);
            ties = 0;
        } else if (!as_large || wider > tolerance) {
            continue;
        }
        centres = pl_vec_add(centres, pl_block_point(&block, 0.5, 0.5, 0));
        ties++;
    }

    /* Equal blocks round a regular shape differ in their centres, so the mean of those is the shape's own. */
    PlVec3 shift = pl_vec_sub(pl_vec_scale(centres, 1.0 / ties), pl_block_point(&best, 0.5, 0.5, 0));
    for (int i = PL_ALONG; i <= PL_ACROSS; i++) {
        best.low[i] += pl_vec_dot(shift, best.axes[i]);
        best.high[i] += pl_vec_dot(shift, best.axes[i]);
    }
    return best;
}

/* Sets the smallest fillet radius between the walls, and between walls and floor. */
static void set_radii(PlSurvey *survey, const PlCut *cut, PlFeature *feature) {
    g_auto(PlWalk) walk = pl_walk_begin(cut->walls);
    for (int pass = 0; pass < 2; pass++) {
        double least = INFINITY;
        PL_EACH_ID(face, pass == 0 ? cut->walls : cut->floors) {
            if (survey->reading->faces[face].feature != feature->id)
                continue;
            PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
                const PlLink *link = &survey->links[coedge];
                if (link->sense == PL_EDGE_CONCAVE && link->via != PL_NONE &&
                    survey->reading->faces[link->via].face_class == PL_CLASS_BLEND &&
                    link->via == survey->part->coedges[coedge].neighbour &&
                    !survey->blends->faces[link->via].variable && pl_walk_visited(&walk, link->other))
                    least = fmin(least, survey->blends->faces[link->via].radius);
            }
        }
        if (isfinite(least))
            pl_feature_set_number(feature, pass == 0 ? PL_PARAM_ORTHOGONAL_RADIUS : PL_PARAM_PLANAR_RADIUS,
                                  least);
    }
}

/* Sets the slope, when the walls have one in common. */
static void set_slope(const PlSurvey *survey, const PlCut *cut, PlFeature *feature) {
    PlRange all = {1, -1};
    PL_EACH_ID(wall, cut->walls)
        all = pl_range_union(all, pl_lean(survey, wall, cut->axis));
    double lean = (all.low + all.high) / 2;
    if (all.high - all.low <= PL_PAIR_SLACK(survey->square) && fabs(lean) > survey->square)
        pl_feature_set_number(feature, PL_PARAM_SLOPE, PL_DEGREES(asin(lean)));
}

PlFeature *pl_cut_add(PlSurvey *survey, const PlCut *cut, PlFeatureType type) {
    PlFeature *feature = pl_reading_add(survey->reading, type, PL_NONE);
    PlWord closed_form = cut->floors->len > 0 || cut->pointed ? PL_WORD_DEPRESSION : PL_WORD_PASSAGE;
    pl_survey_claim(survey, feature, cut->floors, PL_CLASS_FLOOR);
    pl_survey_claim(survey, feature, cut->walls, PL_CLASS_WALL);
    pl_feature_set_word(feature, PL_PARAM_FORM,
                        cut->metal    ? PL_WORD_PROTRUSION
                        : cut->closed ? closed_form
                                      : PL_WORD_SLOT);
    set_radii(survey, cut, feature);
    set_slope(survey, cut, feature);
    return feature;
}
