#include "core/import/annotate.h"

#include "core/base/i18n.h"
#include "core/base/order.h"
#include "core/import/agreement.h"
#include "core/import/step/annotations/annotations.h"

/* Of one part. No list of more is of any use. */
#define MAX_VIEWS 200

/* One file's annotations, and where they go. */
typedef struct {
    PlStepAnnotations *read;
    const PlStepTree *tree;
    int only_product; /* the one that has bodies, or PL_NONE if several have */
    bool *placed;     /* for each annotation: it is on some part */
} Source;

typedef struct {
    Source *source;
    const PlBody *body;
    PlPart *part;
    bool first; /* of its body's parts */
    PlAnnotations *set;
    GHashTable *faces; /* from an entity's number to one more than its face */
    int *graphics;     /* for each of the file's, the part's, or PL_NONE */
} Target;

static void free_source(Source *source) {
    pl_step_annotations_free(source->read);
    g_free(source->placed);
    g_free(source);
}

static Source *read_source(const PlBody *body) {
    Source *source = g_new(Source, 1);
    *source = (Source){pl_step_annotations_read(body->step->file, body->tree), body->tree, PL_NONE};
    if (!source->read)
        return source;
    source->placed = g_new0(bool, source->read->set->list->len + 1);
    int count = 0;
    for (int id = 0; id < (int)body->tree->products->len; id++)
        if (pl_step_product(body->tree, id)->bodies->len > 0)
            source->only_product = count++ == 0 ? id : PL_NONE;
    return source;
}

/* Whether what is drawn on the product is in the part's coordinates; and with `leading`, whether the part is
 * the product's first, which takes what is on no face. */
static bool is_of_product(const Target *target, int product, bool leading) {
    const Source *source = target->source;
    const PlStepProduct *own = product == PL_NONE ? NULL : pl_step_product(source->tree, product);

    /* A product may hold its shape by way of a bare one. An assembly has coordinates of its own. */
    if (own && own->bodies->len == 0 && own->links->len == 1 &&
        pl_step_product(source->tree, g_array_index(own->links, PlStepLink, 0).child)->bare)
        own = pl_step_product(source->tree, g_array_index(own->links, PlStepLink, 0).child);
    if (!own && source->only_product != PL_NONE)
        own = pl_step_product(source->tree, source->only_product);
    guint place = 0;
    return own && g_ptr_array_find(own->bodies, target->body->step, &place) &&
           (!leading || (place == 0 && target->first));
}

static void copy_points(GArray *to, const GArray *from, double scale) {
    g_array_set_size(to, from->len);
    for (guint i = 0; i < from->len; i++)
        g_array_index(to, PlVec3, i) = pl_vec_scale(g_array_index(from, PlVec3, i), scale);
}

static int take_graphic(Target *target, int id) {
    if (target->graphics[id] == PL_NONE) {
        const PlGraphic *from = pl_graphic_at(target->source->read->set, id);
        target->graphics[id] = (int)target->set->graphics->len;
        PlGraphic *to = pl_annotations_add_graphic(target->set);
        copy_points(to->points, from->points, target->body->scale);
        copy_points(to->triangles, from->triangles, target->body->scale);
        g_array_append_vals(to->ends, from->ends->data, from->ends->len);
    }
    return target->graphics[id];
}

static int ascending(gconstpointer a, gconstpointer b) {
    return PL_ORDER(*(const int *)a, *(const int *)b);
}

static void add_distinct(GArray *list, GArray *ids) {
    g_array_sort(ids, ascending);
    PL_EACH_ID(id, ids)
        if (list->len == 0 || pl_ids_get(list, list->len - 1) != id)
            pl_ids_add(list, id);
}

static int face_of(const Target *target, int item) {
    return GPOINTER_TO_INT(g_hash_table_lookup(target->faces, GINT_TO_POINTER(item))) - 1;
}

static bool is_on_part(const Target *target, const PlAnnotation *read) {
    PL_EACH_ID(item, read->faces)
        if (face_of(target, item) != PL_NONE)
            return true;
    return false;
}

static void take_annotation(Target *target, int id) {
    const PlAnnotation *read = pl_annotation_at(target->source->read->set, id);
    const PlStepTie *tie = &g_array_index(target->source->read->ties, PlStepTie, id);
    PlAnnotation *copy = pl_annotations_add_copy(target->set, read, target->body->scale);
    g_autoptr(GArray) faces = pl_id_list_new();
    PL_EACH_ID(item, read->faces)
        if (face_of(target, item) != PL_NONE)
            pl_ids_add(faces, face_of(target, item));

    /* One that is also on an edge or on a line of construction may be measured from there. */
    if (copy->kind == PL_ANNOTATION_DIMENSION && faces->len == read->faces->len)
        pl_hold_against_solid(copy, target->part, faces, tie->n_first);
    add_distinct(copy->faces, faces);

    /* Lettering cannot be read in a mirror. */
    if (!target->body->mirrored && is_of_product(target, tie->product, false))
        PL_EACH_ID(graphic, read->graphics)
            pl_ids_add(copy->graphics, take_graphic(target, graphic));
}

