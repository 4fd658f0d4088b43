#include "core/model/draft.h"

#include "core/base/sets.h"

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

void pl_draft_reverse_run(PlDraftFace *face, PlSpan run) {
    for (int i = run.first, k = run.first + run.count - 1; i <= k; i++, k--) {
        PlDraftCoedge *early = pl_draft_coedge(face, i), *late = pl_draft_coedge(face, k), kept = *early;
        *early = (PlDraftCoedge){late->edge, !late->reversed, kept.ends_loop};
        *late = (PlDraftCoedge){kept.edge, !kept.reversed, late->ends_loop};
    }
}

PlSpan pl_draft_loop_at(const PlDraftFace *face, int first) {
    int end = first;
    while (end < (int)face->coedges->len && !pl_draft_coedge(face, end++)->ends_loop)
        continue;
    return (PlSpan){first, end - first};
}

static void reverse_windings(PlDraftFace *face) {
    PL_EACH_DRAFT_LOOP(loop, face)
        pl_draft_reverse_run(face, loop);
    for (guint i = 0; i < face->triangles->len; i++) {
        PlTriangle *triangle = &g_array_index(face->triangles, PlTriangle, i);
        *triangle = (PlTriangle){{triangle->nodes[0], triangle->nodes[2], triangle->nodes[1]}};
    }
}

void pl_draft_flip_face(PlDraftFace *face) {
    reverse_windings(face);
    face->surface = pl_surface_flip(&face->surface);
    for (guint i = 0; i < face->nodes->len; i++)
        g_array_index(face->nodes, PlNode, i).normal =
            pl_vec_negate(g_array_index(face->nodes, PlNode, i).normal);
}

static void reflect(PlVec3 *place, PlVec3 *direction) {
    place->x = -place->x;
    direction->x = -direction->x;
}

void pl_draft_mirror(PlDraft *draft) {
    for (guint i = 0; i < draft->points->len; i++) {
        PlDraftPoint *point = &g_array_index(draft->points, PlDraftPoint, i);
        reflect(&point->point, &point->tangent);
    }
    for (int edge = 0; edge < (int)draft->edges->len; edge++) {
        PlCurve *curve = &pl_draft_edge(draft, edge)->curve;
        reflect(&curve->origin, &curve->axis);
        curve->axis = curve->kind == PL_CURVE_CIRCLE ? pl_vec_negate(curve->axis) : curve->axis;
    }
    for (int id = 0; id < (int)draft->faces->len; id++) {
        PlDraftFace *face = pl_draft_face(draft, id);
        reflect(&face->surface.origin, &face->surface.axis);
        for (guint i = 0; i < face->nodes->len; i++)
            reflect(&g_array_index(face->nodes, PlNode, i).point,
                    &g_array_index(face->nodes, PlNode, i).normal);
        reverse_windings(face);
    }
}

int pl_draft_drop_bare_faces(PlDraft *draft) {
    guint count = draft->faces->len, kept = 0;
    for (guint i = 0; i < count; i++) {
        PlDraftFace *face = draft->faces->pdata[i];
        if (face->triangles->len > 0) {
            draft->faces->pdata[i] = draft->faces->pdata[kept];
            draft->faces->pdata[kept++] = face;
        }
    }
    g_ptr_array_set_size(draft->faces, (int)kept);
    return (int)(count - kept);
}

int *pl_draft_balances(const PlDraft *draft) {
    int *balances = g_new0(int, draft->edges->len);
    for (int id = 0; id < (int)draft->faces->len; id++)
        for (guint k = 0; k < pl_draft_face(draft, id)->coedges->len; k++) {
            const PlDraftCoedge *use = pl_draft_coedge(pl_draft_face(draft, id), k);
            balances[use->edge] += use->reversed ? -1 : 1;
        }
    return balances;
}

int *pl_draft_join_faces(const PlDraft *draft) {
    int *sets = pl_sets_new((int)draft->faces->len);
    g_autofree int *users = pl_ids_new(draft->edges->len);
    for (int id = 0; id < (int)draft->faces->len; id++)
        for (guint k = 0; k < pl_draft_face(draft, id)->coedges->len; k++) {
            int *user = &users[pl_draft_coedge(pl_draft_face(draft, id), k)->edge];
            if (*user != PL_NONE)
                pl_sets_join(sets, *user, id);
            *user = id;
        }
    return sets;
}
