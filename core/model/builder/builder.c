#include "core/model/builder/builder.h"

#include "core/base/i18n.h"

PlPart *pl_draft_build(const PlDraft *draft) {
    PlPart *part = g_atomic_rc_box_new0(PlPart);
    part->name = g_strdup(draft->name);
    part->from_mesh = draft->from_mesh;
    part->tolerance = draft->tolerance;
    part->angle_tolerance = draft->angle_tolerance;
    part->warnings = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < draft->warnings->len; i++)
        g_ptr_array_add(part->warnings, g_strdup(g_ptr_array_index(draft->warnings, i)));

    PlBuild build = {draft, part};
    pl_build_faces(&build);
    pl_build_boundary(&build);
    g_free(build.uses);
    g_free(build.first_use);
    g_free(build.face_of);
    g_free(build.first_piece);
    g_free(build.next_piece);

    pl_build_convexity(part, draft->smooth_angle);
    pl_build_order_loops(part);
    pl_build_measures(part);
    return part;
}

void pl_part_give_up_solid(PlPart *part) {
    g_ptr_array_add(part->warnings,
                    g_strdup(_("The solid is still invalid after healing, so it is shown as a surface.")));
    part->closed = false;
    part->volume = 0;
}
