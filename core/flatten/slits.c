/* The lines along which a forming tool shears a wall. They have no width, so they are not contours. */
#include "core/base/ids.h"
#include "core/flatten/steps.h"
#include "core/flatten/trace.h"

/* Lists the coedges of one skin of the wall along a cut. Where the pressing is thinned, and so part of the
 * cut, only the convex ones are sheared. Returns whether any other was left out. */
static bool list_lips(const PlUnfolding *unfolding, int cut, PlSkin skin, bool thinned, GArray *lips) {
    const PlSheet *sheet = unfolding->sheet;
    const PlPart *part = sheet->part;
    bool rises = false;
    PL_EACH_IN_SPAN(member, sheet->cuts[cut].members) {
        PL_EACH_FACE_COEDGE(coedge, part, sheet->members[member]) {
            int wall = part->coedges[coedge].neighbour;
            if (sheet->faces[wall].skin != skin || pl_face_is_pressed(unfolding->reading, wall))
                continue;
            if (thinned && pl_coedge_edge(part, coedge)->convexity != PL_EDGE_CONVEX)
                rises = true;
            else
                pl_ids_add(lips, pl_coedge_twin(part, coedge));
        }
    }
    return rises;
}

static bool is_listed(const GArray *lips, int coedge) {
    PL_EACH_ID(lip, lips)
        if (lip == coedge)
            return true;
    return false;
}

bool pl_flat_add_slit(PlFlat *flat, const PlUnfolding *unfolding, int cut, int feature) {
    const PlPart *part = unfolding->part;
    g_autoptr(GArray) lips = pl_id_list_new();
    bool thinned = !pl_feature_param(pl_reading_feature(unfolding->reading, feature), PL_PARAM_GRAPH);
    if (!list_lips(unfolding, cut, PL_SKIN_TOP, thinned, lips) && thinned) {
        g_array_set_size(lips, 0);
        list_lips(unfolding, cut, PL_SKIN_BOTTOM, thinned, lips);
    }
    guint before = flat->items->len;
    PL_EACH_ID(first, lips) {
        if (is_listed(lips, pl_coedge_previous(part, first)))
            continue;
        g_autoptr(GArray) run = pl_id_list_new();
        for (int at = first; is_listed(lips, at); at = pl_coedge_next(part, at))
            pl_ids_add(run, at);
        pl_flat_add(flat, PL_LAYER_SLIT,
                    pl_trace(unfolding, (const int *)run->data, (int)run->len, NULL, false), feature);
    }
    return flat->items->len > before;
}
