#include "core/suppress/attempt.h"

/* A strip's sharp edge adds between these multiples of what it would between flat supports. */
#define LEAST_VOLUME_RATIO 0.3
#define MOST_VOLUME_RATIO 3.0

/* The noise in the kernel's volumes, as a share of the part's. */
#define VOLUME_NOISE 1e-5

/* A chamfer's turn shares at least this much of its rim with the blend that it goes round. */
#define MIN_TURN_SHARE 0.25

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

/* Whether a face exists only because of the removed blend across one of its coedges: it is a corner that the
 * blend ends in, a strip that rolls over it, or a chamfer's turn round it. */
static bool must_follow(const PlSubject *subject, const bool *removed, int coedge) {
    const PlBlends *blends = subject->blends;
    int face = blends->part->coedges[coedge].face;
    const PlBlendFace *blend = &blends->faces[face];
    if (blends->sides[pl_coedge_twin(blends->part, coedge)] >= 0)
        return false;
    if (blend->kind == PL_BLEND_VERTEX)
        return blends->roles[coedge] == PL_ROLE_CROSS || blend->radius == 0;
    return is_chamfer_turn(subject, coedge) ||
           (blend->kind == PL_BLEND_EDGE && rolls_on_removed(blends, removed, face));
}

static bool *find_removed(const PlSubject *subject, const GArray *features) {
    const PlPart *part = subject->blends->part;
    bool *removed = g_new0(bool, part->n_faces);
    g_autoptr(GArray) queue = g_array_new(false, false, sizeof(int));
    for (guint i = 0; i < features->len; i++) {
        const GArray *faces = pl_reading_feature(subject->reading, g_array_index(features, int, i))->faces;
        g_array_append_vals(queue, faces->data, faces->len);
    }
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

/* Whether the removed blends can account for a change of volume. Each strip gives the wedge between its arc
 * and its sharp edge, give or take what happens at its ends. */
static bool accounts_for(const PlBlends *blends, const bool *removed, double change) {
    const PlPart *part = blends->part;
    double low = -VOLUME_NOISE * part->volume, high = -low;
    PL_EACH_FACE(face, part) {
        const PlBlendFace *blend = &blends->faces[face];
        if (!removed[face])
            continue;
        double area = part->faces[face].area, half = blend->turn / 2, least = 0, most = area * sqrt(area);
        if (blend->kind == PL_BLEND_EDGE && half > 0) {
            double section = blend->radius * blend->radius * (tan(half) - half);
            double wedge = section * area / (blend->radius * blend->turn),
                   ends = section * blend->radius * tan(half);
            bool whole = blend->supports[0] != PL_NONE && blend->supports[1] != PL_NONE && !blend->cliff;
            least = (whole ? LEAST_VOLUME_RATIO * wedge : 0) - ends;
            most = whole ? MOST_VOLUME_RATIO * (wedge + ends) : area * blend->radius * MAX(1, tan(half));
        } else if (blend->radius == 0) {
            least = -most;
        }
        low += blend->convex ? least : -most;
        high += blend->convex ? most : -least;
    }
    return change >= low && change <= high;
}

/* Blames the removed faces beside one that the kernel could not make. */
static void blame_neighbours(PlPlan *plan, int faulty) {
    const PlPart *part = plan->surfaces.part;
    g_autoptr(GArray) faces = g_array_new(false, false, sizeof(int));
    for (int coedge = 0; coedge < part->n_coedges; coedge++)
        if (pl_plan_is_rim(plan, coedge) && plan->edit.fates[part->coedges[coedge].face] == faulty)
            g_array_append_val(faces, part->coedges[coedge].neighbour);
    for (guint i = 0; i < plan->strands->len && faces->len == 0; i++) {
        const PlStrand *strand = pl_plan_strand(plan, (int)i);
        if (strand->track && (strand->track->faces[0] == faulty || strand->track->faces[1] == faulty))
            g_array_append_val(faces, strand->blame);
    }
    pl_plan_add_fault(plan, PL_FAULT_INVALID, (int *)(gpointer)faces->data, faces->len);
}

PlAttempt *pl_attempt_new(const PlSubject *subject, const GArray *features, bool build) {
    PlAttempt *attempt = g_new0(PlAttempt, 1);
    attempt->removed = find_removed(subject, features);
    g_autoptr(PlPlan) plan = pl_plan_new(subject->blends, subject->solid, attempt->removed, subject->job);
    attempt->faults = g_array_ref(plan->faults);

    g_autoptr(GArray) faulty = g_array_new(false, false, sizeof(int));
    if (!build || plan->faults->len > 0 || features->len == 0) {
        pl_solid_edit(subject->solid, NULL, NULL, NULL);
    } else if (!pl_solid_edit(subject->solid, &plan->edit, faulty, &attempt->volume_change)) {
        for (guint i = 0; i < faulty->len; i++)
            blame_neighbours(plan, g_array_index(faulty, int, i));
        if (faulty->len == 0)
            pl_plan_add_fault(plan, PL_FAULT_INVALID, NULL, 0);
    } else if (!accounts_for(subject->blends, attempt->removed, attempt->volume_change)) {
        pl_plan_add_fault(plan, PL_FAULT_VOLUME, NULL, 0);
        pl_solid_edit(subject->solid, NULL, NULL, NULL);
    }
    return attempt;
}

void pl_attempt_free(PlAttempt *attempt) {
    g_array_unref(attempt->faults);
    g_free(attempt->removed);
    g_free(attempt);
}
