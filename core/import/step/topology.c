/* From a body's faces, loops, edges and vertices to a draft. */
#include "core/import/step/body.h"
#include "core/import/step/geometry.h"

#include <string.h>

/* What an edge has instead of an id. */
enum {
    EDGE_UNREAD = -1,
    EDGE_POINTLIKE = -2 /* it stands at a pole, and is left out */
};

typedef struct {
    int edge;
    bool reversed;
} EdgeUse;

typedef struct {
    PlStepGeometry geometry;
    PlBrep brep;
    GHashTable *ids;     /* from a vertex's or an edge's entity to a packed EdgeUse */
    GHashTable *corners; /* of polygons, from their places to their vertices */
    GHashTable *sides;   /* of polygons, from the pair of vertices to the edge */
} Reader;

static gpointer pack(EdgeUse use) {
    return GINT_TO_POINTER((use.edge + 3) * 2 + use.reversed);
}

static EdgeUse unpack(gpointer packed) {
    return (EdgeUse){GPOINTER_TO_INT(packed) / 2 - 3, GPOINTER_TO_INT(packed) % 2};
}

static int read_vertex(Reader *reader, const PlStepEntity *vertex) {
    if (pl_step_type(vertex) != PL_STEP_VERTEX_POINT)
        return PL_NONE;
    gpointer known = g_hash_table_lookup(reader->ids, vertex);
    if (known)
        return unpack(known).edge;
    PlVec3 point = pl_step_point(reader->geometry.file, pl_step_get(vertex, PL_STEP_VERTEX_POINT, 0),
                                 reader->geometry.units.length);
    int id = isnan(point.x) ? PL_NONE : pl_brep_add_vertex(&reader->brep, point);
    g_hash_table_insert(reader->ids, (gpointer)vertex, pack((EdgeUse){id}));
    return id;
}

/* Whether an edge that ends where it starts goes nowhere in between. */
static bool is_pointlike(const PlParamCurve *curve, PlVec3 vertex) {
    if (!curve || !isfinite(curve->range.high - curve->range.low))
        return true;
    PlCurvePiece whole = {curve, curve->range.low, curve->range.high};
    double reach = 0;
    for (int i = 0; i < 3; i++)
        reach = MAX(reach, pl_vec_distance(pl_curve_piece_at(&whole, i / 3.0).point, vertex));
    return reach < PL_LENGTH_TOLERANCE;
}

/* The edge runs the way of its curve, so its use is reversed if the entity does not. */
static EdgeUse add_edge(Reader *reader, const PlStepEntity *edge) {
    const PlStepFile *file = reader->geometry.file;
    bool reversed = pl_step_is_false(pl_step_get(edge, PL_STEP_EDGE_CURVE, 1));
    const PlStepEntity *geometry = pl_step_link(file, edge, PL_STEP_EDGE_CURVE, 0);
    const PlParamCurve *curve = pl_step_edge_curve(&reader->geometry, geometry, &reversed);
    int start = read_vertex(reader, pl_step_link(file, edge, PL_STEP_EDGE, reversed)),
        end = read_vertex(reader, pl_step_link(file, edge, PL_STEP_EDGE, !reversed));
    if (start == PL_NONE || end == PL_NONE || (!curve && (geometry || start != end)))
        return (EdgeUse){EDGE_UNREAD};
    if (start == end && is_pointlike(curve, pl_brep_vertex(&reader->brep, start)))
        return (EdgeUse){EDGE_POINTLIKE};
    return (EdgeUse){pl_brep_add_edge(&reader->brep, (PlCurvePiece){curve, NAN}, start, end), reversed};
}

