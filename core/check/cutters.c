/* What a round, straight tool can get at. */
#include "core/base/ids.h"
#include "core/check/checker.h"
#include "core/model/query.h"

/* In a corner that turns less, a cutter of 6 mm leaves under 0.05 mm. */
#define LEAST_CORNER PL_RADIANS(20)

/* An edge that is steeper than this to a cutter's end is cut by its side. */
#define STEEP PL_RADIANS(45)

static bool is_sharp_inside(const PlEdge *edge) {
    return edge->convexity == PL_EDGE_CONCAVE && -edge->angle >= LEAST_CORNER;
}

/* Three such edges meet, so one of them is upright from whichever side the cutter comes. */
static bool ends_in_corner(const PlPart *part, int coedge) {
    int next = pl_coedge_next(part, coedge), twin = pl_coedge_twin(part, next);
    if (next == coedge || !is_sharp_inside(pl_coedge_edge(part, next)) ||
        pl_vec_angle(pl_coedge_sample(part, coedge, -1).tangent, pl_coedge_sample(part, next, 0).tangent) <
            LEAST_CORNER)
        return false;
    return is_sharp_inside(pl_coedge_edge(part, pl_coedge_next(part, twin)));
}

/* The longest edge of a cut that no cutter leaves sharp, or PL_NONE. */
static int find_sharp_corner(const PlChecker *checker, const PlFeature *cut) {
    const PlPart *part = checker->part;
    PlVec3 axis = pl_feature_vector(cut, PL_PARAM_AXIS);
    bool from_above = pl_feature_flag(cut, PL_PARAM_CLOSED);
    int found = PL_NONE;
    PL_EACH_ID(face, cut->faces) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            const PlEdge *edge = pl_coedge_edge(part, coedge);
            if (is_sharp_inside(edge) &&
                checker->reading->faces[part->coedges[coedge].neighbour].feature == cut->id &&
                pl_vec_parallel(pl_coedge_sample_at(part, coedge, 0.5).tangent, axis, STEEP) &&
                (from_above || ends_in_corner(part, coedge)) &&
                (found == PL_NONE || edge->length > part->edges[found].length))
                found = part->coedges[coedge].edge;
        }
    }
    return found;
}

static bool is_cut(const PlFeature *feature) {
    return feature->type == PL_FEATURE_POCKET || feature->type == PL_FEATURE_SLOT;
}

void pl_check_inside_corners(PlChecker *checker) {
    PL_EACH_FEATURE(id, checker->reading) {
        const PlFeature *cut = pl_reading_feature(checker->reading, id);
        int edge = is_cut(cut) ? find_sharp_corner(checker, cut) : PL_NONE;
        if (edge != PL_NONE)
            pl_checker_add(checker, id, PL_NONE, pl_edge_sample_at(checker->part, edge, 0.5).point);
    }
}

static bool escapes(const PlPart *part, PlVec3 point, PlVec3 direction) {
    PlHit hit;
    return !pl_part_cast_ray(part, point, direction, 0, INFINITY, PL_NONE, &hit);
}

/* From its middle, out of either end. */
static bool can_be_drilled(const PlChecker *checker, const PlFeature *hole) {
    PlVec3 axis = pl_feature_vector(hole, PL_PARAM_AXIS);
    PlVec3 middle = pl_vec_step(pl_feature_vector(hole, PL_PARAM_POSITION), axis,
                                -fmax(pl_feature_number(hole, PL_PARAM_DEPTH) / 2, 0));
    return escapes(checker->part, middle, axis) || escapes(checker->part, middle, pl_vec_negate(axis));
}

/* Whether any of it is in sight from outside, along its own axes or square to one of its faces. */
static bool can_be_milled(const PlChecker *checker, const PlFeature *cut) {
    PlBlock block =
        pl_block_new(pl_feature_vector(cut, PL_PARAM_LENGTH_AXIS), pl_feature_vector(cut, PL_PARAM_AXIS));
    double clearance = fmin(PL_CHORD_SHARE(pl_feature_number(cut, PL_PARAM_WIDTH)),
                            PL_CHORD_SHARE(pl_feature_number(cut, PL_PARAM_DEPTH)));
    PL_EACH_ID(face, cut->faces) {
        PlNode node = pl_face_interior(checker->part, face);
        PlVec3 point = pl_vec_step(node.point, node.normal, fmax(clearance, checker->part->tolerance));
        for (int i = 0; i < 3; i++)
            if (escapes(checker->part, point, block.axes[i]) ||
                escapes(checker->part, point, pl_vec_negate(block.axes[i])))
                return true;
        if (escapes(checker->part, point, node.normal))
            return true;
    }
    return cut->faces->len == 0;
}

/* A groove in a bore is reached round a corner, by a tool that is made for it. */
static bool has_way_in(const PlChecker *checker, const PlFeature *feature) {
    if (pl_type_info(feature->type)->flags & PL_TYPE_HOLE)
        return can_be_drilled(checker, feature);
    if (is_cut(feature) && !pl_feature_has_word(feature, PL_PARAM_ENDS, PL_WORD_LOOP))
        return can_be_milled(checker, feature);
    return feature->type != PL_FEATURE_VOID;
}

void pl_check_access(PlChecker *checker) {
    PL_EACH_FEATURE(id, checker->reading) {
        const PlFeature *feature = pl_reading_feature(checker->reading, id);
        if (!has_way_in(checker, feature))
            pl_checker_add(checker, id, PL_NONE, pl_checker_place(checker, feature));
    }
}
