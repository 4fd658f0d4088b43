#include "core/model/model.h"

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
}

void pl_model_unref(PlModel *model) {
    g_atomic_rc_box_release_full(model, clear_model);
}

int pl_model_add_part(PlModel *model, PlPart *part) {
    g_ptr_array_add(model->parts, part);
    return (int)model->parts->len - 1;
}

int pl_model_add_occurrence(PlModel *model, const char *name, int parent, int part,
                            const PlTransform *placement) {
    PlOccurrence occurrence = {g_strdup(name), parent, part,
                               placement ? *placement : pl_transform_identity()};
    g_array_append_val(model->occurrences, occurrence);
    return (int)model->occurrences->len - 1;
}

static int share_part(PlModel *model, PlPart *part) {
    guint id;
    return g_ptr_array_find(model->parts, part, &id) ? (int)id : pl_model_add_part(model, pl_part_ref(part));
}

void pl_model_graft(PlModel *model, const PlModel *other, int parent, const PlTransform *placement) {
    g_autofree int *parts = g_new(int, other->parts->len), *ids = g_new(int, other->occurrences->len);
    for (int part = 0; part < (int)other->parts->len; part++)
        parts[part] = share_part(model, pl_model_part(other, part));
    for (int i = 0; i < (int)other->occurrences->len; i++) {
        const PlOccurrence *use = pl_model_occurrence(other, i);
        PlTransform placed = pl_transform_then(&use->placement, placement);
        int part = use->part == PL_NONE ? PL_NONE : parts[use->part];

        /* The other model's one root is the very product that `parent` stands for. */
        bool is_parent = i == 0 && parent != PL_NONE && (part == PL_NONE || other->occurrences->len == 1);
        ids[i] = is_parent ? parent
                           : pl_model_add_occurrence(model, use->name,
                                                     use->parent == PL_NONE ? parent : ids[use->parent], part,
                                                     NULL);
        PlOccurrence *copy = pl_model_occurrence(model, ids[i]);
        copy->part = part;
        copy->placement = placed;
        copy->colour = copy->colour ? copy->colour : use->colour;
    }
    for (guint i = 0; i < other->warnings->len; i++)
        pl_model_warn(model, "%s", (const char *)other->warnings->pdata[i]);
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
    int count = 0;
    for (guint i = 0; i < model->occurrences->len; i++)
        count += pl_model_occurrence(model, i)->part == part;
    return count;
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
