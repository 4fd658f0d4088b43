#include "core/import/step/tessellated.h"

#include "core/import/step/context.h"
#include "core/import/step/values.h"

typedef struct {
    const PlStepScan *scan;
    PlSoup *soup;
    GHashTable *spans;   /* where each list of coordinates lies among the soup's points */
    GHashTable *seen;    /* the items that have been read */
    GArray *face_points; /* of int: the soup's point for each number that the present face uses */
    PlSpan points;       /* of the present face's list of coordinates */
} Reader;

static PlSpan read_coordinates(Reader *reader, const PlStepEntity *list) {
    PlSpan *span = g_hash_table_lookup(reader->spans, list);
    if (span)
        return *span;
    span = g_new(PlSpan, 1);
    span->first = (int)reader->soup->points->len;
    PL_STEP_EACH(triple, pl_step_nth(pl_step_arguments(list, "COORDINATES_LIST"), 2)) {
        PlVec3 point = pl_step_vector(triple);
        g_array_append_val(reader->soup->points, point);
    }
    span->count = (int)reader->soup->points->len - span->first;
    g_hash_table_insert(reader->spans, (gpointer)list, span);
    return *span;
}

/* An index out of range becomes PL_NONE, which the soup's check refuses. */
static int listed_point(const Reader *reader, const char *value) {
    double number = pl_step_number(value);
    return number >= 1 && number <= reader->points.count ? reader->points.first + (int)number - 1 : PL_NONE;
}

static int face_point(const Reader *reader, const char *value) {
    if (reader->face_points->len == 0)
        return listed_point(reader, value);
    double number = pl_step_number(value);
    return number >= 1 && number <= reader->face_points->len
               ? g_array_index(reader->face_points, int, (int)number - 1)
               : PL_NONE;
}

/* A plain triangle is a strip of three. Every second triangle of a strip runs backward. */
static void read_runs(Reader *reader, const char *runs, bool fans) {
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

static void read_face(Reader *reader, const PlStepEntity *face, int index_argument) {
    const char *index = pl_step_nth(pl_step_arguments(face, NULL), index_argument),
               *runs = pl_step_next(index);
    reader->points = read_coordinates(reader, pl_step_follow_argument(reader->scan, face, 1));
    g_array_set_size(reader->face_points, 0);
    PL_STEP_EACH(value, index) {
        int point = listed_point(reader, value);
        g_array_append_val(reader->face_points, point);
    }
    read_runs(reader, runs, false);
    read_runs(reader, pl_step_next(runs), true);
}

static void read_items(Reader *reader, const PlStepEntity *holder) {
    PL_STEP_EACH(value, pl_step_nth(pl_step_arguments(holder, NULL), 1)) {
        const PlStepEntity *item = pl_step_follow(reader->scan, value);
        if (!item || !g_hash_table_add(reader->seen, (gpointer)item))
            continue;
        if (pl_step_is(item, "TESSELLATED_SOLID") || pl_step_is(item, "TESSELLATED_SHELL"))
            read_items(reader, item);
        else if (pl_step_type_ends(item, "TRIANGULATED_FACE"))
            read_face(reader, item, 5);
        else if (pl_step_type_ends(item, "TRIANGULATED_SURFACE_SET"))
            read_face(reader, item, 4);
    }
}

static PlSoup *read_soup(const PlStepScan *scan, const PlStepEntity *representation, GHashTable *seen) {
    g_autoptr(GHashTable) spans = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GArray) face_points = g_array_new(FALSE, FALSE, sizeof(int));
    Reader reader = {scan, pl_soup_new(), spans, seen, face_points};
    read_items(&reader, representation);
    return reader.soup;
}

static void free_mesh(gpointer data) {
    PlStepMesh *mesh = data;
    g_free(mesh->name);
    g_clear_pointer(&mesh->soup, pl_soup_free);
    g_clear_pointer(&mesh->placements, g_array_unref);
    g_free(mesh);
}

GPtrArray *pl_step_read_meshes(const PlStepScan *scan, GError **error) {
    g_autoptr(GPtrArray) meshes = g_ptr_array_new_with_free_func(free_mesh);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(PlStepContext) context = pl_step_context_new(scan);
    for (int place = 0; place < (int)scan->entities->len; place++) {
        const PlStepEntity *representation = pl_step_entity(scan, place);
        if (!pl_step_is(representation, "TESSELLATED_SHAPE_REPRESENTATION") &&
            !pl_step_is(representation, "TESSELLATED_SHAPE_REPRESENTATION_WITH_ACCURACY_PARAMETERS"))
            continue;
        g_autoptr(PlSoup) soup = read_soup(scan, representation, seen);
        if (soup->triangles->len == 0)
            continue;
        if (!pl_soup_check(soup, error))
            return NULL;
        PlStepMesh *mesh = g_new(PlStepMesh, 1);
        *mesh = (PlStepMesh){pl_step_product_name(context, representation), g_steal_pointer(&soup),
                             pl_step_length_unit(scan, representation),
                             pl_step_placements(context, representation, error)};
        g_ptr_array_add(meshes, mesh);
        if (!mesh->placements)
            return NULL;
    }
    return g_steal_pointer(&meshes);
}
