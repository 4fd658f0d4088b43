/* The sharp edges may leave nothing of a small face at the end of a blend, such as the run-out of a chamfer.
 * It then existed only through the blend, and goes with it in the next plan. No feature is lost in this way.
 */
#include "core/suppress/plan.h"

/* The length of half a circle of unit radius, as its chords give it. */
#define HALF_CIRCLE 3.1

/* What is left of a face's boundary. */
typedef struct {
    int count;
    bool encloses;
    PlCurve first;
} Remains;

/* One or two edges on the same line or circle enclose nothing, unless they go all round. */
static void add_remains(Remains *remains, PlCurve curve, double length, double tolerance) {
    remains->first = remains->count++ == 0 ? curve : remains->first;
    remains->encloses |= remains->count > 2 || curve.kind == PL_CURVE_SPLINE ||
                         curve.kind != remains->first.kind ||
                         (curve.kind == PL_CURVE_CIRCLE &&
                          (length >= HALF_CIRCLE * curve.radius ||
                           pl_vec_distance(curve.origin, remains->first.origin) > tolerance ||
                           !pl_vec_parallel(curve.axis, remains->first.axis, PL_ANGLE_TOLERANCE)));
}

static double length_of(const PlSolidEdit *edit, const PlEditEdge *edge) {
    const PlVec3 *points = &g_array_index(edit->points, PlVec3, edge->points.first);
    double length = 0;
    for (int i = 1; i < edge->points.count; i++)
        length += pl_vec_distance(points[i - 1], points[i]);
    return length;
}

/* The area of a removed face, or of the largest that goes with it, if the coedge is on its outer rim. */
static double removed_area(const PlPlan *plan, int coedge) {
    const PlPart *part = plan->surfaces.part;
    int face = part->coedges[coedge].face;
    if (!plan->removed[face] || !part->loops[part->coedges[coedge].loop].outer)
        return 0;
    double largest = part->faces[face].area;
    PL_EACH_FACE_COEDGE(side, part, face)
        if (plan->removed[part->coedges[side].neighbour])
            largest = MAX(largest, part->faces[part->coedges[side].neighbour].area);
    return largest;
}

/* Whether a face is smaller than the blends on whose rim it lies, and its feature would outlast it. */
static bool is_dispensable(const PlPlan *plan, int face) {
    const PlPart *part = plan->surfaces.part;
    const PlFaceLabel *label = &plan->reading->faces[face];
    bool small = false, minor = label->feature == PL_NONE || label->face_class == PL_CLASS_CHAMFER;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int other = part->coedges[coedge].neighbour;
        small |= removed_area(plan, pl_coedge_twin(part, coedge)) > part->faces[face].area;
        minor |= !plan->removed[other] && part->faces[other].area > part->faces[face].area &&
                 plan->reading->faces[other].feature == label->feature;
    }
    return small && minor;
}

void pl_plan_find_scraps(PlPlan *plan) {
    const PlPart *part = plan->surfaces.part;
    const PlSolidEdit *edit = &plan->edit;
    g_autofree Remains *remains = g_new0(Remains, part->n_faces + plan->surfaces.walls->len);
    for (int side = 0; side < 2; side++) {
        for (guint i = 0; i < edit->edges->len; i++) {
            const PlEditEdge *edge = &g_array_index(edit->edges, PlEditEdge, i);
            add_remains(&remains[edit->fates[edge->faces[side]]], edge->curve, length_of(edit, edge),
                        part->tolerance);
        }
        PL_EACH_EDGE(id, part)
            if (!edit->dropped[id])
                add_remains(&remains[edit->fates[part->edges[id].faces[side]]], part->edges[id].curve,
                            part->edges[id].length, part->tolerance);
    }

    for (int id = 0; id < (int)plan->strands->len; id++) {
        const PlStrand *strand = pl_plan_strand(plan, id);
        int wall = strand->track ? MAX(strand->track->faces[0], strand->track->faces[1]) : PL_NONE;
        if (wall >= part->n_faces && !remains[edit->fates[wall]].encloses) {
            pl_plan_add_fault(plan, PL_FAULT_EDGE_LOST, &strand->blame, 1);
            pl_scope_add(plan->scope, &plan->scope->unbridged[strand->blame]);
        }
    }

    g_autoptr(GArray) scraps = pl_id_list_new();
    PL_EACH_FACE(face, part)
        if (edit->fates[face] == face && !remains[face].encloses && part->faces[face].coedges.count > 0) {
            pl_plan_blame_neighbours(plan, PL_FAULT_EDGE_LOST, face);
            if (is_dispensable(plan, face))
                pl_ids_add(scraps, face);
        }
    PL_EACH_ID(face, scraps)
        pl_scope_add(plan->scope, &plan->scope->removed[face]);
}
