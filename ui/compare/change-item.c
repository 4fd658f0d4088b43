#include "ui/compare/change-item.h"

#include "core/base/i18n.h"
#include "core/report/change-text.h"

G_DEFINE_FINAL_TYPE(PlChangeItem, pl_change_item, G_TYPE_OBJECT)

static void pl_change_item_finalize(GObject *object) {
    PlChangeItem *self = PL_CHANGE_ITEM(object);
    g_free(self->title);
    g_free(self->details);
    g_free(self->words);
    G_OBJECT_CLASS(pl_change_item_parent_class)->finalize(object);
}

static void pl_change_item_class_init(PlChangeItemClass *class) {
    G_OBJECT_CLASS(class)->finalize = pl_change_item_finalize;
}

static void pl_change_item_init(PlChangeItem *self) {
}

static PlChangeItem *make_item(const PlPartComparison *part, const PlChange *change, bool name_part,
                               const PlUnits *units) {
    PlChangeItem *self = g_object_new(PL_TYPE_CHANGE_ITEM, NULL);
    self->part = part;
    self->change = change;
    g_autofree char *title = pl_change_title(part, change, units);
    g_autofree char *name = pl_part_comparison_title(part);
    if (change->kind == PL_CHANGE_PART)
        self->title = g_steal_pointer(&name);
    else
        self->title = name_part ? g_strdup_printf(_("%s: %s"), name, title) : g_steal_pointer(&title);
    self->details = pl_change_details(part, change, units);
    g_autofree char *words =
        g_strjoin(" ", self->title, self->details, pl_status_label(change->status), NULL);
    self->words = g_utf8_casefold(words, -1);
    return self;
}

GListModel *pl_change_items_new(const PlComparison *comparison, const PlUnits *units) {
    GListStore *store = g_list_store_new(PL_TYPE_CHANGE_ITEM);
    for (guint i = 0; i < comparison->parts->len; i++) {
        const PlPartComparison *part = pl_comparison_part(comparison, i);
        for (guint k = 0; k < part->changes->len; k++) {
            g_autoptr(PlChangeItem) item =
                make_item(part, pl_part_comparison_change(part, k), comparison->parts->len > 1, units);
            g_list_store_append(store, item);
        }
    }
    return G_LIST_MODEL(store);
}
