#include "ui/tree/tree-list.h"

#include "ui/view/legend-box.h"
#include "ui/widgets/common.h"

/* About as many rows as a tall window holds. */
#define OPEN_ROWS 40

struct _PlTreeList {
    AdwBin parent_instance;
    GtkListView *list;
    GtkMultiSelection *selection;
    GMenuModel *menu;
    PlTreeItem *root;
    GtkTreeListModel *rows; /* owned by the selection */
    PlTreeItem *hovered;
    guint wanted; /* the position to scroll to */
    int frames_to_wait;
    bool quiet; /* the selection is being changed by the program */
};

G_DEFINE_FINAL_TYPE(PlTreeList, pl_tree_list, ADW_TYPE_BIN)

enum {
    CHOSEN,
    HOVERED,
    ACTIVATED,
    ROW_ADDED,
    ROW_SHOWN,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

/* The tree keeps the item alive. */
static PlTreeItem *item_of_row(GtkTreeListRow *row) {
    PlTreeItem *item = row ? gtk_tree_list_row_get_item(row) : NULL;
    if (item)
        g_object_unref(item);
    return item;
}

static PlTreeItem *item_at(PlTreeList *self, guint position) {
    g_autoptr(GtkTreeListRow) row = gtk_tree_list_model_get_row(self->rows, position);
    return item_of_row(row);
}

/* The widget may be inside the expander, or be the list's own row round it. */
static GtkTreeListRow *row_of_widget(GtkWidget *widget) {
    if (!widget)
        return NULL;
    GtkWidget *expander = gtk_widget_get_ancestor(widget, GTK_TYPE_TREE_EXPANDER);
    expander = expander ? expander : gtk_widget_get_first_child(widget);
    return GTK_IS_TREE_EXPANDER(expander) ? gtk_tree_expander_get_list_row(GTK_TREE_EXPANDER(expander))
                                          : NULL;
}

PlTreeItem *pl_tree_list_item_of(GtkWidget *widget) {
    return item_of_row(row_of_widget(widget));
}

void pl_tree_list_describe(PlTreeList *self, const char *name, GMenuModel *menu) {
    pl_widget_set_name(GTK_WIDGET(self->list), name);
    g_set_object(&self->menu, menu);
}

static GListModel *children_of(gpointer item, gpointer data) {
    GListStore *children = PL_TREE_ITEM(item)->children;
    return children ? G_LIST_MODEL(g_object_ref(children)) : NULL;
}

static void open_upper_levels(GtkTreeListModel *rows) {
    GListModel *list = G_LIST_MODEL(rows);
    bool opened = true;
    for (guint depth = 0; opened; depth++) {
        opened = false;
        for (guint i = 0; i < MIN(g_list_model_get_n_items(list), OPEN_ROWS); i++) {
            g_autoptr(GtkTreeListRow) row = gtk_tree_list_model_get_row(rows, i);
            PlTreeItem *item = item_of_row(row);
            if (gtk_tree_list_row_get_depth(row) != depth || !item->children || item->ids->len > 1 ||
                item->closed)
                continue;
            guint total = g_list_model_get_n_items(list);
            if (total == 1 || total + g_list_model_get_n_items(G_LIST_MODEL(item->children)) <= OPEN_ROWS) {
                gtk_tree_list_row_set_expanded(row, TRUE);
                opened = true;
            }
        }
    }
}

void pl_tree_list_set_root(PlTreeList *self, PlTreeItem *root) {
    g_autoptr(GtkTreeListModel) rows =
        gtk_tree_list_model_new(children_of(root, NULL), FALSE, FALSE, children_of, NULL, NULL);
    open_upper_levels(rows);
    bool had_focus = pl_widget_holds_focus(GTK_WIDGET(self));
    self->quiet = true;
    self->hovered = NULL;
    self->rows = rows;
    gtk_multi_selection_set_model(self->selection, G_LIST_MODEL(rows));
    g_set_object(&self->root, root);
    self->quiet = false;
    if (had_focus)
        pl_tree_list_take_focus(self);
}

static GtkTreeListRow *reveal(PlTreeList *self, PlTreeItem *item) {
    if (item->parent == self->root)
        return gtk_tree_list_model_get_child_row(self->rows, item->index);
    g_autoptr(GtkTreeListRow) parent = reveal(self, item->parent);
    gtk_tree_list_row_set_expanded(parent, TRUE);
    return gtk_tree_list_row_get_child_row(parent, item->index);
}

static void scroll_now(PlTreeList *self) {
    if (self->wanted < g_list_model_get_n_items(G_LIST_MODEL(self->selection)))
        gtk_widget_activate_action(GTK_WIDGET(self->list), "list.scroll-to-item", "u", self->wanted);
}

static gboolean scroll_when_laid_out(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
    PlTreeList *self = PL_TREE_LIST(widget);
    if (--self->frames_to_wait > 0)
        return G_SOURCE_CONTINUE;
    scroll_now(self);
    return G_SOURCE_REMOVE;
}

/* The list does not know the height of new rows until it has been laid out, so it is asked again then. */
static void scroll_to(PlTreeList *self, guint position) {
    self->wanted = position;
    scroll_now(self);
    if (self->frames_to_wait == 0)
        gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_when_laid_out, NULL, NULL);
    self->frames_to_wait = 2;
}

