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

static int place(PlModel *model, const PlOccurrence *use, const char *name, int parent, int part) {
    int id = pl_model_add_occurrence(model, name, parent, part, &use->placement);
    pl_model_occurrence(model, id)->colour = use->colour;
    if (use->hidden)
        pl_model_hide(model, id);
    return id;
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
            ids[id] = place(model, use, use->name, ids[id], PL_NONE);
        for (int i = 0; use->part != PL_NONE && i < count_parts(manifest, built, use->part); i++)
            place(model, use, pl_model_part(model, first_parts[use->part] + i)->name, ids[id],
                  first_parts[use->part] + i);
    }
    return model;
}
