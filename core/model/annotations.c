#include "core/model/annotations.h"

static void clear_annotation(gpointer data) {
    PlAnnotation *annotation = data;
    g_array_unref(annotation->datums);
    g_array_unref(annotation->faces);
    g_array_unref(annotation->graphics);
}

static void clear_graphic(gpointer data) {
    PlGraphic *graphic = data;
    g_array_unref(graphic->points);
    g_array_unref(graphic->ends);
    g_array_unref(graphic->triangles);
}

static void clear_view(gpointer view) {
    g_array_unref(((PlSavedView *)view)->graphics);
}

static GArray *new_array(guint size, GDestroyNotify clear) {
    GArray *array = g_array_new(FALSE, FALSE, size);
    g_array_set_clear_func(array, clear);
    return array;
}

PlAnnotations *pl_annotations_new(void) {
    PlAnnotations *set = g_atomic_rc_box_new(PlAnnotations);
    *set = (PlAnnotations){new_array(sizeof(PlAnnotation), clear_annotation),
                           new_array(sizeof(PlGraphic), clear_graphic),
                           new_array(sizeof(PlSavedView), clear_view), g_string_chunk_new(1024)};
    return set;
}

PlAnnotations *pl_annotations_ref(PlAnnotations *set) {
    return g_atomic_rc_box_acquire(set);
}

static void clear_set(gpointer data) {
    PlAnnotations *set = data;
    g_array_unref(set->list);
    g_array_unref(set->graphics);
    g_array_unref(set->views);
    g_string_chunk_free(set->strings);
}

void pl_annotations_unref(PlAnnotations *set) {
    g_atomic_rc_box_release_full(set, clear_set);
}

PlAnnotation *pl_annotations_add(PlAnnotations *set, PlAnnotationKind kind, int source) {
    PlAnnotation added = {kind, source, .datums = new_array(sizeof(PlDatumUse), NULL),
                          .faces = pl_id_list_new(), .graphics = pl_id_list_new()};
    added.name = added.type = added.label = added.words = added.fit = added.modifiers = added.zone = "";
    added.value = added.lower = added.upper = added.per[0] = added.per[1] = NAN;
    added.projection = added.displacement = added.maximum = added.measured = NAN;
    g_array_append_val(set->list, added);
    return pl_annotation_at(set, (int)set->list->len - 1);
}

PlAnnotation *pl_annotations_add_copy(PlAnnotations *set, const PlAnnotation *like, double scale) {
    PlAnnotation *copy = pl_annotations_add(set, like->kind, like->source), empty = *copy;
    *copy = *like;
    copy->datums = empty.datums;
    copy->faces = empty.faces;
    copy->graphics = empty.graphics;
    const char **strings[] = {&copy->name, &copy->type,      &copy->label, &copy->words,
                              &copy->fit,  &copy->modifiers, &copy->zone};
    for (gsize i = 0; i < G_N_ELEMENTS(strings); i++)
        *strings[i] = pl_annotations_intern(set, *strings[i]);
    double *sizes[] = {&copy->value,  &copy->lower,      &copy->upper,        &copy->per[0],
                       &copy->per[1], &copy->projection, &copy->displacement, &copy->maximum};
    for (gsize i = 0; i < G_N_ELEMENTS(sizes) && !pl_annotation_is_angle(like); i++)
        *sizes[i] *= scale;
    for (guint i = 0; i < like->datums->len; i++) {
        PlDatumUse use = g_array_index(like->datums, PlDatumUse, i);
        use.label = pl_annotations_intern(set, use.label);
        use.modifiers = pl_annotations_intern(set, use.modifiers);
        g_array_append_val(copy->datums, use);
    }
    return copy;
}

PlGraphic *pl_annotations_add_graphic(PlAnnotations *set) {
    PlGraphic added = {new_array(sizeof(PlVec3), NULL), pl_id_list_new(), new_array(sizeof(PlVec3), NULL)};
    g_array_append_val(set->graphics, added);
    return pl_graphic_at(set, (int)set->graphics->len - 1);
}

PlSavedView *pl_annotations_add_view(PlAnnotations *set, const char *name, const PlTransform *frame) {
    PlSavedView added = {pl_annotations_intern(set, name), *frame, pl_id_list_new()};
    g_array_append_val(set->views, added);
    return pl_saved_view_at(set, (int)set->views->len - 1);
}

PlSavedView *pl_annotations_find_view(const PlAnnotations *set, const char *name) {
    for (int id = 0; id < (int)set->views->len; id++)
        if (g_str_equal(pl_saved_view_at(set, id)->name, name))
            return pl_saved_view_at(set, id);
    return NULL;
}

bool pl_model_has_annotations(const PlModel *model) {
    for (int part = 0; part < (int)model->parts->len; part++)
        if (pl_model_annotations(model, part))
            return true;
    return false;
}

bool pl_modifiers_have(const char *modifiers, const char *word) {
    g_auto(GStrv) words = g_strsplit(modifiers, " ", -1);
    return g_strv_contains((const char *const *)words, word);
}
