#include "core/model/shells.h"

#include "core/base/i18n.h"
#include "core/base/order.h"
#include "core/base/sets.h"

/* So many points of a shell vote on whether it is inside another. */
#define N_PROBES 5
/* They lie up to this far within their own shell, in millimetres, which clears the chords of the other. */
#define PROBE_DEPTH 0.2

typedef struct {
    GArray *faces; /* of int */
    bool closed;
    double volume, area; /* the volume is negative if it faces inward */
    PlBox box;
    int parent, depth; /* the smallest closed shell round it, or PL_NONE; and how many there are */
} Shell;

static Shell *shell_at(const GArray *shells, int id) {
    return &g_array_index(shells, Shell, id);
}

static void clear_shell(gpointer shell) {
    g_array_unref(((Shell *)shell)->faces);
}

static void corners_of(const PlDraftFace *face, guint triangle, PlNode corners[3]) {
    for (int i = 0; i < 3; i++)
        corners[i] =
            g_array_index(face->nodes, PlNode, g_array_index(face->triangles, PlTriangle, triangle).nodes[i]);
}

/* The normals tell how far the surface bulges, which on a thin curved wall decides the sign. */
static void measure(const PlDraft *draft, Shell *shell) {
    PlVec3 apex = g_array_index(pl_draft_face(draft, pl_ids_get(shell->faces, 0))->nodes, PlNode, 0).point;
    for (guint k = 0; k < shell->faces->len; k++) {
        const PlDraftFace *face = pl_draft_face(draft, pl_ids_get(shell->faces, k));
        for (guint i = 0; i < face->nodes->len; i++)
            shell->box = pl_box_add(shell->box, g_array_index(face->nodes, PlNode, i).point);
        for (guint i = 0; i < face->triangles->len; i++) {
            PlNode c[3];
            corners_of(face, i, c);
            PlVec3 doubled =
                pl_vec_cross(pl_vec_sub(c[1].point, c[0].point), pl_vec_sub(c[2].point, c[0].point));
            double area = pl_vec_length(doubled) / 2, height = 0;
            for (int a = 0, b = 2; a < 3; b = a++)
                height +=
                    pl_vec_dot(pl_vec_sub(c[a].point, c[b].point), pl_vec_sub(c[a].normal, c[b].normal)) / 24;
            shell->volume += pl_vec_dot(pl_vec_sub(c[0].point, apex), doubled) / 6 + height * area;
            shell->area += area;
        }
    }
}

static GArray *find_shells(const PlDraft *draft) {
    int n_faces = (int)draft->faces->len;
    g_autofree int *sets = pl_draft_join_faces(draft), *shell_of = g_new(int, n_faces),
                   *balances = pl_draft_balances(draft);

    GArray *shells = g_array_new(FALSE, FALSE, sizeof(Shell));
    g_array_set_clear_func(shells, clear_shell);
    for (int id = 0; id < n_faces; id++) {
        int root = pl_sets_find(sets, id);
        shell_of[id] = root == id ? (int)shells->len : shell_of[root];
        if (root == id)
            g_array_append_vals(
                shells, &(Shell){pl_id_list_new(), true, .box = pl_box_empty(), .parent = PL_NONE}, 1);
        Shell *shell = shell_at(shells, shell_of[id]);
        pl_ids_add(shell->faces, id);
        for (guint k = 0; k < pl_draft_face(draft, id)->coedges->len; k++)
            shell->closed &= balances[pl_draft_coedge(pl_draft_face(draft, id), k)->edge] == 0;
    }
    return shells;
}

