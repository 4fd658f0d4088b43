#include "ui/compare/change-list.h"

#include "core/report/change-text.h"
#include "ui/view/legend-box.h"

struct _PlChangeList {
    GtkBox parent;
    GtkLabel *verdict;
    GtkWidget *search, *nothing;
    GtkDropDown *status; /* "all", then each PlStatus of a change */
    GtkListView *view;

    GtkFilterListModel *shown;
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
    return status == PL_STATUS_UNCHANGED || status == item->change->status;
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
    gtk_grid_attach(row, pl_swatch_new(0), 0, 0, 1, 1);
    attach_label(row, 1, 0, 1, NULL);
    attach_label(row, 2, 0, 1, "caption");
    attach_label(row, 1, 1, 2, "caption");
    gtk_list_item_set_child(entry, GTK_WIDGET(row));
}

static void bind_row(GtkListItemFactory *factory, GtkListItem *entry) {
    GtkGrid *row = GTK_GRID(gtk_list_item_get_child(entry));
    const PlChangeItem *item = gtk_list_item_get_item(entry);
    pl_swatch_set_colour(gtk_grid_get_child_at(row, 0, 0), pl_status_colour(item->change->status));
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(row, 1, 0)), item->title);
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(row, 2, 0)), pl_status_label(item->change->status));
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(row, 1, 1)), item->details);
    gtk_widget_set_visible(gtk_grid_get_child_at(row, 1, 1), *item->details != '\0');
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
    self->selection = gtk_single_selection_new(G_LIST_MODEL(self->shown));
    g_object_set(self->selection, "autoselect", FALSE, "can-unselect", TRUE, NULL);
    g_signal_connect_swapped(self->selection, "notify::selected-item", G_CALLBACK(on_selected), self);
    g_signal_connect_swapped(self->view, "activate", G_CALLBACK(on_activated), self);

    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_row), NULL);
    g_signal_connect(factory, "bind", G_CALLBACK(bind_row), NULL);
    g_object_set(self->view, "factory", factory, "model", self->selection, NULL);
}

void pl_change_list_set_comparison(PlChangeList *self, const PlComparison *comparison, const PlUnits *units) {
    g_autoptr(GListModel) items = comparison ? pl_change_items_new(comparison, units) : NULL;
    g_autofree char *verdict = comparison ? pl_comparison_verdict(comparison) : NULL;
    self->quiet = true;
    gtk_filter_list_model_set_model(self->shown, items);
    self->quiet = false;
    gtk_label_set_text(self->verdict, verdict ? verdict : "");
    gtk_widget_set_visible(self->nothing, count_shown(self) == 0);
}

const PlChangeItem *pl_change_list_get_selected(PlChangeList *self) {
    return gtk_single_selection_get_selected_item(self->selection);
}

static void select_position(PlChangeList *self, guint position) {
    self->quiet = true;
    gtk_single_selection_set_selected(self->selection, position);
    self->quiet = false;
    if (position != GTK_INVALID_LIST_POSITION)
        gtk_widget_activate_action(GTK_WIDGET(self->view), "list.scroll-to-item", "u", position);
}

static guint find(PlChangeList *self, const PlChange *change) {
    for (guint position = 0; change && position < count_shown(self); position++) {
        g_autoptr(PlChangeItem) item = g_list_model_get_item(G_LIST_MODEL(self->shown), position);
        if (item->change == change)
            return position;
    }
    return GTK_INVALID_LIST_POSITION;
}

void pl_change_list_select(PlChangeList *self, const PlChange *change) {
    if (change && find(self, change) == GTK_INVALID_LIST_POSITION) {
        gtk_editable_set_text(GTK_EDITABLE(self->search), "");
        gtk_drop_down_set_selected(self->status, 0);
        on_filter_changed(self);
    }
    select_position(self, find(self, change));
}

void pl_change_list_step(PlChangeList *self, int step) {
    guint count = count_shown(self), position = gtk_single_selection_get_selected(self->selection);
    if (count == 0)
        return;
    if (position == GTK_INVALID_LIST_POSITION)
        position = step > 0 ? count - 1 : 0;
    select_position(self, (position + count + step) % count);
    g_signal_emit(self, chosen_signal, 0);
}

void pl_change_list_focus_filter(PlChangeList *self) {
    gtk_widget_grab_focus(self->search);
}
