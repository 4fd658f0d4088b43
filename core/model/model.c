#include "core/model/model.h"

typedef struct {
    int all, hidden;
} Tally;

static Tally *tally_of(const PlModel *model, int part) {
    return &g_array_index(model->tallies, Tally, part);
}

static void clear_occurrence(gpointer data) {
    g_free(((PlOccurrence *)data)->name);
}

PlModel *pl_model_new(void) {
    PlModel *model = g_atomic_rc_box_new0(PlModel);
    model->parts = g_ptr_array_new_with_free_func((GDestroyNotify)pl_part_unref);
    model->occurrences = g_array_new(FALSE, FALSE, sizeof(PlOccurrence));
    g_array_set_clear_func(model->occurrences, clear_occurrence);
    model->warnings = g_ptr_array_new_with_free_func(g_free);
    model->file_unit = 1;
    model->tallies = g_array_new(FALSE, TRUE, sizeof(Tally));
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
    PlOccurrence occurrence = {g_strdup(name), parent, part,
                               placement ? *placement : pl_transform_identity()};
    g_array_append_val(model->occurrences, occurrence);
    if (part != PL_NONE)
        tally_of(model, part)->all++;
    return (int)model->occurrences->len - 1;
}

void pl_model_hide(PlModel *model, int occurrence) {
    PlOccurrence *use = pl_model_occurrence(model, occurrence);
    if (use->part != PL_NONE)
        tally_of(model, use->part)->hidden += !use->hidden;
    use->hidden = true;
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

bool pl_model_is_hidden(const PlModel *model, int part) {
    return tally_of(model, part)->hidden == tally_of(model, part)->all;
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