/* By how often a ray crosses it. One that grazes an edge may miscount, and is outvoted. */
static bool encloses(const PlDraft *draft, const Shell *shell, PlVec3 point) {
    PlTransform ray = pl_transform_frame(point, PL_SKEW, pl_vec(1, 0, 0));
    ray = pl_transform_invert(&ray);
    g_autoptr(GArray) seen = g_array_new(FALSE, FALSE, sizeof(PlVec3));
    bool inside = false;
    PL_EACH_ID(id, shell->faces) {
        const PlDraftFace *face = pl_draft_face(draft, id);
        PlVec3 *points = (PlVec3 *)(gpointer)g_array_set_size(seen, face->nodes->len)->data;
        for (guint i = 0; i < face->nodes->len; i++)
            points[i] = pl_transform_point(&ray, g_array_index(face->nodes, PlNode, i).point);
        for (guint i = 0; i < face->triangles->len; i++) {
            const int *nodes = g_array_index(face->triangles, PlTriangle, i).nodes;
            PlVec3 a = points[nodes[0]], b = points[nodes[1]], c = points[nodes[2]];
            double wa = b.x * c.y - b.y * c.x, wb = c.x * a.y - c.y * a.x, wc = a.x * b.y - a.y * b.x;
            inside ^= wa * wb > 0 && wa * wc > 0 && (wa * a.z + wb * b.z + wc * c.z) * wa > 0;
        }
    }
    return inside;
}

static PlVec3 probe_of(const PlDraft *draft, const Shell *shell, guint probe) {
    const PlDraftFace *face =
        pl_draft_face(draft, pl_ids_get(shell->faces, (gsize)probe * shell->faces->len / N_PROBES));
    PlNode c[3];
    corners_of(face, (guint)((2 * probe + 1) * (gsize)face->triangles->len / (2 * N_PROBES)), c);
    PlVec3 middle = pl_vec_scale(pl_vec_add(pl_vec_add(c[0].point, c[1].point), c[2].point), 1.0 / 3);
    double depth = CLAMP(shell->volume / MAX(shell->area, PL_TINY), -PROBE_DEPTH, PROBE_DEPTH);
    return pl_vec_step(middle, pl_vec_unit(pl_vec_add(pl_vec_add(c[0].normal, c[1].normal), c[2].normal)),
                       -depth);
}

static bool holds(PlBox outer, PlBox inner) {
    PlBox both = pl_box_union(inner, outer);
    return pl_vec_distance(both.min, outer.min) <= PROBE_DEPTH &&
           pl_vec_distance(both.max, outer.max) <= PROBE_DEPTH;
}

static bool lies_inside(const PlDraft *draft, const Shell *inner, const Shell *outer) {
    if (!outer->closed || fabs(inner->volume) >= fabs(outer->volume) || !holds(outer->box, inner->box))
        return false;
    int votes[2] = {0};
    for (guint probe = 0; MAX(votes[0], votes[1]) <= N_PROBES / 2; probe++)
        votes[encloses(draft, outer, probe_of(draft, inner, probe))]++;
    return votes[true] > votes[false];
}

static void nest_shells(const PlDraft *draft, GArray *shells) {
    for (int id = 0; id < (int)shells->len; id++)
        if (shell_at(shells, id)->closed)
            measure(draft, shell_at(shells, id));
    for (int id = 0; id < (int)shells->len; id++) {
        Shell *shell = shell_at(shells, id);
        for (int other = 0; other < (int)shells->len && shell->closed; other++) {
            if (!lies_inside(draft, shell, shell_at(shells, other)))
                continue;
            if (shell->depth++ == 0 ||
                fabs(shell_at(shells, other)->volume) < fabs(shell_at(shells, shell->parent)->volume))
                shell->parent = other;
        }
    }
}

static void orient_shells(PlDraft *draft, const GArray *shells) {
    for (int id = 0; id < (int)shells->len; id++) {
        const Shell *shell = shell_at(shells, id);
        for (guint k = 0; k < shell->faces->len && (shell->volume < 0) != shell->depth % 2; k++)
            pl_draft_flip_face(pl_draft_face(draft, pl_ids_get(shell->faces, k)));
    }
}