static EdgeUse read_edge(Reader *reader, const PlStepEntity *edge) {
    bool reversed = false;
    for (; pl_step_is(edge, PL_STEP_ORIENTED_EDGE);
         edge = pl_step_link(reader->geometry.file, edge, PL_STEP_ORIENTED_EDGE, 0))
        reversed ^= pl_step_is_false(pl_step_get(edge, PL_STEP_ORIENTED_EDGE, 1));
    if (pl_step_type(edge) != PL_STEP_EDGE_CURVE)
        return (EdgeUse){EDGE_UNREAD};
    gpointer known = g_hash_table_lookup(reader->ids, edge);
    if (!known)
        g_hash_table_insert(reader->ids, (gpointer)edge, known = pack(add_edge(reader, edge)));
    return (EdgeUse){unpack(known).edge, unpack(known).reversed != reversed};
}

static bool read_edge_loop(Reader *reader, const PlStepEntity *loop, PlDraftFace *face) {
    const PlStepValue *edges = pl_step_get(loop, PL_STEP_PATH, 0);
    PL_STEP_EACH(value, edges) {
        EdgeUse use = read_edge(reader, pl_step_follow(reader->geometry.file, value));
        if (use.edge == EDGE_UNREAD)
            return false;
        if (use.edge != EDGE_POINTLIKE)
            g_array_append_vals(face->coedges, &(PlDraftCoedge){use.edge, use.reversed}, 1);
    }
    return pl_step_kind(edges) == PL_STEP_LIST;
}

/* Looks up the key's bytes, and else gives them the next id. */
static int intern(GHashTable *table, gconstpointer key, gsize size, int next) {
    g_autoptr(GBytes) bytes = g_bytes_new(key, size);
    gpointer id = GINT_TO_POINTER(next);
    if (!g_hash_table_lookup_extended(table, bytes, NULL, &id))
        g_hash_table_insert(table, g_steal_pointer(&bytes), GINT_TO_POINTER(next));
    else
        next = GPOINTER_TO_INT(id);
    return next;
}

/* Polygons have no vertices or edges of their own, and meet where their points are equal. */
static int read_corner(Reader *reader, const PlStepValue *reference) {
    PlVec3 point = pl_step_point(reader->geometry.file, reference, reader->geometry.units.length);
    if (isnan(point.x))
        return PL_NONE;
    /* Adding zero makes both zeros one. */
    point = pl_vec_add(point, pl_vec(0, 0, 0));
    int next = (int)reader->brep.vertices->len, id = intern(reader->corners, &point, sizeof point, next);
    return id == next ? pl_brep_add_vertex(&reader->brep, point) : id;
}

static void add_side(Reader *reader, int from, int to, PlDraftFace *face) {
    int ends[2] = {MIN(from, to), MAX(from, to)}, next = (int)reader->brep.pieces->len;
    int edge = intern(reader->sides, ends, sizeof ends, next);
    if (edge == next) {
        PlVec3 start = pl_brep_vertex(&reader->brep, ends[0]), end = pl_brep_vertex(&reader->brep, ends[1]);
        const PlParamCurve *line =
            pl_step_keep(&reader->geometry, pl_param_line(start, pl_vec_sub(end, start)));
        pl_brep_add_edge(&reader->brep, (PlCurvePiece){line, 0, 1}, ends[0], ends[1]);
    }
    g_array_append_vals(face->coedges, &(PlDraftCoedge){edge, from > to}, 1);
}

static bool read_polygon(Reader *reader, const PlStepEntity *loop, PlDraftFace *face) {
    const PlStepValue *points = pl_step_get(loop, PL_STEP_POLY_LOOP, 0);
    int from = read_corner(reader, pl_step_nth(points, pl_step_count(points) - 1));
    PL_STEP_EACH(value, points) {
        int to = read_corner(reader, value);
        if (from == PL_NONE || to == PL_NONE)
            return false;
        if (from != to)
            add_side(reader, from, to, face);
        from = to;
    }
    return from != PL_NONE;
}

