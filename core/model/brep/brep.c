#include "core/model/brep/brep.h"

#include <string.h>

PlBrep pl_brep_new(void) {
    return (PlBrep){pl_draft_new(""), g_array_new(FALSE, FALSE, sizeof(PlVec3)),
                    g_array_new(FALSE, FALSE, sizeof(PlCurvePiece)),
                    g_array_new(FALSE, FALSE, sizeof(PlCarrier))};
}

void pl_brep_clear(PlBrep *brep) {
    g_clear_pointer(&brep->draft, pl_draft_free);
    g_array_unref(brep->vertices);
    g_array_unref(brep->pieces);
    g_array_unref(brep->carriers);
}

int pl_brep_add_vertex(PlBrep *brep, PlVec3 point) {
    g_array_append_val(brep->vertices, point);
    return (int)brep->vertices->len - 1;
}

int pl_brep_add_edge(PlBrep *brep, PlCurvePiece piece, int start, int end) {
    g_array_append_val(brep->pieces, piece);
    return pl_draft_add_edge(brep->draft, (PlCurve){PL_CURVE_SPLINE}, start, end, NULL, 0);
}

PlDraftFace *pl_brep_add_face(PlBrep *brep, PlCarrier carrier) {
    g_array_append_val(brep->carriers, carrier);
    return pl_draft_add_face(brep->draft, (PlSurface){PL_SURFACE_FREEFORM});
}

static int vertex_of(const PlBrep *brep, const PlDraftCoedge *use, bool end) {
    return pl_draft_edge(brep->draft, use->edge)->vertices[use->reversed != end];
}

void pl_brep_close_loop(const PlBrep *brep, PlDraftFace *face, guint first) {
    for (guint i = first, count = face->coedges->len; i < count; i++) {
        PlDraftCoedge *use = pl_draft_coedge(face, i);
        guint later = 1;
        while (i + later < count && vertex_of(brep, use + later, false) != vertex_of(brep, use, true))
            later++;
        use->ends_loop = i + later == count;
        if (later > 1 && !use->ends_loop) {
            PlDraftCoedge next = use[later];
            memmove(use + 2, use + 1, (later - 1) * sizeof *use);
            use[1] = next;
        }
    }
}
