/* The rules that need no more than a feature's own sizes. */
#include "core/base/ids.h"
#include "core/check/checker.h"
#include "core/model/query.h"
#include "core/recognize/sheet/sheet.h"

/* A drill's chuck goes down a bore this many times as wide as the drill. */
#define CHUCK_DIAMETERS 4

static bool is_hole(const PlFeature *feature) {
    return pl_type_info(feature->type)->flags & PL_TYPE_HOLE;
}

void pl_check_bend_radii(PlChecker *checker) {
    double limit = pl_checker_sheet_limit(checker);
    for (guint i = 0; i < checker->reading->bends->len; i++) {
        const PlBendRow *row = &g_array_index(checker->reading->bends, PlBendRow, i);
        if (!pl_checker_is_less(checker, row->inner_radius, limit))
            continue;
        PlVec3 centre = checker->reading->sheet->pieces[row->piece].origin;
        PlVec3 ends[2] = {centre, row->faces[0] == PL_NONE
                                      ? centre
                                      : pl_face_nearest(checker->part, row->faces[0], centre).point};
        PlFinding *finding =
            pl_checker_add_distance(checker, row->feature, PL_NONE, ends, row->inner_radius, limit);
        memcpy(finding->faces, row->faces, sizeof row->faces);
    }
}

void pl_check_flanges(PlChecker *checker) {
    double limit = pl_checker_sheet_limit(checker);
    PL_EACH_FEATURE(id, checker->reading) {
        const PlFeature *flange = pl_reading_feature(checker->reading, id);
        if ((flange->type == PL_FEATURE_FLANGE || flange->type == PL_FEATURE_LIP) &&
            pl_checker_is_less(checker, pl_feature_number(flange, PL_PARAM_LENGTH), limit))
            pl_checker_add_size(checker, flange, PL_PARAM_LENGTH, limit);
    }
}

/* A blind one is drilled anyway. */
void pl_check_small_holes(PlChecker *checker) {
    double limit = pl_checker_sheet_limit(checker);
    PL_EACH_FEATURE(id, checker->reading) {
        const PlFeature *hole = pl_reading_feature(checker->reading, id);
        if (is_hole(hole) && pl_feature_flag(hole, PL_PARAM_THROUGH) &&
            pl_checker_is_less(checker, pl_feature_number(hole, PL_PARAM_DIAMETER), limit))
            pl_checker_add_size(checker, hole, PL_PARAM_DIAMETER, limit);
    }
}

/* How much of a hole's depth lies in the wide steps above it, which are measured from the same mouth. */
static double depth_above(const PlChecker *checker, const PlFeature *hole) {
    double least = CHUCK_DIAMETERS * pl_feature_number(hole, PL_PARAM_DIAMETER);
    for (const PlFeature *step = hole; step->parent != PL_NONE;) {
        step = pl_reading_feature(checker->reading, step->parent);
        if (!is_hole(step) || pl_vec_distance(pl_feature_vector(step, PL_PARAM_POSITION),
                                              pl_feature_vector(hole, PL_PARAM_POSITION)) >
                                  PL_PAIR_SLACK(checker->part->tolerance))
            break;
        if (pl_feature_number(step, PL_PARAM_DIAMETER) >= least)
            return pl_feature_number(step, PL_PARAM_DEPTH);
    }
    return 0;
}

/* Whether each wall of a through hole lies within `reach` of one end, with air between those of the two: the
 * two cheeks of a fork are drilled each from its own side. */
static bool is_drilled_from_both_ends(const PlChecker *checker, const PlFeature *hole, double reach) {
    PlVec3 axis = pl_feature_vector(hole, PL_PARAM_AXIS);
    double top = pl_vec_dot(pl_feature_vector(hole, PL_PARAM_POSITION), axis),
           bottom = top - pl_feature_number(hole, PL_PARAM_DEPTH), lowest = top, highest = bottom;
    PL_EACH_ID(face, hole->faces) {
        PlRange wall = pl_face_reach(checker->part, face, axis);
        if (top - wall.low <= wall.high - bottom)
            lowest = MIN(lowest, wall.low);
        else
            highest = MAX(highest, wall.high);
    }
    return pl_feature_flag(hole, PL_PARAM_THROUGH) && top - lowest <= reach && highest - bottom <= reach &&
           lowest - highest > pl_feature_number(hole, PL_PARAM_DIAMETER);
}

void pl_check_deep_holes(PlChecker *checker) {
    PL_EACH_FEATURE(id, checker->reading) {
        const PlFeature *hole = pl_reading_feature(checker->reading, id);
        if (!is_hole(hole))
            continue;
        double reach = pl_checker_size(checker, checker->rule, pl_feature_number(hole, PL_PARAM_DIAMETER));
        double limit = reach + depth_above(checker, hole);
        if (pl_checker_is_less(checker, limit, pl_feature_number(hole, PL_PARAM_DEPTH)) &&
            !is_drilled_from_both_ends(checker, hole, reach))
            pl_checker_add_size(checker, hole, PL_PARAM_DEPTH, limit);
    }
}

/* Whether its width bounds the cutter. A groove round an axis is turned, and a cut that is open at a side
 * takes any cutter. */
static bool is_confined(const PlFeature *cut) {
    if (cut->type == PL_FEATURE_SLOT)
        return !pl_feature_param(cut, PL_PARAM_DIAMETER) &&
               !pl_feature_has_word(cut, PL_PARAM_PROFILE, PL_WORD_V);
    return cut->type == PL_FEATURE_POCKET && pl_feature_flag(cut, PL_PARAM_CLOSED);
}

/* A slot with an open end can be cut from there as well, if that leaves its other end as it is. */
static double shortest_way_in(const PlFeature *cut) {
    bool from_end = pl_feature_flag(cut, PL_PARAM_THROUGH) &&
                    pl_feature_has_word(cut, PL_PARAM_ENDS, PL_WORD_OPEN) &&
                    !pl_feature_has_word(cut, PL_PARAM_ENDS, PL_WORD_RADIUSED);
    return fmin(pl_feature_number(cut, PL_PARAM_DEPTH),
                from_end ? pl_feature_number(cut, PL_PARAM_LENGTH) : INFINITY);
}

void pl_check_deep_pockets(PlChecker *checker) {
    PL_EACH_FEATURE(id, checker->reading) {
        const PlFeature *cut = pl_reading_feature(checker->reading, id);
        if (!is_confined(cut) || !pl_feature_param(cut, PL_PARAM_DEPTH))
            continue;
        double limit = pl_checker_size(checker, checker->rule, pl_feature_number(cut, PL_PARAM_WIDTH));
        if (pl_checker_is_less(checker, limit, shortest_way_in(cut)))
            pl_checker_add_size(checker, cut, PL_PARAM_DEPTH, limit);
    }
}