/* A loop that is one vertex bounds nothing: the face's chart finds its poles for itself. */
static bool read_bound(Reader *reader, const PlStepEntity *bound, bool reversed, PlDraftFace *face) {
    const PlStepEntity *loop = pl_step_link(reader->geometry.file, bound, PL_STEP_FACE_BOUND, 0);
    guint first = face->coedges->len;
    PlStepType type = pl_step_type(loop);
    bool known = type == PL_STEP_EDGE_LOOP   ? read_edge_loop(reader, loop, face)
                 : type == PL_STEP_POLY_LOOP ? read_polygon(reader, loop, face)
                                             : type == PL_STEP_VERTEX_LOOP;
    if (pl_step_is_false(pl_step_get(bound, PL_STEP_FACE_BOUND, 1)) != reversed)
        pl_draft_reverse_run(face, (PlSpan){(int)first, (int)(face->coedges->len - first)});
    pl_brep_close_loop(&reader->brep, face, first);
    return known;
}

/* The plane of a facet that names no surface. */
static PlCarrier span_plane(const PlBrep *brep, const PlDraftFace *face) {
    PlVec3 origin = {0}, area = {0};
    for (guint k = 0; k < face->coedges->len; k++) {
        const PlDraftCoedge *use = pl_draft_coedge(face, k);
        const int *ends = pl_draft_edge(brep->draft, use->edge)->vertices;
        PlVec3 from = pl_brep_vertex(brep, ends[use->reversed]),
               to = pl_brep_vertex(brep, ends[!use->reversed]);
        origin = k == 0 ? from : origin;
        area = pl_vec_add(area, pl_vec_cross(pl_vec_sub(from, origin), pl_vec_sub(to, origin)));
    }
    return (PlCarrier){{PL_SURFACE_PLANE, origin, pl_vec_unit(area)}};
}

static bool read_face(Reader *reader, const PlStepFace *listed) {
    const PlStepEntity *entity = listed->entity;
    const PlStepFile *file = reader->geometry.file;
    PlCarrier carrier = {0};
    bool facet = entity->type == PL_STEP_FACE;
    if (!facet &&
        !pl_step_surface(&reader->geometry, pl_step_link(file, entity, PL_STEP_FACE_SURFACE, 0), &carrier))
        return false;
    carrier.reversed ^= listed->reversed != pl_step_is_false(pl_step_get(entity, PL_STEP_FACE_SURFACE, 1));

    int id = (int)reader->brep.carriers->len;
    PlDraftFace *face = pl_brep_add_face(&reader->brep, carrier);
    face->source = entity->id;
    face->colour = listed->colour;
    bool known = pl_step_kind(pl_step_get(entity, PL_STEP_FACE, 0)) == PL_STEP_LIST;
    PL_STEP_EACH(value, pl_step_get(entity, PL_STEP_FACE, 0)) {
        const PlStepEntity *bound = pl_step_follow(file, value);
        known = known && read_bound(reader, bound, listed->reversed, face) &&
                (!facet || pl_step_link(file, bound, PL_STEP_FACE_BOUND, 0)->type == PL_STEP_POLY_LOOP);
    }
    if (known && facet)
        *pl_brep_carrier(&reader->brep, id) = span_plane(&reader->brep, face);
    if (!known) {
        g_ptr_array_set_size(reader->brep.draft->faces, id);
        g_array_set_size(reader->brep.carriers, id);
    }
    return known;
}

PlDraft *pl_step_draft(const PlStepBody *body, double scale, const PlJob *job, int *n_faulty) {
    PlStepUnits units = body->units;
    units.length *= scale;
    g_autoptr(GHashTable) ids = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) corners =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    g_autoptr(GHashTable) sides =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    Reader reader = {pl_step_geometry_new(body->file, units), pl_brep_new(), ids, corners, sides};
    *n_faulty = body->n_unread;
    for (guint i = 0; i < body->faces->len; i++)
        *n_faulty +=
            pl_job_cancelled(job, NULL) || !read_face(&reader, &g_array_index(body->faces, PlStepFace, i));
    *n_faulty += pl_brep_triangulate(&reader.brep, job);

    PlDraft *draft = g_steal_pointer(&reader.brep.draft);
    pl_brep_clear(&reader.brep);
    pl_step_geometry_clear(&reader.geometry);
    return draft;
}