/* Shells with the same parent must keep out of each other. */
static bool any_overlap(const PlDraft *draft, const GArray *shells) {
    for (int id = 0; id < (int)shells->len; id++) {
        for (int other = 0; other < (int)shells->len; other++) {
            const Shell *a = shell_at(shells, id), *b = shell_at(shells, other);
            for (guint probe = 0;
                 probe < N_PROBES && a != b && a->closed && b->closed && a->parent == b->parent; probe++) {
                PlVec3 point = probe_of(draft, a, probe);
                if (holds(b->box, (PlBox){point, point}) && encloses(draft, b, point))
                    return true;
            }
        }
    }
    return false;
}

PlPart *pl_draft_build_solid(PlDraft *draft) {
    /* Nearly every solid is one shell that faces the right way, which building it shows anyway. */
    g_autoptr(GArray) shells = find_shells(draft);
    g_autoptr(PlPart) part = shells->len == 1 ? pl_draft_build(draft) : NULL;
    if (part && !(part->volume < 0))
        return g_steal_pointer(&part);
    nest_shells(draft, shells);
    if (any_overlap(draft, shells))
        g_ptr_array_add(draft->warnings,
                        g_strdup(_("Two of its shells run through each other, so its volume is wrong.")));
    orient_shells(draft, shells);
    return pl_draft_build(draft);
}

/* Each edge belongs to one shell, so one table gives its number in whichever draft that goes to. */
static void move_face(const PlDraft *draft, PlDraftFace *face, PlDraft *to, int *edge_of,
                      GHashTable *vertex_of) {
    PlDraftFace *moved = pl_draft_add_face(to, face->surface), empty = *moved;
    *moved = *face;
    *face = empty;
    for (guint k = 0; k < moved->coedges->len; k++) {
        int *id = &pl_draft_coedge(moved, k)->edge;
        PlDraftEdge edge = *pl_draft_edge(draft, *id);
        for (int end = 0; end < 2; end++) {
            gpointer key = GINT_TO_POINTER(edge.vertices[end]);
            if (!g_hash_table_contains(vertex_of, key))
                g_hash_table_insert(vertex_of, key, GUINT_TO_POINTER(g_hash_table_size(vertex_of)));
            edge.vertices[end] = GPOINTER_TO_INT(g_hash_table_lookup(vertex_of, key));
        }
        if (edge_of[*id] == PL_NONE)
            edge_of[*id] = pl_draft_add_edge(to, edge.curve, edge.vertices[0], edge.vertices[1],
                                             &g_array_index(draft->points, PlDraftPoint, edge.points.first),
                                             edge.points.count);
        *id = edge_of[*id];
    }
}

GPtrArray *pl_draft_split_shells(PlDraft *draft) {
    g_autoptr(GArray) shells = find_shells(draft);
    nest_shells(draft, shells);
    orient_shells(draft, shells);
    for (int id = 0; id < (int)shells->len; id++) {
        Shell *shell = shell_at(shells, id);
        if (shell->depth % 2 && shell_at(shells, shell->parent)->depth % 2 == 0) {
            g_array_append_vals(shell_at(shells, shell->parent)->faces, shell->faces->data,
                                shell->faces->len);
            g_array_set_size(shell->faces, 0);
        }
    }

    GPtrArray *drafts = g_ptr_array_new_with_free_func((GDestroyNotify)pl_draft_free);
    g_autofree int *edge_of = pl_ids_new(draft->edges->len);
    for (int id = 0; id < (int)shells->len; id++) {
        const GArray *faces = shell_at(shells, id)->faces;
        if (faces->len == 0)
            continue;
        PlDraft *own = pl_draft_new(draft->name);
        g_autoptr(GHashTable) vertex_of = g_hash_table_new(NULL, NULL);
        for (guint k = 0; k < faces->len; k++)
            move_face(draft, pl_draft_face(draft, pl_ids_get(faces, k)), own, edge_of, vertex_of);
        g_ptr_array_add(drafts, own);
    }
    return drafts;
}
