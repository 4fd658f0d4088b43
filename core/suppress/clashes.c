/* Continued faces must not pass through faces that the edit leaves alone, such as the wall of a hole that
 * runs under a fillet. The kernel checks each face by itself and would not notice. */
#include "core/base/sets.h"
#include "core/model/query.h"
#include "core/model/query/rib.h"
#include "core/suppress/plan.h"

/* Rays run along each strip in this many lanes, from its spring edge to the sharp edge, and at least this
 * many ribs guide them. */
#define LANES 4
#define MIN_RIBS 8

/* A ray passes through at most this many faces of the edit itself. */
#define MAX_PASSES 16

/* Stands for a face that borders on the region of a removed one, and so changes with it. */
static gpointer border_key(const PlPlan *plan, int removed, int face) {
    return GSIZE_TO_POINTER((gsize)pl_sets_find(plan->regions, removed) * plan->surfaces.part->n_faces +
                            face + 1);
}

static bool is_blocked(const PlPlan *plan, GHashTable *borders, int removed, PlVec3 from, PlVec3 to) {
    const PlPart *part = plan->surfaces.part;
    PlVec3 direction = pl_vec_unit(pl_vec_sub(to, from));
    double length = pl_vec_distance(from, to) - part->tolerance;
    PlHit hit = {.face = PL_NONE};
    for (int i = 0; i < MAX_PASSES && pl_part_cast_ray(part, from, direction, hit.distance + part->tolerance,
                                                       length, hit.face, &hit);
         i++)
        if (!plan->removed[hit.face] && !g_hash_table_contains(borders, border_key(plan, removed, hit.face)))
            return true;
    return false;
}

/* Sweeps the part of a support that takes the place of a strip. */
static bool is_spring_blocked(const PlPlan *plan, GHashTable *borders, int spring) {
    const PlPart *part = plan->surfaces.part;
    int support = part->coedges[spring].neighbour,
        ribs = MAX(MIN_RIBS, pl_coedge_edge(part, spring)->samples.count);
    PlVec3 before[LANES];
    bool running = false;
    for (int i = 0; i <= ribs; i++) {
        PlRib rib;
        double fraction = CLAMP((double)i / ribs, 0.01, 0.99);
        if (!pl_rib_find(part, spring, fraction, &rib) ||
            plan->blends->roles[rib.coedges[1]] != PL_ROLE_SPRING) {
            running = false;
            continue;
        }
        int far = part->coedges[rib.coedges[1]].neighbour;
        PlVec3 apex = pl_vec_lerp(rib.ends[0].point, rib.ends[1].point, 0.5);
        bool meets = !plan->removed[far] && pl_surfaces_settle(&plan->surfaces, support, far, &apex);
        for (int lane = 0; lane < LANES && meets; lane++) {
            PlVec3 point = pl_vec_lerp(rib.ends[0].point, apex, (lane + 1.0) / LANES);
            point = pl_surfaces_foot(&plan->surfaces, support, point).point;
            if (running && is_blocked(plan, borders, part->coedges[spring].face, before[lane], point))
                return true;
            before[lane] = point;
        }
        running = meets;
    }
    return false;
}

void pl_plan_find_clashes(PlPlan *plan) {
    const PlPart *part = plan->surfaces.part;
    g_autoptr(GHashTable) borders = g_hash_table_new(NULL, NULL);
    for (int coedge = 0; coedge < part->n_coedges; coedge++)
        if (pl_plan_is_rim(plan, coedge))
            g_hash_table_add(borders,
                             border_key(plan, part->coedges[coedge].neighbour, part->coedges[coedge].face));

    PL_EACH_FACE(face, part) {
        bool blocked = false;
        PL_EACH_FACE_COEDGE(coedge, part, face)
            blocked = blocked || (plan->blends->roles[coedge] == PL_ROLE_SPRING &&
                                  pl_plan_is_rim(plan, pl_coedge_twin(part, coedge)) &&
                                  is_spring_blocked(plan, borders, coedge));
        if (blocked)
            pl_plan_add_fault(plan, PL_FAULT_CLASH, &face, 1);
    }
}