static void select_position(PlTreeList *self, guint position) {
    gtk_selection_model_select_item(GTK_SELECTION_MODEL(self->selection), position, TRUE);
    scroll_to(self, position);
}

static GtkTreeListRow *focused_row(PlTreeList *self) {
    return row_of_widget(gtk_widget_get_focus_child(GTK_WIDGET(self->list)));
}

static bool focus_row(PlTreeList *self, GtkTreeListRow *row) {
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self->list)); child;
         child = gtk_widget_get_next_sibling(child))
        if (row_of_widget(child) == row)
            return gtk_widget_grab_focus(child);
    return false;
}

void pl_tree_list_select(PlTreeList *self, PlTreeItem *const *items, guint count) {
    GtkSelectionModel *selection = GTK_SELECTION_MODEL(self->selection);
    self->quiet = true;
    gtk_selection_model_unselect_all(selection);
    for (guint i = count; i > 0; i--) {
        g_autoptr(GtkTreeListRow) row = reveal(self, items[i - 1]);
        gtk_selection_model_select_item(selection, gtk_tree_list_row_get_position(row), FALSE);
        if (i > 1)
            continue;
        scroll_to(self, gtk_tree_list_row_get_position(row));
        if (pl_widget_holds_focus(GTK_WIDGET(self)))
            focus_row(self, row);
    }
    self->quiet = false;
}

GArray *pl_tree_list_selected_ids(PlTreeList *self) {
    g_autoptr(GtkBitset) positions = gtk_selection_model_get_selection(GTK_SELECTION_MODEL(self->selection));
    g_autoptr(GtkBitset) distinct = gtk_bitset_new_empty();
    GtkBitsetIter iter;
    guint value = 0;
    for (bool more = gtk_bitset_iter_init_first(&iter, positions, &value); more;
         more = gtk_bitset_iter_next(&iter, &value)) {
        PlTreeItem *item = item_at(self, value);
        for (guint i = 0; i < item->ids->len; i++)
            gtk_bitset_add(distinct, pl_tree_item_ids(item)[i]);
    }
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(int));
    for (bool more = gtk_bitset_iter_init_first(&iter, distinct, &value); more;
         more = gtk_bitset_iter_next(&iter, &value))
        g_array_append_val(ids, value);
    return ids;
}

void pl_tree_list_refresh(PlTreeList *self) {
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self->list)); child;
         child = gtk_widget_get_next_sibling(child)) {
        PlTreeItem *item = pl_tree_list_item_of(child);
        if (item)
            g_signal_emit(self, signals[ROW_SHOWN], 0,
                          gtk_tree_expander_get_child(GTK_TREE_EXPANDER(gtk_widget_get_first_child(child))),
                          item);
    }
}

static void on_setup(PlTreeList *self, GtkListItem *list_item) {
    GtkWidget *title = pl_label_new(NULL, NULL), *detail = pl_label_new(NULL, "detail");
    /* A long title takes another line, since any part of it may be what tells it from the next. */
    g_object_set(title, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);

    /* The detail asks for next to no room, so that it gives way before the title does. */
    g_object_set(detail, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, "hexpand", TRUE, NULL);
    GtkWidget *text = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    g_object_set(text, "valign", GTK_ALIGN_CENTER, "hexpand", TRUE, NULL);
    gtk_box_append(GTK_BOX(text), title);
    gtk_box_append(GTK_BOX(text), detail);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(box), pl_swatch_new(0));
    gtk_box_append(GTK_BOX(box), text);
    g_signal_emit(self, signals[ROW_ADDED], 0, box);

    GtkWidget *expander = gtk_tree_expander_new();
    gtk_tree_expander_set_child(GTK_TREE_EXPANDER(expander), box);
    gtk_list_item_set_child(list_item, expander);
}

static void on_bind(PlTreeList *self, GtkListItem *list_item) {
    GtkTreeExpander *expander = GTK_TREE_EXPANDER(gtk_list_item_get_child(list_item));
    GtkTreeListRow *row = gtk_list_item_get_item(list_item);
    PlTreeItem *item = item_of_row(row);
    gtk_tree_expander_set_list_row(expander, row);

    GtkWidget *box = gtk_tree_expander_get_child(expander);
    GtkWidget *swatch = gtk_widget_get_first_child(box),
              *title = gtk_widget_get_first_child(gtk_widget_get_next_sibling(swatch));
    pl_swatch_set_colour(swatch, item->colour);
    gtk_widget_set_visible(swatch, item->colour != 0);
    gtk_label_set_text(GTK_LABEL(title), item->title);
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_next_sibling(title)), item->detail);
    gtk_widget_set_visible(gtk_widget_get_next_sibling(title), item->detail != NULL);
    pl_widget_set_name(box, item->title);
    g_signal_emit(self, signals[ROW_SHOWN], 0, box, item);
}

