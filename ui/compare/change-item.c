#include "ui/compare/change-item.h"

#include "core/compare/edits/marks.h"
#include "core/report/change-text.h"
#include "core/report/edit-text.h"

G_DEFINE_FINAL_TYPE(PlChangeItem, pl_change_item, G_TYPE_OBJECT)

static void pl_change_item_finalize(GObject *object) {
    PlChangeItem *self = PL_CHANGE_ITEM(object);
    g_free(self->title);
    g_free(self->details);
    g_free(self->words);
    g_clear_object(&self->children);
    G_OBJECT_CLASS(pl_change_item_parent_class)->finalize(object);
}

static void pl_change_item_class_init(PlChangeItemClass *class) {
    G_OBJECT_CLASS(class)->finalize = pl_change_item_finalize;
}

static void pl_change_item_init(PlChangeItem *self) {
}

/* Takes over the title and the details. */
static PlChangeItem *make_item(PlChangeRef ref, PlStatus status, char *title, char *details) {
    PlChangeItem *self = g_object_new(PL_TYPE_CHANGE_ITEM, NULL);
    self->ref = ref;
    self->status = status;
    self->statuses = 1U << status;
    self->title = title;
    self->details = details;
    g_autofree char *words = g_strjoin(" ", title, details, pl_status_label(status), NULL);
    self->words = g_utf8_casefold(words, -1);
    return self;
}

static PlChangeItem *make_edit_item(const PlComparison *comparison, const PlEdit *edit,
                                    const PlUnits *units) {
    PlChangeItem *self = make_item(pl_edit_change(edit, 0), pl_edit_status(edit),
                                   pl_edit_title(comparison, edit, units), pl_edit_details(edit, units));
    self->edit = edit;
    if (edit->changes->len == 1)
        return self;
    self->children = g_list_store_new(PL_TYPE_CHANGE_ITEM);
    GString *words = g_string_new(self->words);
    for (int i = 0; i < (int)edit->changes->len; i++) {
        PlChangeRef ref = pl_edit_change(edit, i);
        char *title = ref.change->kind == PL_CHANGE_PLACEMENT ? pl_part_comparison_title(ref.part)
                                                              : pl_change_title(ref.part, ref.change, units);
        g_autoptr(PlChangeItem) child =
            make_item(ref, ref.change->status, title, pl_change_details(ref.part, ref.change, units));
        g_list_store_append(self->children, child);
        g_string_append_printf(words, " %s", child->words);
        self->statuses |= child->statuses;
    }
    g_free(self->words);
    self->words = g_string_free(words, FALSE);
    return self;
}

GListModel *pl_change_items_new(const PlComparison *comparison, const PlUnits *units) {
    GListStore *store = g_list_store_new(PL_TYPE_CHANGE_ITEM);
    for (int i = 0; i < (int)comparison->edits->len; i++) {
        g_autoptr(PlChangeItem) item = make_edit_item(comparison, pl_comparison_edit(comparison, i), units);
        g_list_store_append(store, item);
    }
    return G_LIST_MODEL(store);
}
