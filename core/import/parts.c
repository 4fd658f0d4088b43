#include "core/import/parts.h"

#include "core/base/i18n.h"
#include "core/model/shells.h"

/* The share of a volume that cracks between triangles may leave in doubt. */
#define CRACK_SHARE 0.02

/* Healing can leave faces whose loops fit together while their triangles face opposite ways. Triangles that
 * truly bound a solid give the same volume along any direction, and nothing across it. */
static bool bounds_its_volume(const PlPart *part) {
    PlVec3 centre = pl_box_centre(part->box), moments[3] = {{0}};
    for (int i = 0; i < part->n_triangles; i++) {
        const int *ids = part->triangles[i].nodes;
        PlVec3 a = part->nodes[ids[0]].point, b = part->nodes[ids[1]].point, c = part->nodes[ids[2]].point;
        PlVec3 area = pl_vec_scale(pl_vec_cross(pl_vec_sub(b, a), pl_vec_sub(c, a)), 0.5);
        PlVec3 arm = pl_vec_sub(pl_vec_scale(pl_vec_add(pl_vec_add(a, b), c), 1.0 / 3), centre);
        moments[0] = pl_vec_step(moments[0], area, arm.x);
        moments[1] = pl_vec_step(moments[1], area, arm.y);
        moments[2] = pl_vec_step(moments[2], area, arm.z);
    }
    double volume = (moments[0].x + moments[1].y + moments[2].z) / 3;
    PlVec3 misses = {pl_vec_distance(moments[0], pl_vec(volume, 0, 0)),
                     pl_vec_distance(moments[1], pl_vec(0, volume, 0)),
                     pl_vec_distance(moments[2], pl_vec(0, 0, volume))};
    return pl_vec_length(misses) <= CRACK_SHARE * volume;
}

/* Faces that lie on each other close, and hold nothing. */
static bool is_sound(const PlPart *part, bool loose) {
    return pl_part_validate(part, NULL) &&
           (part->closed ? part->volume > PL_NEGLIGIBLE(part->tolerance) * part->area &&
                               (!part->healed || bounds_its_volume(part))
                         : loose);
}

/* The one that a lost face most likely belonged to. */
static PlPart *first_open(const GPtrArray *parts) {
    for (guint i = 0; i < parts->len; i++)
        if (!((PlPart *)parts->pdata[i])->closed)
            return parts->pdata[i];
    return parts->pdata[0];
}

GPtrArray *pl_parts_from_draft(PlDraft *draft, PlDraftFlags flags, int n_lost, bool *sound) {
    bool loose = flags & PL_DRAFT_LOOSE;
    n_lost += pl_draft_drop_bare_faces(draft);
    GPtrArray *parts = g_ptr_array_new_with_free_func((GDestroyNotify)pl_part_unref);
    g_autoptr(GPtrArray) shells = loose ? pl_draft_split_shells(draft) : NULL;
    for (guint i = 0; shells && i < shells->len; i++)
        g_ptr_array_add(parts, pl_draft_build(shells->pdata[i]));
    if (!loose && draft->faces->len > 0)
        g_ptr_array_add(parts, pl_draft_build_solid(draft));
    if (n_lost > 0 && parts->len > 0)
        g_ptr_array_add(
            first_open(parts)->warnings,
            g_strdup_printf(pl_ngettext("%d face is too damaged to draw, and is left out.",
                                        "%d faces are too damaged to draw, and are left out.", n_lost),
                            n_lost));
    *sound = n_lost == 0 && parts->len > 0;
    for (guint i = 0; i < parts->len; i++) {
        PlPart *part = parts->pdata[i];
        part->healed = flags & PL_DRAFT_HEALED;
        if (!(flags & PL_DRAFT_FAULTY) && is_sound(part, loose))
            continue;
        if (part->healed)
            pl_part_give_up_solid(part);
        part->closed = *sound = false;
    }
    return parts;
}

void pl_part_warn_unread(PlPart *part, int count) {
    g_ptr_array_add(part->warnings, g_strdup_printf(pl_ngettext("%d face could not be read.",
                                                                "%d faces could not be read.", count),
                                                    count));
}
