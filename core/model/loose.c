#include "core/model/loose.h"

#include "core/base/order.h"
#include "core/base/sets.h"

#include <stdlib.h>

/* A chord of an open edge, or the middle of such an edge. */
typedef struct {
    double low; /* along PL_SKEW; first, for pl_order_doubles() */
    PlVec3 from, to;
    double reach;
    int edge;
} Stretch;

static void add_stretches(const PlDraft *draft, int edge, GArray *chords, GArray *middles) {
    int count = pl_draft_edge(draft, edge)->points.count;
    for (int i = 1; i < count; i++) {
        PlDraftPoint a = pl_draft_point(draft, edge, false, i - 1), b = pl_draft_point(draft, edge, false, i);
        double reach =
            PL_SEWING_GAP + pl_vec_distance(a.point, b.point) * pl_vec_angle(a.tangent, b.tangent) / 8;
        g_array_append_vals(
            chords,
            &(Stretch){MIN(pl_vec_dot(a.point, PL_SKEW), pl_vec_dot(b.point, PL_SKEW)) - reach, a.point,
                       b.point, reach, edge},
            1);
        PlVec3 middle = count == 2 ? pl_vec_lerp(a.point, b.point, 0.5) : b.point;
        if (i == count / 2)
            g_array_append_vals(middles, &(Stretch){pl_vec_dot(middle, PL_SKEW), middle, middle, 0, edge}, 1);
    }
}

bool pl_draft_needs_sewing(const PlDraft *draft) {
    g_autofree int *balances = pl_draft_balances(draft);
    g_autoptr(GArray) chords = g_array_new(FALSE, FALSE, sizeof(Stretch)),
                      middles = g_array_new(FALSE, FALSE, sizeof(Stretch));
    for (int edge = 0; edge < (int)draft->edges->len; edge++) {
        if (ABS(balances[edge]) > 1)
            return true;
        if (balances[edge] != 0)
            add_stretches(draft, edge, chords, middles);
    }
    g_array_sort(chords, pl_order_doubles);
    g_array_sort(middles, pl_order_doubles);
    for (guint i = 0, first = 0; i < chords->len; i++) {
        const Stretch *chord = &g_array_index(chords, Stretch, i);
        while (first < middles->len && g_array_index(middles, Stretch, first).low < chord->low)
            first++;
        for (guint k = first; k < middles->len; k++) {
            const Stretch *middle = &g_array_index(middles, Stretch, k);
            if (middle->low >
                MAX(pl_vec_dot(chord->from, PL_SKEW), pl_vec_dot(chord->to, PL_SKEW)) + chord->reach)
                break;
            if (middle->edge != chord->edge &&
                pl_vec_distance(pl_segment_project(chord->from, chord->to, middle->from), middle->from) <=
                    chord->reach)
                return true;
        }
    }
    return false;
}

/* Two samplings of one curve agree this well, in millimetres, on its centre and its radius about that. */
#define SAME_COURSE (10 * PL_SEWING_GAP)

/* A face's use of an open edge. */
typedef struct {
    double key; /* along PL_SKEW; first, for pl_order_doubles() */
    PlVec3 centre, ends[2];
    double length;
    int face;
    PlDraftCoedge use;
    bool taken;
    double turn; /* of its face about the edge */
    PlVec3 normal;
} Rim;

static Rim make_rim(const PlDraft *draft, int face, PlDraftCoedge use) {
    Rim rim = {.ends = {pl_draft_point(draft, use.edge, false, 0).point,
                        pl_draft_point(draft, use.edge, false, -1).point},
               .face = face,
               .use = use};
    for (int i = 1; i < pl_draft_edge(draft, use.edge)->points.count; i++) {
        PlVec3 a = pl_draft_point(draft, use.edge, false, i - 1).point,
               b = pl_draft_point(draft, use.edge, false, i).point;
        rim.length += pl_vec_distance(a, b);
        rim.centre = pl_vec_step(rim.centre, pl_vec_add(a, b), pl_vec_distance(a, b) / 2);
    }
    rim.centre = pl_vec_scale(rim.centre, 1 / MAX(rim.length, PL_TINY));
    rim.key = pl_vec_dot(rim.centre, PL_SKEW);
    return rim;
}

