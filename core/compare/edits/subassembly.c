/* An assembly moved as one if its parts kept their distances from each other. Its own placement says nothing,
 * since some systems write it into the parts'. */
#include "core/compare/edits/edits.h"
#include "core/compare/shape/gauge.h"

/* A use of a part in the old file. */
typedef struct {
    PlVec3 places[2];
    double tolerance;
    bool moved, gone;
} Leaf;

static Leaf *list_leaves(const PlComparison *comparison) {
    const PlModel *model = comparison->documents[PL_OLD]->model;
    Leaf *leaves = g_new0(Leaf, model->occurrences->len);
    g_autofree Leaf *parts = g_new0(Leaf, model->parts->len);
    for (int i = 0; i < (int)comparison->parts->len; i++) {
        const PlPartComparison *part = pl_comparison_part(comparison, i);
        if (part->parts[PL_OLD] == PL_NONE)
            continue;
        parts[part->parts[PL_OLD]] = (Leaf){{pl_part_centre(part->readings[PL_OLD]->part)},
                                            part->tolerance,
                                            .gone = part->parts[PL_NEW] == PL_NONE};
        for (int k = 0; k < (int)part->changes->len; k++) {
            const PlChange *change = pl_part_comparison_change(part, k);
            if (change->occurrences[PL_OLD] != PL_NONE)
                leaves[change->occurrences[PL_OLD]] = (Leaf){.places[PL_NEW] = change->shift,
                                                             .moved = change->kind == PL_CHANGE_PLACEMENT,
                                                             .gone = change->kind != PL_CHANGE_PLACEMENT};
        }
    }
    for (int id = 0; id < (int)model->occurrences->len; id++) {
        const PlOccurrence *use = pl_model_occurrence(model, id);
        Leaf *leaf = &leaves[id];
        leaf->gone |= use->part == PL_NONE || parts[use->part].gone;
        if (leaf->gone)
            continue;
        leaf->tolerance = parts[use->part].tolerance;
        leaf->places[PL_OLD] = pl_transform_point(&use->placement, parts[use->part].places[PL_OLD]);
        leaf->places[PL_NEW] = pl_vec_add(leaf->places[PL_OLD], leaf->places[PL_NEW]);
    }
    return leaves;
}

/* Distances from three of them fix the rest. One that stayed is on the axis of a turn, which most cannot be.
 */
static bool moved_as_one(const GPtrArray *members) {
    guint moved = 0;
    for (guint i = 0; i < members->len; i++) {
        const Leaf *leaf = members->pdata[i];
        moved += leaf->moved;
        for (guint k = 0; k < 3; k++) {
            const Leaf *other = members->pdata[k * (members->len - 1) / 2];
            if (fabs(pl_vec_distance(leaf->places[PL_OLD], other->places[PL_OLD]) -
                     pl_vec_distance(leaf->places[PL_NEW], other->places[PL_NEW])) >
                PL_SIZE_SLACK(fmax(leaf->tolerance, other->tolerance)))
                return false;
        }
    }
    return moved >= 2 && 2 * moved > members->len;
}

int *pl_edits_find_subassemblies(const PlComparison *comparison) {
    const PlModel *model = comparison->documents[PL_OLD]->model;
    int count = (int)model->occurrences->len;
    g_autofree Leaf *leaves = list_leaves(comparison);
    g_autoptr(GPtrArray) members = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    for (int id = 0; id < count; id++) {
        g_ptr_array_add(members, g_ptr_array_new());
        for (int above = pl_model_occurrence(model, id)->parent; !leaves[id].gone && above != PL_NONE;
             above = pl_model_occurrence(model, above)->parent)
            g_ptr_array_add(members->pdata[above], &leaves[id]);
    }
    int *assemblies = g_new0(int, count);
    for (int id = 0; id < count; id++) {
        int parent = pl_model_occurrence(model, id)->parent;
        assemblies[id] = parent == PL_NONE ? PL_NONE : assemblies[parent];
        if (assemblies[id] == PL_NONE && moved_as_one(members->pdata[id]))
            assemblies[id] = id;
    }
    return assemblies;
}
