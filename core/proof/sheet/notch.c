/* What is cut from a wall's outline: a notch where a bend ends, or the round on a corner. */
#include "core/model/query.h"
#include "core/proof/sheet/skin.h"

/* The rectangle that a notch is said to fill, on the skin of its wall. */
typedef struct {
    PlVec3 corner, axes[2];
    double sizes[2];
    bool reached[2][2]; /* by axis, its two sides */
    bool at_bend;
} Frame;

static bool frame_holds(const PlClaim *claim, Frame *frame, PlVec3 point, double room) {
    double at[2];
    for (int i = 0; i < 2; i++) {
        at[i] = pl_vec_dot(pl_vec_sub(point, frame->corner), frame->axes[i]);
        if (at[i] < -claim->slack || at[i] > frame->sizes[i] + claim->slack)
            return false;
    }
    for (int i = 0; i < 2; i++) {
        frame->reached[i][0] |= at[i] <= room;
        frame->reached[i][1] |= at[i] >= frame->sizes[i] - room;
    }
    return true;
}

static void meet_edges(const PlClaim *claim, Frame *frame, int face) {
    const PlPart *part = claim->part;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        PlVec3 start = part->vertices[edge->vertices[0]];
        if (pl_vec_distance(start, frame->corner) > edge->length + frame->sizes[0] + frame->sizes[1])
            continue;
        bool bends = pl_claim_side(claim, part->coedges[coedge].neighbour) != PL_SIDE_NONE;
        double room = claim->slack + pl_edge_sag(part, part->coedges[coedge].edge);
        PL_EACH_IN_SPAN(sample, edge->samples)
            frame->at_bend |= frame_holds(claim, frame, part->samples[sample].point, room) && bends;
    }
}

static const char *prove_frame(const PlClaim *claim) {
    const PlMark *width = pl_claim_mark(claim, PL_PARAM_WIDTH), *depth = pl_claim_mark(claim, PL_PARAM_DEPTH);
    if (!width || !depth || claim->feature->parent == PL_NONE)
        return "it has no size";
    Frame frame = {width->points[0],
                   {pl_mark_direction(width), pl_mark_direction(depth)},
                   {pl_claim_number(claim, PL_PARAM_WIDTH), pl_claim_number(claim, PL_PARAM_DEPTH)}};
    if (fmin(frame.sizes[0], frame.sizes[1]) <= claim->slack)
        return "it has no size";
    PL_EACH_ID(face, pl_reading_feature(claim->reading, claim->feature->parent)->faces)
        if (pl_claim_side(claim, face) == PL_SIDE_TOP &&
            pl_claim_surface(claim, face)->kind != PL_SURFACE_FREEFORM &&
            fabs(pl_surface_distance(pl_claim_surface(claim, face), frame.corner)) <=
                claim->reading->thickness)
            meet_edges(claim, &frame, face);
    if (!frame.reached[0][0] || !frame.reached[0][1] || !frame.reached[1][0] || !frame.reached[1][1])
        return "its edges do not reach its width and depth";
    if (!frame.at_bend)
        return "no bend ends at it";
    PlVec3 middle = pl_vec_step(pl_vec_step(frame.corner, frame.axes[0], frame.sizes[0] / 2), frame.axes[1],
                                frame.sizes[1] / 2);
    if (!pl_claim_states(claim, PL_PARAM_RADIUS) &&
        pl_axis_distance(claim->position, claim->axis, middle) > claim->slack)
        return "it lies elsewhere";
    return NULL;
}

static bool has_arc(const PlClaim *claim) {
    g_autoptr(GArray) borders = pl_claim_list_borders(claim);
    PL_EACH_ID(border, borders) {
        const PlCurve *curve = &pl_coedge_edge(claim->part, border)->curve;
        if (curve->kind == PL_CURVE_CIRCLE && pl_claim_allows(claim, PL_PARAM_RADIUS, curve->radius, 0) &&
            pl_axis_distance(claim->position, claim->axis, curve->origin) <= claim->slack)
            return true;
    }
    return false;
}

/* Whether the point lies in the metal, and not just on it. */
static bool is_buried(const PlClaim *claim, PlVec3 point) {
    PlHit hit;
    return !pl_part_nearest(claim->part, point, claim->slack, &hit) && pl_part_contains(claim->part, point);
}

const char *pl_prove_notch(const PlClaim *claim) {
    if (pl_claim_states(claim, PL_PARAM_RADIUS) && !has_arc(claim))
        return "no arc round its position has the radius";
    const char *flaw =
        pl_feature_has_word(claim->feature, PL_PARAM_SHAPE, PL_WORD_ROUND) ? NULL : prove_frame(claim);
    return flaw ? flaw : is_buried(claim, claim->position) ? "its middle is metal" : NULL;
}

/* It lies where the tangents at the ends of its edge meet, or on the tip of a lug. */
static bool is_at_sharp(const PlClaim *claim, int border) {
    const PlPart *part = claim->part;
    const PlSurface *round = pl_claim_surface(claim, part->coedges[border].neighbour);
    bool flat = pl_coedge_edge(part, border)->curve.kind == PL_CURVE_CIRCLE;
    double room = claim->slack + (flat ? 0 : PL_ROUGH_SHARE * (round->radius + claim->reading->thickness));
    bool meets = true;
    for (int end = 0; end < 2; end++) {
        PlSample sample = pl_coedge_sample(part, border, -end);
        meets &= fabs(pl_vec_dot(pl_vec_sub(claim->position, sample.point), sample.normals[1])) <= room;
    }
    return meets || pl_axis_distance(claim->position, claim->axis,
                                     pl_coedge_sample_at(part, border, 0.5).point) <= room;
}

const char *pl_prove_corner(const PlClaim *claim) {
    PL_EACH_ID(face, claim->feature->faces) {
        const PlSurface *surface = pl_claim_surface(claim, face);
        if (surface->kind != PL_SURFACE_CYLINDER || surface->hollow ||
            !pl_claim_allows(claim, PL_PARAM_RADIUS, surface->radius, 0))
            return "it is no convex round of the radius";
    }
    g_autoptr(GArray) borders = pl_claim_list_borders(claim);
    PL_EACH_ID(border, borders)
        if (is_at_sharp(claim, border))
            return NULL;
    return "the sharp corner lies elsewhere";
}
