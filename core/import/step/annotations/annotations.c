#include "core/import/step/annotations/reader.h"

/* Entities, points and letters that reading may visit. A few callouts that share their contents could
 * otherwise multiply without end. A fully drawn part takes a few hundred thousand. */
#define BUDGET 8000000

static bool has_any(const PlStepFile *file) {
    static const PlStepType signs[] = {PL_STEP_DIMENSIONAL_SIZE,      PL_STEP_DIMENSIONAL_LOCATION,
                                       PL_STEP_GEOMETRIC_TOLERANCE,   PL_STEP_DATUM,
                                       PL_STEP_DATUM_FEATURE,         PL_STEP_DRAUGHTING_CALLOUT,
                                       PL_STEP_ANNOTATION_OCCURRENCE, PL_STEP_DRAUGHTING_MODEL};
    for (PlStepType type = 0; type < PL_STEP_N_TYPES; type++)
        for (gsize i = 0; file->firsts[type] && i < G_N_ELEMENTS(signs); i++)
            if (pl_step_is(file->firsts[type], signs[i]))
                return true;

    /* In a complex entity these hide behind another type. */
    PL_STEP_EACH_OF(shape, file, PL_STEP__SHAPE_REPRESENTATION)
        if (pl_step_is(shape, PL_STEP_DRAUGHTING_MODEL))
            return true;
    PL_STEP_EACH_OF(property, file, PL_STEP_PROPERTY_DEFINITION)
        if (pl_reader_is_note(property))
            return true;
    return false;
}

PlStepAnnotations *pl_step_annotations_read(const PlStepFile *file, const PlStepTree *tree) {
    if (tree->bodies->len == 0 || !has_any(file))
        return NULL;
    PlStepAnnotations *out = g_new(PlStepAnnotations, 1);
    *out = (PlStepAnnotations){pl_annotations_new(), g_array_new(FALSE, FALSE, sizeof(PlStepTie)),
                               pl_id_list_new(), pl_id_list_new()};
    g_autoptr(GHashTable) products = g_hash_table_new(NULL, NULL), graphics = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) callouts = g_ptr_array_new();
    g_autoptr(GArray) graphic_products = pl_id_list_new();
    PlAnnotationReader reader = {file,  tree, out, {NULL}, products, graphics, callouts, graphic_products,
                                 BUDGET};
    pl_reader_index(&reader);
    pl_read_graphics(&reader);

    /* Strokes that use up their budget leave the meaning its own. */
    reader.budget = BUDGET;
    pl_read_dimensions(&reader);
    pl_read_tolerances(&reader);
    pl_read_datums(&reader);
    pl_read_notes(&reader);
    for (PlBackLink link = 0; link < PL_N_BACK_LINKS; link++)
        g_hash_table_unref(reader.back[link]);
    return out;
}

void pl_step_annotations_free(PlStepAnnotations *annotations) {
    if (!annotations)
        return;
    pl_annotations_unref(annotations->set);
    g_array_unref(annotations->ties);
    g_array_unref(annotations->view_products);
    g_array_unref(annotations->broken);
    g_free(annotations);
}
