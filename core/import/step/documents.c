#include "core/import/step/documents.h"

#include "core/import/sniff.h"

typedef struct {
    const PlStepFile *file;
    GHashTable *addresses;   /* from a document to the assignment that says where it is */
    GHashTable *equivalents; /* from a document to the version of a product that stands for it */
    GHashTable *holders;     /* from such a version to the definition that lists its files */
    GHashTable *files;
} Finder;

/* NULL for a paper that is no file. */
static char *name_file(const Finder *finder, const PlStepEntity *document) {
    const PlStepFile *file = finder->file;
    const PlStepEntity *address = g_hash_table_lookup(finder->addresses, document);
    const PlStepEntity *source =
        pl_step_link(file, address, PL_STEP_APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT, 2);
    g_autofree char *assigned =
        pl_step_string(file, pl_step_get(address, PL_STEP_APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT, 0));
    g_autofree char *folder = pl_step_string(file, pl_step_get(source, PL_STEP_EXTERNAL_SOURCE, 0));
    g_autofree char *id = pl_step_string(file, pl_step_get(document, PL_STEP_DOCUMENT, 0));
    g_autofree char *name = pl_step_string(file, pl_step_get(document, PL_STEP_DOCUMENT, 1));

    /* Exporters put the name in any of these. */
    if (*folder && pl_sniff_is_model_name(assigned) && !pl_sniff_is_model_name(folder))
        return g_strconcat(folder, "/", assigned, NULL);
    const char *const candidates[] = {assigned, folder, id, name};
    for (gsize i = 0; i < G_N_ELEMENTS(candidates); i++)
        if (pl_sniff_is_model_name(candidates[i]))
            return g_strdup(candidates[i]);
    return pl_step_type(document) == PL_STEP_DOCUMENT_FILE && (*assigned || *id)
               ? g_strdup(*assigned ? assigned : id)
               : NULL;
}

/* A product may have drawings and data sheets too, and the model is preferred to those. */
static void attach(const Finder *finder, const PlStepEntity *owner, const PlStepEntity *document) {
    g_autofree char *name = name_file(finder, document);
    const char *earlier = g_hash_table_lookup(finder->files, owner);
    if (owner && name && (!earlier || (!pl_sniff_is_model_name(earlier) && pl_sniff_is_model_name(name))))
        g_hash_table_insert(finder->files, (gpointer)owner, g_steal_pointer(&name));
}

static void attach_listed(const Finder *finder, const PlStepEntity *owner, const PlStepEntity *holder) {
    PL_STEP_EACH(value, pl_step_get(holder, PL_STEP_PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS, 0))
        attach(finder, owner, pl_step_follow(finder->file, value));
}

static void index_documents(const Finder *finder) {
    const PlStepFile *file = finder->file;
    PL_STEP_EACH_OF(address, file, PL_STEP_APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT)
        PL_STEP_EACH(value, pl_step_get(address, address->type, 3))
            g_hash_table_insert(finder->addresses, (gpointer)pl_step_follow(file, value), (gpointer)address);
    PL_STEP_EACH_OF(pair, file, PL_STEP_DOCUMENT_PRODUCT_EQUIVALENCE)
        g_hash_table_insert(finder->equivalents, (gpointer)pl_step_link(file, pair, pair->type, 2),
                            (gpointer)pl_step_link(file, pair, pair->type, 3));
    PL_STEP_EACH_OF(holder, file, PL_STEP_PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS)
        g_hash_table_insert(finder->holders,
                            (gpointer)pl_step_link(file, holder, PL_STEP_PRODUCT_DEFINITION, 2),
                            (gpointer)holder);
    g_hash_table_remove(finder->holders, NULL);
}

GHashTable *pl_step_find_documents(const PlStepFile *file) {
    g_autoptr(GHashTable) addresses = g_hash_table_new(NULL, NULL),
                          equivalents = g_hash_table_new(NULL, NULL), holders = g_hash_table_new(NULL, NULL);
    Finder finder = {file, addresses, equivalents, holders, g_hash_table_new_full(NULL, NULL, NULL, g_free)};
    index_documents(&finder);

    /* A definition that only stands for a document has no shape, and no assembly uses it. */
    PL_STEP_EACH_OF(holder, file, PL_STEP_PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS)
        attach_listed(&finder, holder, holder);
    PL_STEP_EACH_OF(reference, file, PL_STEP_APPLIED_DOCUMENT_REFERENCE) {
        const PlStepEntity *document = pl_step_link(file, reference, reference->type, 0);
        const PlStepEntity *holder = g_hash_table_lookup(holders, g_hash_table_lookup(equivalents, document));
        g_hash_table_remove(finder.files, holder);
        PL_STEP_EACH(value, pl_step_get(reference, reference->type, 2)) {
            attach(&finder, pl_step_follow(file, value), document);
            attach_listed(&finder, pl_step_follow(file, value), holder);
        }
    }
    PL_STEP_EACH_OF(link, file, PL_STEP_PROPERTY_DEFINITION_REPRESENTATION) {
        const PlStepEntity *document =
            pl_step_link(file, pl_step_link(file, link, link->type, 0), PL_STEP_PROPERTY_DEFINITION, 2);
        if (pl_step_type(document) == PL_STEP_DOCUMENT_FILE)
            attach(&finder, pl_step_link(file, link, link->type, 1), document);
    }
    return finder.files;
}