/* A closed edge may start anywhere. */
static bool same_course(const Rim *a, const Rim *b) {
    if (pl_vec_distance(a->centre, b->centre) > SAME_COURSE ||
        fabs(a->length - b->length) > 2 * PL_PI * SAME_COURSE)
        return false;
    if (pl_vec_distance(a->ends[0], a->ends[1]) <= PL_SEWING_GAP &&
        pl_vec_distance(b->ends[0], b->ends[1]) <= PL_SEWING_GAP)
        return true;
    for (int way = 0; way < 2; way++)
        if (pl_vec_distance(a->ends[0], b->ends[way]) <= PL_SEWING_GAP &&
            pl_vec_distance(a->ends[1], b->ends[!way]) <= PL_SEWING_GAP)
            return true;
    return false;
}

/* An array of arrays of Rim, one for each course that open edges take. */
static GPtrArray *bundle_rims(GArray *rims) {
    GPtrArray *bundles = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_array_sort(rims, pl_order_doubles);
    for (guint i = 0; i < rims->len; i++) {
        const Rim *first = &g_array_index(rims, Rim, i);
        if (first->taken)
            continue;
        GArray *bundle = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(Rim)), first, 1);
        for (guint k = i + 1; k < rims->len && g_array_index(rims, Rim, k).key <= first->key + SAME_COURSE;
             k++) {
            Rim *other = &g_array_index(rims, Rim, k);
            if (!other->taken && same_course(first, other)) {
                g_array_append_vals(bundle, other, 1);
                other->taken = true;
            }
        }
        g_ptr_array_add(bundles, bundle);
    }
    return bundles;
}

static int count_in_set(const GArray *bundle, int *sets, int face) {
    int count = 0;
    for (guint i = 0; i < bundle->len; i++)
        count += pl_sets_find(sets, g_array_index(bundle, Rim, i).face) == pl_sets_find(sets, face);
    return count;
}

/* Sets the rim's normal near `at`, and returns the way from there into its face. */
static PlVec3 way_into_face(const PlDraft *draft, Rim *rim, PlVec3 at) {
    const PlDraftFace *face = pl_draft_face(draft, rim->face);
    PlDraftPoint nearest = pl_draft_point(draft, rim->use.edge, rim->use.reversed, 0);
    for (int i = 1; i < pl_draft_edge(draft, rim->use.edge)->points.count; i++) {
        PlDraftPoint point = pl_draft_point(draft, rim->use.edge, rim->use.reversed, i);
        nearest = pl_vec_distance(point.point, at) < pl_vec_distance(nearest.point, at) ? point : nearest;
    }
    double least = INFINITY;
    bool freeform = face->surface.kind == PL_SURFACE_FREEFORM;
    rim->normal = freeform ? pl_vec(0, 0, 0) : pl_surface_normal(&face->surface, nearest.point);
    for (guint i = 0; i < face->nodes->len && freeform; i++) {
        const PlNode *node = &g_array_index(face->nodes, PlNode, i);
        rim->normal = pl_vec_distance(node->point, nearest.point) < least ? node->normal : rim->normal;
        least = MIN(least, pl_vec_distance(node->point, nearest.point));
    }
    return pl_vec_cross(rim->normal, nearest.tangent);
}

static int by_turn(const void *a, const void *b) {
    return PL_ORDER(((const Rim *)a)->turn, ((const Rim *)b)->turn);
}

/* Round an edge metal and air take turns, and between two faces that lie on each other there is air. Of two
 * such faces the earlier is taken to have its metal behind it, which holds at all of their edges alike. */
