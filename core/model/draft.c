#include "core/model/draft.h"

static void free_face(gpointer data) {
    PlDraftFace *face = data;
    g_array_unref(face->coedges);
    g_array_unref(face->nodes);
    g_array_unref(face->triangles);
    g_free(face);
}

PlDraft *pl_draft_new(const char *name) {
    PlDraft *draft = g_new0(PlDraft, 1);
    draft->name = g_utf8_make_valid(name, -1);
    draft->tolerance = PL_LENGTH_TOLERANCE;
    draft->angle_tolerance = PL_ANGLE_TOLERANCE;
    draft->smooth_angle = PL_SMOOTH_ANGLE;
    draft->points = g_array_new(FALSE, FALSE, sizeof(PlDraftPoint));
    draft->edges = g_array_new(FALSE, FALSE, sizeof(PlDraftEdge));
    draft->faces = g_ptr_array_new_with_free_func(free_face);
    draft->warnings = g_ptr_array_new_with_free_func(g_free);
    return draft;
}

void pl_draft_free(PlDraft *draft) {
    g_free(draft->name);
    g_array_unref(draft->points);
    g_array_unref(draft->edges);
    g_ptr_array_unref(draft->faces);
    g_ptr_array_unref(draft->warnings);
    g_free(draft);
}

int pl_draft_add_edge(PlDraft *draft, PlCurve curve, int start, int end, const PlDraftPoint *points,
                      int count) {
    PlDraftEdge edge = {curve, {start, end}, {(int)draft->points->len, count}};
    g_array_append_vals(draft->points, points, count);
    g_array_append_val(draft->edges, edge);
    return (int)draft->edges->len - 1;
}

PlDraftFace *pl_draft_add_face(PlDraft *draft, PlSurface surface) {
    PlDraftFace *face = g_new0(PlDraftFace, 1);
    face->surface = surface;
    face->coedges = g_array_new(FALSE, FALSE, sizeof(PlDraftCoedge));
    face->nodes = g_array_new(FALSE, FALSE, sizeof(PlNode));
    face->triangles = g_array_new(FALSE, FALSE, sizeof(PlTriangle));
    g_ptr_array_add(draft->faces, face);
    return face;
}

PlDraftPoint pl_draft_point(const PlDraft *draft, int edge, bool reversed, int i) {
    const PlDraftEdge *whole = pl_draft_edge(draft, edge);
    const PlDraftPoint *points = &g_array_index(draft->points, PlDraftPoint, whole->points.first);
    int last = whole->points.count - 1;
    i = i < 0 ? last + 1 + i : i;
    i = reversed ? last - i : i;

    PlDraftPoint found = points[i];
    if (pl_vec_dot(found.tangent, found.tangent) == 0)
        found.tangent =
            whole->curve.kind != PL_CURVE_SPLINE
                ? pl_curve_tangent(&whole->curve, found.point)
                : pl_vec_unit(pl_vec_sub(points[MIN(i + 1, last)].point, points[MAX(i - 1, 0)].point));
    if (reversed)
        found.tangent = pl_vec_negate(found.tangent);
    return found;
}
