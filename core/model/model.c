#include "core/model/model.h"

#include "core/model/annotations.h"

typedef struct {
    int all, hidden;
    PlAnnotations *annotations;
    PlFileMaterial material;
} Tally;

static Tally *tally_of(const PlModel *model, int part) {
    return &g_array_index(model->tallies, Tally, part);
}

static void clear_tally(gpointer tally) {
    g_clear_pointer(&((Tally *)tally)->annotations, pl_annotations_unref);
}

static void clear_occurrence(gpointer data) {
    PlOccurrence *use = data;
    g_free(use->name);
    g_clear_pointer(&use->face_colours, g_hash_table_unref);
}

PlModel *pl_model_new(void) {
    PlModel *model = g_atomic_rc_box_new0(PlModel);
    model->parts = g_ptr_array_new_with_free_func((GDestroyNotify)pl_part_unref);
    model->occurrences = g_array_new(FALSE, FALSE, sizeof(PlOccurrence));
    g_array_set_clear_func(model->occurrences, clear_occurrence);
    model->warnings = g_ptr_array_new_with_free_func(g_free);
    model->file_unit = 1;
    model->tallies = g_array_new(FALSE, TRUE, sizeof(Tally));
    g_array_set_clear_func(model->tallies, clear_tally);
    return model;
}

PlModel *pl_model_ref(PlModel *model) {
    return g_atomic_rc_box_acquire(model);
}

static void clear_model(gpointer data) {
    PlModel *model = data;
    g_ptr_array_unref(model->parts);
    g_array_unref(model->occurrences);
    g_ptr_array_unref(model->warnings);
    g_array_unref(model->tallies);
}

void pl_model_unref(PlModel *model) {
    g_atomic_rc_box_release_full(model, clear_model);
}

int pl_model_add_part(PlModel *model, PlPart *part) {
    g_ptr_array_add(model->parts, part);
    g_array_set_size(model->tallies, model->parts->len);
    return (int)model->parts->len - 1;
}

int pl_model_add_occurrence(PlModel *model, const char *name, int parent, int part,
                            const PlTransform *placement) {
    PlOccurrence use = {(char *)name, .placement = placement ? *placement : pl_transform_identity()};
    return pl_model_copy_occurrence(model, &use, parent, part);
}

int pl_model_copy_occurrence(PlModel *model, const PlOccurrence *like, int parent, int part) {
    PlOccurrence use = *like;
    use.name = g_strdup(like->name);
    use.parent = parent;
    use.part = part;
    if (use.face_colours)
        g_hash_table_ref(use.face_colours);
    g_array_append_val(model->occurrences, use);
    if (part != PL_NONE) {
        if (!tally_of(model, part)->material.name)
            tally_of(model, part)->material = use.material;
        tally_of(model, part)->all++;
        tally_of(model, part)->hidden += use.hidden;
    }
    return (int)model->occurrences->len - 1;
}

void pl_model_warn(PlModel *model, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (!g_ptr_array_find_with_equal_func(model->warnings, text, g_str_equal, NULL))
        g_ptr_array_add(model->warnings, g_steal_pointer(&text));
}

int pl_model_count_instances(const PlModel *model, int part) {
    return tally_of(model, part)->all;
}

PlFileMaterial pl_model_material(const PlModel *model, int part) {
    return tally_of(model, part)->material;
}

bool pl_model_is_hidden(const PlModel *model, int part) {
    return tally_of(model, part)->hidden == tally_of(model, part)->all;
}

const PlAnnotations *pl_model_annotations(const PlModel *model, int part) {
    return tally_of(model, part)->annotations;
}

void pl_model_set_annotations(PlModel *model, int part, PlAnnotations *set) {
    clear_tally(tally_of(model, part));
    tally_of(model, part)->annotations = pl_annotations_ref(set);
}

bool pl_model_has_offcuts(const PlModel *model) {
    for (int part = 0; part < (int)model->parts->len; part++)
        if (pl_model_part(model, part)->offcut)
            return true;
    return false;
}

PlModel *pl_model_without_offcuts(const PlModel *model) {
    PlModel *kept = pl_model_new();
    kept->file_unit = model->file_unit;
    for (guint i = 0; i < model->warnings->len; i++)
        g_ptr_array_add(kept->warnings, g_strdup(model->warnings->pdata[i]));
    g_autofree int *parts = g_new(int, model->parts->len), *ids = g_new(int, model->occurrences->len);
    for (int id = 0; id < (int)model->parts->len; id++) {
        PlPart *part = pl_model_part(model, id);
        parts[id] = part->offcut ? PL_NONE : pl_model_add_part(kept, pl_part_ref(part));
        if (!part->offcut && tally_of(model, id)->annotations)
            pl_model_set_annotations(kept, parts[id], tally_of(model, id)->annotations);
    }

    /* A node above a part and its offcuts goes with them. */
    g_autofree int *n_children = g_new0(int, model->occurrences->len),
                   *n_cut = g_new0(int, model->occurrences->len);
    for (int id = 0; id < (int)model->occurrences->len; id++) {
        const PlOccurrence *use = pl_model_occurrence(model, id);
        if (use->parent != PL_NONE)
            (use->part != PL_NONE && parts[use->part] == PL_NONE ? n_cut : n_children)[use->parent]++;
    }
    for (int id = 0; id < (int)model->occurrences->len; id++) {
        const PlOccurrence *use = pl_model_occurrence(model, id);
        int part = use->part == PL_NONE ? PL_NONE : parts[use->part];
        ids[id] = use->parent == PL_NONE ? PL_NONE : ids[use->parent];
        if (use->part == PL_NONE ? n_cut[id] == 0 || n_children[id] > 1 : part != PL_NONE)
            ids[id] = pl_model_copy_occurrence(kept, use, ids[id], part);
    }
    return kept;
}

PlBox pl_model_box(const PlModel *model) {
    PlBox box = pl_box_empty();
    for (guint i = 0; i < model->occurrences->len; i++) {
        const PlOccurrence *use = pl_model_occurrence(model, i);
        if (use->part != PL_NONE)
            box = pl_box_union(box, pl_transform_box(&use->placement, pl_model_part(model, use->part)->box));
    }
    return box;
}