static void pair_round_edge(const PlDraft *draft, Rim *rims, int count, int *sets) {
    PlDraftPoint at = pl_draft_point(draft, rims[0].use.edge, false, 0);
    PlVec3 zero = way_into_face(draft, &rims[0], at.point);
    for (int i = 0; i < count; i++) {
        rims[i].turn = pl_vec_turn(zero, way_into_face(draft, &rims[i], at.point), at.tangent);
        rims[i].turn += rims[i].turn < -PL_CHORD_ANGLE ? 2 * PL_PI : 0;
    }
    qsort(rims, count, sizeof *rims, by_turn);
    int after_air = PL_NONE;
    for (int i = 0; i + 1 < count; i++) {
        if (rims[i + 1].turn - rims[i].turn > PL_CHORD_ANGLE)
            continue;
        const Rim *earlier = &rims[rims[i].face < rims[i + 1].face ? i : i + 1];
        PlVec3 onward = pl_vec_rotate(zero, at.tangent, earlier->turn + PL_PI / 2);
        if ((pl_vec_dot(earlier->normal, onward) > 0) != (earlier == &rims[i])) {
            Rim swapped = rims[i];
            rims[i] = rims[i + 1];
            rims[i + 1] = swapped;
        }
        after_air = ++i;
    }
    if (count == 2)
        after_air = after_air == PL_NONE ? 0 : PL_NONE;
    for (int i = 0; i < count && after_air != PL_NONE; i += 2)
        pl_sets_join(sets, rims[(after_air + i) % count].face, rims[(after_air + i + 1) % count].face);
}

/* Pairs the faces at an edge that have no partner there yet. */
static void join_bundle(const PlDraft *draft, const GArray *bundle, int *sets) {
    g_autoptr(GArray) left = g_array_new(FALSE, FALSE, sizeof(Rim));
    for (guint i = 0; i < bundle->len; i++)
        if (count_in_set(bundle, sets, g_array_index(bundle, Rim, i).face) == 1)
            g_array_append_vals(left, &g_array_index(bundle, Rim, i), 1);
    if (left->len > 0 && left->len % 2 == 0)
        pair_round_edge(draft, &g_array_index(left, Rim, 0), (int)left->len, sets);
}

GHashTable *pl_draft_group_faces(const PlDraft *draft) {
    int n_faces = (int)draft->faces->len;
    g_autofree int *sets = pl_draft_join_faces(draft), *balances = pl_draft_balances(draft);
    g_autoptr(GArray) rims = g_array_new(FALSE, FALSE, sizeof(Rim));
    for (int face = 0; face < n_faces; face++)
        for (guint k = 0; k < pl_draft_face(draft, face)->coedges->len; k++) {
            PlDraftCoedge use = *pl_draft_coedge(pl_draft_face(draft, face), k);

            if (ABS(balances[use.edge]) == 1) {
                Rim rim = make_rim(draft, face, use);
                g_array_append_val(rims, rim);
            }
        }

    /* Plain edges go first, and settle most of the others. */
    g_autoptr(GPtrArray) bundles = bundle_rims(rims);
    for (int crowded = 0; crowded < 2; crowded++)
        for (guint i = 0; i < bundles->len; i++)
            if ((((GArray *)bundles->pdata[i])->len > 2) == crowded)
                join_bundle(draft, bundles->pdata[i], sets);

    g_autofree bool *open = g_new0(bool, n_faces);
    for (guint i = 0; i < bundles->len; i++) {
        const GArray *bundle = bundles->pdata[i];
        for (guint k = 0; k < bundle->len; k++) {
            int face = g_array_index(bundle, Rim, k).face;
            open[pl_sets_find(sets, face)] |= count_in_set(bundle, sets, face) != 2;
        }
    }
    GHashTable *groups = g_hash_table_new(NULL, NULL);
    for (int face = 0; face < n_faces; face++)
        if (!open[pl_sets_find(sets, face)])
            g_hash_table_insert(groups, GINT_TO_POINTER(pl_draft_face(draft, face)->source),
                                GINT_TO_POINTER(pl_sets_find(sets, face) + 1));
    return groups;
}
