#include "ui/compare/change-list.h"

#include "core/base/i18n.h"
#include "core/report/edit-text.h"
#include "core/report/findings.h"
#include "ui/compare/badge.h"

struct _PlChangeList {
    GtkBox parent;
    GtkLabel *verdict, *figures, *count;
    GtkImage *sign;
    GtkWidget *search, *nothing;
    GtkDropDown *status; /* "all", then each PlStatus of a change */
    GtkListView *view;

    GtkFilterListModel *shown; /* the edits */
    GtkTreeListModel *tree;
    GtkSingleSelection *selection;
    GStrv terms; /* of the filter, case folded */
    bool quiet;  /* the selection is changing, but not by the user's choice */
};

static guint chosen_signal;

G_DEFINE_FINAL_TYPE(PlChangeList, pl_change_list, GTK_TYPE_BOX)

static gboolean passes_filter(gpointer object, gpointer data) {
    const PlChangeList *self = data;
    const PlChangeItem *item = object;
    guint status = gtk_drop_down_get_selected(self->status);
    for (GStrv term = self->terms; term && *term; term++)
        if (!strstr(item->words, *term))
            return FALSE;
    return status == PL_STATUS_UNCHANGED || (item->statuses & (1U << status));
}

static guint count_shown(PlChangeList *self) {
    return g_list_model_get_n_items(G_LIST_MODEL(self->shown));
}

static void on_filter_changed(PlChangeList *self) {
    if (!self->shown)
        return;
    g_autofree char *text = g_utf8_casefold(gtk_editable_get_text(GTK_EDITABLE(self->search)), -1);
    g_strfreev(self->terms);
    self->terms = g_strsplit(text, " ", -1);
    gtk_filter_changed(gtk_filter_list_model_get_filter(self->shown), GTK_FILTER_CHANGE_DIFFERENT);
    gtk_widget_set_visible(self->nothing, count_shown(self) == 0);
}

static void on_selected(PlChangeList *self) {
    if (!self->quiet)
        g_signal_emit(self, chosen_signal, 0);
}

static void on_activated(PlChangeList *self) {
    g_signal_emit(self, chosen_signal, 0);
}

static GtkWidget *attach_label(GtkGrid *row, int column, int line, int width, const char *style) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", column == 1, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, "hexpand", column == 1, NULL);
    if (style) {
        gtk_widget_add_css_class(label, style);
        gtk_widget_add_css_class(label, "dim-label");
    }
    gtk_grid_attach(row, label, column, line, width, 1);
    return label;
}

static void set_up_row(GtkListItemFactory *factory, GtkListItem *entry) {
    GtkGrid *row = g_object_new(GTK_TYPE_GRID, "column-spacing", 8, "row-spacing", 2, "margin-top", 6,
                                "margin-bottom", 6, NULL);
    gtk_grid_attach(row, pl_badge_new(), 0, 0, 1, 2);
    attach_label(row, 1, 0, 1, NULL);
    gtk_widget_set_valign(attach_label(row, 2, 0, 1, "caption"), GTK_ALIGN_START);
    attach_label(row, 1, 1, 2, "caption");
    gtk_list_item_set_child(entry, g_object_new(GTK_TYPE_TREE_EXPANDER, "child", row, NULL));
}

static void bind_row(GtkListItemFactory *factory, GtkListItem *entry) {
    GtkTreeExpander *expander = GTK_TREE_EXPANDER(gtk_list_item_get_child(entry));
    gtk_tree_expander_set_list_row(expander, gtk_list_item_get_item(entry));
    GtkGrid *row = GTK_GRID(gtk_tree_expander_get_child(expander));
    g_autoptr(PlChangeItem) item = gtk_tree_expander_get_item(expander);
    pl_badge_set(gtk_grid_get_child_at(row, 0, 0), item->edit ? item->ref.change->edit + 1 : 0,
                 pl_status_colour(item->status));
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(row, 1, 0)), item->title);
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(row, 2, 0)), pl_status_label(item->status));
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(row, 1, 1)), item->details);
    gtk_widget_set_visible(gtk_grid_get_child_at(row, 1, 1), *item->details != '\0');
}

static GListModel *list_children(gpointer item, gpointer data) {
    GListStore *children = PL_CHANGE_ITEM(item)->children;
    return children ? G_LIST_MODEL(g_object_ref(children)) : NULL;
}

static void pl_change_list_dispose(GObject *object) {
    PlChangeList *self = PL_CHANGE_LIST(object);
    self->quiet = true;
    self->shown = NULL;
    g_clear_object(&self->selection);
    g_clear_pointer(&self->terms, g_strfreev);
    G_OBJECT_CLASS(pl_change_list_parent_class)->dispose(object);
}

