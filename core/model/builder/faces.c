/* Gathers a draft's pieces into maximal faces. */
#include "core/base/order.h"
#include "core/base/sets.h"
#include "core/model/builder/builder.h"

#include <stdlib.h>

/* How many of a piece's nodes are tried against its neighbour's surface. */
#define PROBES 12

static void list_uses(PlBuild *build) {
    const PlDraft *draft = build->draft;
    int n_pieces = (int)draft->faces->len;
    build->first_use = g_new(int, n_pieces + 1);
    for (int piece = 0; piece < n_pieces; piece++) {
        build->first_use[piece] = build->n_uses;
        build->n_uses += (int)pl_draft_face(draft, piece)->coedges->len;
    }
    build->first_use[n_pieces] = build->n_uses;

    build->uses = g_new(PlUse, build->n_uses);
    for (int piece = 0, id = 0; piece < n_pieces; piece++) {
        GArray *coedges = pl_draft_face(draft, piece)->coedges;
        int loop_start = id;
        for (guint i = 0; i < coedges->len; i++, id++) {
            PlDraftCoedge coedge = g_array_index(coedges, PlDraftCoedge, i);
            bool last = coedge.ends_loop || i + 1 == coedges->len;
            build->uses[id] =
                (PlUse){coedge.edge, piece, coedge.reversed, last ? loop_start : id + 1, PL_NONE};
            loop_start = last ? id + 1 : loop_start;
        }
    }
}

/* Where more than two faces share an edge, they pair off in turn. */
static void pair_uses(PlBuild *build) {
    g_autofree int *waiting = pl_ids_new(2 * (gsize)build->draft->edges->len),
                   *behind = g_new(int, build->n_uses);
    for (int id = 0; id < build->n_uses; id++) {
        PlUse *use = &build->uses[id];
        int *same = &waiting[2 * use->edge + use->reversed],
            *opposite = &waiting[2 * use->edge + !use->reversed];
        if (*opposite == PL_NONE) {
            behind[id] = *same;
            *same = id;
        } else {
            use->twin = *opposite;
            build->uses[use->twin].twin = id;
            *opposite = behind[use->twin];
        }
    }
}

/* Surfaces that agree at their common edge can still part further off, on a large face. */
static bool stays_on(const PlDraftFace *piece, const PlSurface *surface, double tolerance) {
    for (guint i = 0; i < piece->nodes->len; i += 1 + piece->nodes->len / PROBES) {
        PlVec3 point = g_array_index(piece->nodes, PlNode, i).point;
        if (fabs(pl_surface_distance(surface, point) - pl_surface_distance(&piece->surface, point)) >
            tolerance)
            return false;
    }
    return true;
}

static bool continues_across(const PlBuild *build, const PlUse *use) {
    const PlDraft *draft = build->draft;
    const PlDraftFace *a = pl_draft_face(draft, use->piece),
                      *b = pl_draft_face(draft, build->uses[use->twin].piece);
    if (a->surface.kind == PL_SURFACE_FREEFORM)
        return b->surface.kind == PL_SURFACE_FREEFORM && a->patch > 0 && a->patch == b->patch;
    PlVec3 near = pl_draft_point(draft, use->edge, false, 0).point;
    return pl_surface_same(&a->surface, &b->surface, near, draft->tolerance, draft->angle_tolerance) &&
           stays_on(a, &b->surface, PL_PAIR_SLACK(draft->tolerance)) &&
           stays_on(b, &a->surface, PL_PAIR_SLACK(draft->tolerance));
}

static void group_pieces(PlBuild *build) {
    int n_pieces = (int)build->draft->faces->len;
    g_autofree int *sets = pl_sets_new(n_pieces), *last_piece = g_new(int, n_pieces);
    for (int id = 0; id < build->n_uses; id++) {
        const PlUse *use = &build->uses[id];
        if (use->twin > id && continues_across(build, use))
            pl_sets_join(sets, use->piece, build->uses[use->twin].piece);
    }

    build->face_of = g_new(int, n_pieces);
    build->first_piece = g_new(int, n_pieces);
    build->next_piece = g_new(int, n_pieces);
    for (int piece = 0; piece < n_pieces; piece++) {
        int root = pl_sets_find(sets, piece),
            face = root == piece ? build->part->n_faces++ : build->face_of[root];
        if (root == piece)
            build->first_piece[face] = piece;
        else
            build->next_piece[last_piece[face]] = piece;
        build->face_of[piece] = face;
        build->next_piece[piece] = PL_NONE;
        last_piece[face] = piece;
    }
}

static void append_piece(PlPart *part, PlFace *face, const PlDraftFace *piece) {
    for (guint i = 0; i < piece->triangles->len; i++) {
        PlTriangle triangle = g_array_index(piece->triangles, PlTriangle, i);
        for (int corner = 0; corner < 3; corner++)
            triangle.nodes[corner] += part->n_nodes;
        part->triangles[part->n_triangles++] = triangle;
    }
    for (guint i = 0; i < piece->nodes->len; i++)
        part->nodes[part->n_nodes++] = g_array_index(piece->nodes, PlNode, i);
    if (piece->source)
        part->sources[part->n_sources++] = piece->source;
    face->colour = face->colour ? face->colour : piece->colour;
    face->fit_error = MAX(face->fit_error, piece->fit_error);
}

/* Healing can cut one entity into several pieces. Returns how many different numbers there are. */
static int sort_sources(int *sources, int count) {
    qsort(sources, count, sizeof(int), pl_order_ints);
    int kept = 0;
    for (int i = 0; i < count; i++)
        if (kept == 0 || sources[kept - 1] != sources[i])
            sources[kept++] = sources[i];
    return kept;
}

static void fill_faces(PlBuild *build) {
    const PlDraft *draft = build->draft;
    PlPart *part = build->part;
    gsize n_nodes = 0, n_triangles = 0;
    for (guint piece = 0; piece < draft->faces->len; piece++) {
        n_nodes += pl_draft_face(draft, piece)->nodes->len;
        n_triangles += pl_draft_face(draft, piece)->triangles->len;
    }
    part->faces = g_new0(PlFace, part->n_faces);
    part->nodes = g_new(PlNode, n_nodes);
    part->triangles = g_new(PlTriangle, n_triangles);
    part->sources = g_new(int, draft->faces->len);

    PL_EACH_FACE(id, part) {
        PlFace *face = &part->faces[id];
        face->surface = pl_draft_face(draft, build->first_piece[id])->surface;
        face->nodes.first = part->n_nodes;
        face->triangles.first = part->n_triangles;
        face->sources.first = part->n_sources;
        for (int piece = build->first_piece[id]; piece != PL_NONE; piece = build->next_piece[piece])
            append_piece(part, face, pl_draft_face(draft, piece));
        face->nodes.count = part->n_nodes - face->nodes.first;
        face->triangles.count = part->n_triangles - face->triangles.first;
        face->sources.count =
            sort_sources(part->sources + face->sources.first, part->n_sources - face->sources.first);
        part->n_sources = face->sources.first + face->sources.count;
    }
}

void pl_build_faces(PlBuild *build) {
    list_uses(build);
    pair_uses(build);
    group_pieces(build);
    fill_faces(build);
}
