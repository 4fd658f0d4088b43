/* The triangles of AP242's tessellated shapes. */
#include "core/base/sets.h"
#include "core/import/step/body.h"

typedef struct {
    const PlStepFile *file;
    PlSoup *soup;
    GHashTable *spans;   /* where each list of coordinates lies among the soup's points */
    GArray *face_points; /* of int: the soup's point for each number that the present face uses */
    PlSpan points;       /* of the present face's list of coordinates */
} Reader;

static PlSpan read_coordinates(Reader *reader, const PlStepEntity *list) {
    PlSpan *span = g_hash_table_lookup(reader->spans, list);
    if (span)
        return *span;
    span = g_new(PlSpan, 1);
    span->first = (int)reader->soup->points->len;
    PL_STEP_EACH(triple, pl_step_get(list, PL_STEP_COORDINATES_LIST, 1)) {
        PlVec3 point = pl_step_triple(triple);
        g_array_append_val(reader->soup->points, point);
    }
    span->count = (int)reader->soup->points->len - span->first;
    g_hash_table_insert(reader->spans, (gpointer)list, span);
    return *span;
}

/* An index out of range becomes PL_NONE, which the soup's check refuses. */
static int listed_point(const Reader *reader, const PlStepValue *value) {
    int number = pl_step_natural(value);
    return number >= 1 && number <= reader->points.count ? reader->points.first + number - 1 : PL_NONE;
}

static int face_point(const Reader *reader, const PlStepValue *value) {
    if (reader->face_points->len == 0)
        return listed_point(reader, value);
    int number = pl_step_natural(value);
    return number >= 1 && number <= (int)reader->face_points->len
               ? pl_ids_get(reader->face_points, number - 1)
               : PL_NONE;
}

/* A plain triangle is a strip of three. Every second triangle of a strip runs backward. */
static void read_runs(Reader *reader, const PlStepValue *runs, bool fans) {
    PL_STEP_EACH(run, runs) {
        int count = 0, a = PL_NONE, b = PL_NONE;
        PL_STEP_EACH(value, run) {
            int c = face_point(reader, value);
            PlTriangle triangle = !fans && count % 2 ? (PlTriangle){{b, a, c}} : (PlTriangle){{a, b, c}};
            if (count >= 2)
                g_array_append_val(reader->soup->triangles, triangle);
            a = fans && count >= 2 ? a : b;
            b = c;
            count++;
        }
    }
}

static void read_face(Reader *reader, const PlStepEntity *face) {
    PlStepType kind = pl_step_is(face, PL_STEP_TESSELLATED_FACE) ? PL_STEP_TESSELLATED_FACE
                                                                 : PL_STEP_TESSELLATED_SURFACE_SET;
    reader->points = read_coordinates(reader, pl_step_link(reader->file, face, kind, 0));
    g_array_set_size(reader->face_points, 0);
    PL_STEP_EACH(value, pl_step_get(face, face->type, 0))
        pl_ids_add(reader->face_points, listed_point(reader, value));
    read_runs(reader, pl_step_get(face, face->type, 1), false);
    read_runs(reader, pl_step_get(face, face->type, 2), true);
}

PlSoup *pl_step_soup(const PlStepBody *body, GArray *ends) {
    g_autoptr(GHashTable) spans = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GArray) face_points = pl_id_list_new();
    Reader reader = {body->file, pl_soup_new(), spans, face_points};
    for (guint i = 0; i < body->faces->len; i++) {
        read_face(&reader, g_array_index(body->faces, PlStepFace, i).entity);
        pl_ids_add(ends, (int)reader.soup->triangles->len);
    }
    return reader.soup;
}