static void pl_change_list_class_init(PlChangeListClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pl_change_list_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/partlens/Partlens/compare/change-list.ui");
    gtk_widget_class_bind_template_child(widget_class, PlChangeList, verdict);
    gtk_widget_class_bind_template_child(widget_class, PlChangeList, figures);
    gtk_widget_class_bind_template_child(widget_class, PlChangeList, count);
    gtk_widget_class_bind_template_child(widget_class, PlChangeList, sign);
    gtk_widget_class_bind_template_child(widget_class, PlChangeList, search);
    gtk_widget_class_bind_template_child(widget_class, PlChangeList, status);
    gtk_widget_class_bind_template_child(widget_class, PlChangeList, nothing);
    gtk_widget_class_bind_template_child(widget_class, PlChangeList, view);
    gtk_widget_class_bind_template_callback(widget_class, on_filter_changed);
    chosen_signal =
        g_signal_new("chosen", PL_TYPE_CHANGE_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void pl_change_list_init(PlChangeList *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    self->shown =
        gtk_filter_list_model_new(NULL, GTK_FILTER(gtk_custom_filter_new(passes_filter, self, NULL)));
    self->tree = gtk_tree_list_model_new(G_LIST_MODEL(self->shown), FALSE, FALSE, list_children, NULL, NULL);
    self->selection = gtk_single_selection_new(G_LIST_MODEL(self->tree));
    g_object_set(self->selection, "autoselect", FALSE, "can-unselect", TRUE, NULL);
    g_signal_connect_swapped(self->selection, "notify::selected-item", G_CALLBACK(on_selected), self);
    g_signal_connect_swapped(self->view, "activate", G_CALLBACK(on_activated), self);

    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_row), NULL);
    g_signal_connect(factory, "bind", G_CALLBACK(bind_row), NULL);
    g_object_set(self->view, "factory", factory, "model", self->selection, NULL);
}

static void show_lead(PlChangeList *self, const PlComparison *comparison, const PlShop *shop,
                      const PlUnits *units) {
    int edits = (int)comparison->edits->len;
    bool fits = pl_fit_holds(&comparison->fit);
    g_autofree char *verdict = pl_comparison_fit_text(comparison, units);
    g_autofree char *figures = pl_comparison_figures_text(comparison, shop, units);
    g_autofree char *count = g_strdup_printf(pl_ngettext("%d edit", "%d edits", edits), edits);
    gtk_label_set_text(self->verdict, verdict);
    g_autofree char *findings = pl_finding_changes_text(shop, comparison);
    g_autofree char *lines = g_strjoin("\n", figures, findings, NULL);
    gtk_label_set_text(self->figures, lines);
    gtk_label_set_text(self->count, count);
    gtk_image_set_from_icon_name(self->sign, fits ? "emblem-ok-symbolic" : "dialog-warning-symbolic");
    gtk_widget_set_css_classes(GTK_WIDGET(self->sign), (const char *[]){fits ? "success" : "warning", NULL});
}

void pl_change_list_set_comparison(PlChangeList *self, const PlComparison *comparison, const PlShop *shop,
                                   const PlUnits *units) {
    g_autoptr(GListModel) items = comparison ? pl_change_items_new(comparison, units) : NULL;
    self->quiet = true;
    gtk_filter_list_model_set_model(self->shown, items);
    self->quiet = false;
    if (comparison && !comparison->identical)
        show_lead(self, comparison, shop, units);
    gtk_widget_set_visible(self->nothing, count_shown(self) == 0);
}

/* The list keeps the item. */
static const PlChangeItem *item_of(GtkTreeListRow *row) {
    PlChangeItem *item = row ? gtk_tree_list_row_get_item(row) : NULL;
    if (item)
        g_object_unref(item);
    return item;
}

const PlChangeItem *pl_change_list_get_selected(PlChangeList *self) {
    return item_of(gtk_single_selection_get_selected_item(self->selection));
}

static void select_position(PlChangeList *self, guint position) {
    self->quiet = true;
    gtk_single_selection_set_selected(self->selection, position);
    self->quiet = false;
    if (position != GTK_INVALID_LIST_POSITION)
        gtk_widget_activate_action(GTK_WIDGET(self->view), "list.scroll-to-item", "u", position);
}

/* The place of an edit among those that are shown. */
static guint find_edit(PlChangeList *self, int edit) {
    for (guint position = 0; position < count_shown(self); position++) {
        g_autoptr(PlChangeItem) item = g_list_model_get_item(G_LIST_MODEL(self->shown), position);
        if (item->ref.change->edit == edit)
            return position;
    }
    return GTK_INVALID_LIST_POSITION;
}

void pl_change_list_select(PlChangeList *self, const PlChange *change, bool whole) {
    if (!change) {
        select_position(self, GTK_INVALID_LIST_POSITION);
        return;
    }
    if (find_edit(self, change->edit) == GTK_INVALID_LIST_POSITION) {
        gtk_editable_set_text(GTK_EDITABLE(self->search), "");
        gtk_drop_down_set_selected(self->status, 0);
        on_filter_changed(self);
    }
    g_autoptr(GtkTreeListRow) row =
        gtk_tree_list_model_get_child_row(self->tree, find_edit(self, change->edit));
    guint position = gtk_tree_list_row_get_position(row);
    const PlChangeItem *item = item_of(row);
    if (item->children && !whole) {
        self->quiet = true;
        gtk_tree_list_row_set_expanded(row, TRUE);
        int index = 0;
        while (pl_edit_change(item->edit, index).change != change)
            index++;
        position += 1 + index;
    }
    select_position(self, position);
}

void pl_change_list_step(PlChangeList *self, int step) {
    guint count = count_shown(self);
    if (count == 0)
        return;
    const PlChangeItem *item = pl_change_list_get_selected(self);
    guint place = item ? find_edit(self, item->ref.change->edit) : step > 0 ? count - 1 : 0;
    g_autoptr(GtkTreeListRow) row =
        gtk_tree_list_model_get_child_row(self->tree, (place + count + step) % count);
    select_position(self, gtk_tree_list_row_get_position(row));
    g_signal_emit(self, chosen_signal, 0);
}

void pl_change_list_focus_filter(PlChangeList *self) {
    gtk_widget_grab_focus(self->search);
}
