/* From a manifest and the parts that its bodies gave to a model. */
#include "core/base/i18n.h"
#include "core/base/sets.h"
#include "core/import/manifest.h"

typedef struct {
    int n_parts; /* directly in it */
    bool has_products;
} Contents;

static int count_parts(const PlManifest *manifest, const bool *built, int body) {
    return built[body] && pl_manifest_body(manifest, body)->parts
               ? (int)pl_manifest_body(manifest, body)->parts->len
               : 0;
}

/* From colours by the file's numbers to colours by the part's faces. */
static GHashTable *find_faces(const PlPart *part, GHashTable *by_source) {
    GHashTable *colours = g_hash_table_new(NULL, NULL);
    PL_EACH_FACE(face, part)
        PL_EACH_IN_SPAN(source, part->faces[face].sources) {
            gpointer colour = g_hash_table_lookup(by_source, GINT_TO_POINTER(part->sources[source]));
            if (colour)
                g_hash_table_insert(colours, GINT_TO_POINTER(face), colour);
        }
    return colours;
}

static void place_part(PlModel *model, PlOccurrence use, int parent, int id) {
    const PlPart *part = pl_model_part(model, id);
    g_autoptr(GHashTable) colours = use.face_colours ? find_faces(part, use.face_colours) : NULL;
    use.name = part->name;
    use.face_colours = colours;
    pl_model_copy_occurrence(model, &use, parent, id);
}

PlModel *pl_manifest_assemble(const PlManifest *manifest, const bool *built) {
    PlModel *model = pl_model_new();
    model->file_unit = manifest->unit;
    g_ptr_array_extend(model->warnings, manifest->warnings, (GCopyFunc)(GCallback)g_strdup, NULL);
    g_autofree int *first_parts = g_new(int, manifest->bodies->len), *ids = g_new(int, manifest->uses->len);
    for (int id = 0; id < (int)manifest->bodies->len; id++) {
        const PlBody *body = pl_manifest_body(manifest, id);
        first_parts[id] = (int)model->parts->len;
        for (int i = 0; i < count_parts(manifest, built, id); i++)
            pl_model_add_part(model, pl_part_ref(body->parts->pdata[i]));
        g_autofree char *name = built[id] && body->error ? pl_body_name_part(body, 0, 1) : NULL;
        if (name)
            pl_model_warn(model, _("The part “%s” is left out: %s."), name, body->error->message);
    }

    g_autofree Contents *contents = g_new0(Contents, manifest->uses->len);
    for (int id = (int)manifest->uses->len; id-- > 0;) {
        const PlOccurrence *use = pl_manifest_use(manifest, id);
        if (use->part != PL_NONE)
            contents[use->parent].n_parts += count_parts(manifest, built, use->part);
        else if (use->parent != PL_NONE)
            contents[use->parent].has_products |= contents[id].n_parts > 0 || contents[id].has_products;
    }
    for (int id = 0; id < (int)manifest->uses->len; id++) {
        const PlOccurrence *use = pl_manifest_use(manifest, id);
        ids[id] = use->parent == PL_NONE ? PL_NONE : ids[use->parent];

        /* A product that is one part needs no node above it. */
        if (contents[id].n_parts > 1 || contents[id].has_products)
            ids[id] = pl_model_copy_occurrence(model, use, ids[id], PL_NONE);
        for (int i = 0; use->part != PL_NONE && i < count_parts(manifest, built, use->part); i++)
            place_part(model, *use, ids[id], first_parts[use->part] + i);
    }
    return model;
}