static void on_unbind(PlTreeList *self, GtkListItem *list_item) {
    gtk_tree_expander_set_list_row(GTK_TREE_EXPANDER(gtk_list_item_get_child(list_item)), NULL);
}

static void on_selection_changed(PlTreeList *self) {
    if (!self->quiet)
        g_signal_emit(self, signals[CHOSEN], 0);
}

static void on_activate(PlTreeList *self, guint position) {
    g_signal_emit(self, signals[ACTIVATED], 0, item_at(self, position));
}

static void hover(PlTreeList *self, PlTreeItem *item) {
    if (item == self->hovered)
        return;
    self->hovered = item;
    g_signal_emit(self, signals[HOVERED], 0, item);
}

static void on_motion(PlTreeList *self, double x, double y) {
    hover(self, pl_tree_list_item_of(gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT)));
}

static void on_leave(PlTreeList *self) {
    hover(self, NULL);
}

static void offer_menu(PlTreeList *self, GtkTreeListRow *row, double x, double y) {
    guint position = gtk_tree_list_row_get_position(row);
    if (!gtk_selection_model_is_selected(GTK_SELECTION_MODEL(self->selection), position))
        select_position(self, position);
    pl_widget_popup_menu(GTK_WIDGET(self), self->menu, x, y);
}

static void on_right_click(PlTreeList *self, int n_press, double x, double y) {
    GtkTreeListRow *row = row_of_widget(gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT));
    if (row)
        offer_menu(self, row, x, y);
}

/* Left closes a row and then goes to its parent; Right opens it. */
static gboolean on_key(PlTreeList *self, guint key, guint code, GdkModifierType modifiers) {
    GtkTreeListRow *row = focused_row(self);
    if (!row || (modifiers & gtk_accelerator_get_default_mod_mask()))
        return FALSE;
    graphene_rect_t place;
    if (key == GDK_KEY_Menu && gtk_widget_compute_bounds(gtk_widget_get_focus_child(GTK_WIDGET(self->list)),
                                                         GTK_WIDGET(self), &place)) {
        offer_menu(self, row, place.origin.x + place.size.width / 2, place.origin.y + place.size.height);
    } else if (key == GDK_KEY_Right || (key == GDK_KEY_Left && gtk_tree_list_row_get_expanded(row))) {
        gtk_tree_list_row_set_expanded(row, key == GDK_KEY_Right);
    } else if (key == GDK_KEY_Left) {
        g_autoptr(GtkTreeListRow) parent = gtk_tree_list_row_get_parent(row);
        if (parent) {
            select_position(self, gtk_tree_list_row_get_position(parent));
            focus_row(self, parent);
        }
    } else {
        return FALSE;
    }
    return TRUE;
}

void pl_tree_list_scroll_to_selection(PlTreeList *self) {
    g_autoptr(GtkBitset) positions = gtk_selection_model_get_selection(GTK_SELECTION_MODEL(self->selection));
    if (!gtk_bitset_is_empty(positions))
        scroll_to(self, gtk_bitset_get_minimum(positions));
}

void pl_tree_list_take_focus(PlTreeList *self) {
    g_autoptr(GtkBitset) positions = gtk_selection_model_get_selection(GTK_SELECTION_MODEL(self->selection));
    guint position = gtk_bitset_is_empty(positions) ? 0 : gtk_bitset_get_minimum(positions);
    g_autoptr(GtkTreeListRow) row = self->rows ? gtk_tree_list_model_get_row(self->rows, position) : NULL;
    if (row)
        focus_row(self, row);
}

static void pl_tree_list_dispose(GObject *object) {
    PlTreeList *self = PL_TREE_LIST(object);
    self->quiet = true;
    pl_widget_close_menu(GTK_WIDGET(self));
    g_clear_object(&self->menu);
    G_OBJECT_CLASS(pl_tree_list_parent_class)->dispose(object);
    g_clear_object(&self->root);
}

static void pl_tree_list_class_init(PlTreeListClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pl_tree_list_dispose;
    signals[CHOSEN] = PL_SIGNAL(class, "chosen", 0);
    signals[HOVERED] = PL_SIGNAL(class, "hovered", 1, PL_TYPE_TREE_ITEM);
    signals[ACTIVATED] = PL_SIGNAL(class, "activated", 1, PL_TYPE_TREE_ITEM);
    signals[ROW_ADDED] = PL_SIGNAL(class, "row-added", 1, GTK_TYPE_BOX);
    signals[ROW_SHOWN] = PL_SIGNAL(class, "row-shown", 2, GTK_TYPE_BOX, PL_TYPE_TREE_ITEM);
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("tree/tree-list.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlTreeList, list);
    gtk_widget_class_bind_template_child(widget_class, PlTreeList, selection);
    gtk_widget_class_bind_template_callback(widget_class, on_setup);
    gtk_widget_class_bind_template_callback(widget_class, on_bind);
    gtk_widget_class_bind_template_callback(widget_class, on_unbind);
    gtk_widget_class_bind_template_callback(widget_class, on_selection_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_activate);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, on_leave);
    gtk_widget_class_bind_template_callback(widget_class, on_right_click);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
}

static void pl_tree_list_init(PlTreeList *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