static void take_views(Target *target) {
    const PlStepAnnotations *read = target->source->read;
    for (int id = 0;
         id < (int)read->set->views->len && target->set->views->len < MAX_VIEWS && !target->body->mirrored;
         id++) {
        const PlSavedView *from = pl_saved_view_at(read->set, id);
        if (!is_of_product(target, pl_ids_get(read->view_products, id), false))
            continue;
        g_autoptr(GArray) graphics = pl_id_list_new();
        PL_EACH_ID(graphic, from->graphics)
            if (target->graphics[graphic] != PL_NONE)
                pl_ids_add(graphics, target->graphics[graphic]);

        /* Some write a view twice, once as a bare camera. */
        PlSavedView *view = pl_annotations_find_view(target->set, from->name);
        view = view ? view : pl_annotations_add_view(target->set, from->name, &from->frame);
        if (view->graphics->len == 0 && graphics->len > 0) {
            view->frame = from->frame;
            add_distinct(view->graphics, graphics);
        }
    }
}

static int by_kind_and_label(gconstpointer a, gconstpointer b) {
    const PlAnnotation *x = a, *y = b;
    return x->kind != y->kind ? PL_ORDER(x->kind, y->kind) : strcmp(x->label, y->label);
}

/* One that is on no face of the file goes to its product. */
static void fill(Target *target, const bool *on_faces) {
    const PlStepAnnotations *read = target->source->read;
    PL_EACH_ANNOTATION(id, read->set) {
        if (on_faces[id] ? is_on_part(target, pl_annotation_at(read->set, id))
                         : is_of_product(target, g_array_index(read->ties, PlStepTie, id).product, true)) {
            target->source->placed[id] = true;
            take_annotation(target, id);
        }
    }
    take_views(target);
    g_array_sort(target->set->list, by_kind_and_label);
}

static void index_faces(GHashTable *faces, const PlPart *part) {
    PL_EACH_FACE(face, part)
        PL_EACH_IN_SPAN(source, part->faces[face].sources)
            g_hash_table_insert(faces, GINT_TO_POINTER(part->sources[source]), GINT_TO_POINTER(face + 1));
}

/* For each annotation, whether any part of the file has a face of it. */
static bool *find_on_faces(const PlManifest *manifest, Source *source) {
    g_autoptr(GHashTable) faces = g_hash_table_new(NULL, NULL);
    for (int id = 0; id < (int)manifest->bodies->len; id++) {
        const PlBody *body = pl_manifest_body(manifest, id);
        for (guint i = 0; body->tree == source->tree && body->parts && i < body->parts->len; i++)
            index_faces(faces, body->parts->pdata[i]);
    }
    bool *on_faces = g_new0(bool, source->read->set->list->len + 1);
    PL_EACH_ANNOTATION(id, source->read->set)
        on_faces[id] = is_on_part(&(Target){.faces = faces}, pl_annotation_at(source->read->set, id));
    return on_faces;
}

static void warn_of_losses(PlModel *model, const Source *source) {
    g_autoptr(GArray) broken = pl_id_list_new();
    add_distinct(broken, source->read->broken);
    if (broken->len > 0)
        pl_model_warn(model,
                      pl_ngettext("%d annotation is damaged and is left out: entity #%d.",
                                  "%d annotations are damaged and are left out, the first being entity #%d.",
                                  broken->len),
                      (int)broken->len, pl_ids_get(broken, 0));
    int n_lost = 0;
    PL_EACH_ANNOTATION(id, source->read->set)
        n_lost += !source->placed[id];
    if (n_lost > 0)
        pl_model_warn(model,
                      pl_ngettext("%d annotation belongs to no single part and is left out.",
                                  "%d annotations belong to no single part and are left out.", n_lost),
                      n_lost);
}

static void annotate_from(const PlManifest *manifest, PlModel *model, Source *source) {
    g_autofree bool *on_faces = find_on_faces(manifest, source);
    for (int id = 0, part = 0; id < (int)manifest->bodies->len; id++) {
        const PlBody *body = pl_manifest_body(manifest, id);
        for (guint i = 0; body->parts && i < body->parts->len; i++, part++) {
            if (body->tree != source->tree)
                continue;
            g_autoptr(PlAnnotations) set = pl_annotations_new();
            g_autoptr(GHashTable) faces = g_hash_table_new(NULL, NULL);
            g_autofree int *graphics = pl_ids_new(source->read->set->graphics->len);
            index_faces(faces, body->parts->pdata[i]);
            fill(&(Target){source, body, body->parts->pdata[i], i == 0, set, faces, graphics}, on_faces);
            if (set->list->len > 0)
                pl_model_set_annotations(model, part, set);
        }
    }
    warn_of_losses(model, source);
}

void pl_annotate(const PlManifest *manifest, PlModel *model) {
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (int id = 0; id < (int)manifest->bodies->len && model->parts->len > 0; id++) {
        const PlBody *body = pl_manifest_body(manifest, id);
        if (!body->step || !g_hash_table_add(seen, (gpointer)body->tree))
            continue;
        Source *source = read_source(body);
        if (source->read)
            annotate_from(manifest, model, source);
        free_source(source);
    }
}
