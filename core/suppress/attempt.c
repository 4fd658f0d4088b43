#include "core/suppress/attempt.h"

#include "core/proof/blend.h"

/* A strip's sharp edge adds between these multiples of what it would between flat supports. */
#define LEAST_VOLUME_RATIO 0.3
#define MOST_VOLUME_RATIO 3.0

/* The noise in the kernel's volumes, as a share of the part's. */
#define VOLUME_NOISE 1e-5

/* Plans that one attempt may make, each with a wider scope. */
#define MAX_PLANS 4

/* The work of planning, for each face of the part; and of building, for each of those, and for each new edge
 * that is a spline. */
#define PLANNING_WORK 100
#define FACE_WORK 4e3
#define SPLINE_WORK 2e5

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
            double section = pl_blend_wedge(blend->radius, blend->turn, 1);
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

static double building_work(const PlPlan *plan) {
    double work = FACE_WORK * plan->surfaces.part->n_faces;
    for (guint i = 0; i < plan->edit.edges->len; i++)
        work +=
            g_array_index(plan->edit.edges, PlEditEdge, i).curve.kind == PL_CURVE_SPLINE ? SPLINE_WORK : 0;
    return work;
}

PlAttempt *pl_attempt_new(const PlSubject *subject, const GArray *faces, bool build) {
    PlAttempt *attempt = g_new0(PlAttempt, 1);
    attempt->removed = pl_attempt_find_removed(subject, faces);
    g_autofree bool *dissolved = g_new0(bool, subject->blends->part->n_edges);
    g_autofree bool *unbridged = g_new0(bool, subject->blends->part->n_faces);
    PlScope scope = {attempt->removed, dissolved, unbridged, true};
    g_autoptr(PlPlan) plan = NULL;
    for (int i = 0; i < MAX_PLANS && scope.grown; i++) {
        g_clear_pointer(&plan, pl_plan_free);
        scope.grown = false;
        plan = pl_plan_new(subject, &scope);
        scope.grown &= plan->faults->len > 0;
        attempt->work += plan->work + subject->blends->part->n_faces * PLANNING_WORK;
    }
    attempt->faults = g_array_ref(plan->faults);

    g_autoptr(GArray) faulty = g_array_new(false, false, sizeof(int));
    bool builds = build && plan->faults->len == 0 && faces->len > 0;
    if (!builds) {
        pl_solid_edit(subject->solid, NULL, NULL, NULL);
    } else if (!pl_solid_edit(subject->solid, &plan->edit, faulty, &attempt->volume_change)) {
        for (guint i = 0; i < faulty->len; i++)
            pl_plan_blame_neighbours(plan, PL_FAULT_INVALID, pl_ids_get(faulty, i));
        if (faulty->len == 0)
            pl_plan_add_fault(plan, PL_FAULT_INVALID, NULL, 0);
    } else if (!accounts_for(subject->blends, attempt->removed, attempt->volume_change)) {
        pl_plan_add_fault(plan, PL_FAULT_VOLUME, NULL, 0);
        pl_solid_edit(subject->solid, NULL, NULL, NULL);
    }
    attempt->work += builds ? building_work(plan) : 0;
    return attempt;
}

void pl_attempt_free(PlAttempt *attempt) {
    g_array_unref(attempt->faults);
    g_free(attempt->removed);
    g_free(attempt);
}
