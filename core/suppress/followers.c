/* The faces that go with the chosen blends, because they exist only through them. */
#include "core/suppress/attempt.h"

#include "core/base/ids.h"

/* A chamfer's turn shares at least this much of its rim with the blend that it goes round. */
#define MIN_TURN_SHARE 0.25

/* The cap of a strip covers at most this many squares of its radius. */
#define MAX_CAP_SQUARES 2.0

/* Whether a strip rolls over removed blends along the whole of one side. */
static bool rolls_on_removed(const PlBlends *blends, const bool *removed, int face) {
    const PlPart *part = blends->part;
    bool rolls[2] = {false, false}, rests[2] = {false, false};
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int side = (int)blends->sides[coedge];
        if (side >= 0) {
            bool over =
                removed[part->coedges[coedge].neighbour] && blends->sides[pl_coedge_twin(part, coedge)] < 0;
            (over ? rolls : rests)[side] = true;
        }
    }
    return (rolls[0] && !rests[0]) || (rolls[1] && !rests[1]);
}

/* Whether a face is the short turn in which a chamfer follows a blend, across one of its coedges. */
static bool is_chamfer_turn(const PlSubject *subject, int coedge) {
    const PlBlends *blends = subject->blends;
    const PlPart *part = blends->part;
    const PlCoedge *use = &part->coedges[coedge];
    PlSurfaceKind kind = part->faces[use->face].surface.kind;
    int twin = pl_coedge_twin(part, coedge);
    return (kind == PL_SURFACE_CONE || kind == PL_SURFACE_FREEFORM) &&
           subject->reading->faces[use->face].face_class == PL_CLASS_CHAMFER &&
           blends->roles[twin] == PL_ROLE_END && blends->sides[pl_coedge_next(part, twin)] >= 0 &&
           blends->sides[pl_coedge_previous(part, twin)] >= 0 &&
           pl_coedge_edge(part, coedge)->length >= MIN_TURN_SHARE * pl_loop_length(part, use->loop);
}

static bool is_on_support(const PlBlends *blends, int strip, int face) {
    const PlPart *part = blends->part;
    PL_EACH_FACE_COEDGE(coedge, part, strip) {
        int support = part->coedges[coedge].neighbour;
        if (blends->sides[coedge] >= 0 &&
            (support == face ||
             pl_surface_same(&part->faces[support].surface, &part->faces[face].surface,
                             part->faces[strip].centroid, part->tolerance, part->angle_tolerance)))
            return true;
    }
    return false;
}

/* Whether a face only closes the gap between the end of a strip, across one of its coedges, and the sharp
 * edge that goes on from there. */
static bool is_cap(const PlBlends *blends, const bool *removed, int coedge) {
    const PlPart *part = blends->part;
    int face = part->coedges[coedge].face, strip = part->coedges[coedge].neighbour;
    const PlBlendFace *blend = &blends->faces[strip];
    PlConvexity sense = blend->convex ? PL_EDGE_CONVEX : PL_EDGE_CONCAVE;
    bool cap = blend->kind == PL_BLEND_EDGE && part->faces[face].loops.count == 1 &&
               pl_coedge_edge(part, coedge)->convexity != sense &&
               part->faces[face].area <= MAX_CAP_SQUARES * blend->max_radius * blend->max_radius,
         rests = false;
    for (int i = 0; cap && i < part->faces[face].coedges.count; i++) {
        int side = part->faces[face].coedges.first + i, other = part->coedges[side].neighbour;
        cap = removed[other] ||
              (pl_coedge_edge(part, side)->convexity == sense && is_on_support(blends, strip, other));
        rests |= !removed[other];
    }
    return cap && rests;
}

/* Whether a face exists only because of the removed blend across one of its coedges: it is a corner that the
 * blend ends in, a strip that rolls over it, a chamfer's turn round it, or its cap. */
static bool must_follow(const PlSubject *subject, const bool *removed, int coedge) {
    const PlBlends *blends = subject->blends;
    int face = blends->part->coedges[coedge].face;
    const PlBlendFace *blend = &blends->faces[face];
    if (blends->sides[pl_coedge_twin(blends->part, coedge)] >= 0)
        return false;
    if (blend->kind == PL_BLEND_VERTEX)
        return blends->roles[coedge] == PL_ROLE_CROSS || blend->radius == 0;
    return is_chamfer_turn(subject, coedge) || is_cap(blends, removed, coedge) ||
           (blend->kind == PL_BLEND_EDGE && rolls_on_removed(blends, removed, face));
}

bool *pl_attempt_find_removed(const PlSubject *subject, const GArray *faces) {
    const PlPart *part = subject->blends->part;
    bool *removed = g_new0(bool, part->n_faces);
    g_autoptr(GArray) queue = g_array_append_vals(pl_id_list_new(), faces->data, faces->len);
    for (guint i = 0; i < queue->len; i++)
        removed[g_array_index(queue, int, i)] = true;
    for (guint i = 0; i < queue->len; i++)
        PL_EACH_FACE_COEDGE(coedge, part, g_array_index(queue, int, i)) {
            int next = part->coedges[coedge].neighbour;
            if (!removed[next] && must_follow(subject, removed, pl_coedge_twin(part, coedge))) {
                removed[next] = true;
                g_array_append_val(queue, next);
            }
        }
    return removed;
}
