#include "ui/inspector/table-view.h"

#include "core/base/i18n.h"
#include "ui/widgets/common.h"

/* Each row costs a widget for every cell, so a long table comes in instalments. */
#define FIRST_ROWS 12
#define MORE_ROWS 100
#define ROW_KEY "pl-row"

/* The inspector is narrow, so cells of more characters than this go on a second line, as does a closing
 * remark. */
#define MAX_CELL_CHARACTERS 12
#define MAX_COLUMNS 5

/* A table of fewer columns has room for longer cells. */
#define MAX_ROOMY_CELL_CHARACTERS 17

struct _PlTableView {
    GtkBox parent_instance;
    GtkGrid *grid;
    GtkButton *more;
    PlTable *table;
    PlSelection *selection;
    bool *folded; /* for each column, whether its cells are on the second line */
    guint shown;
};

G_DEFINE_FINAL_TYPE(PlTableView, pl_table_view, GTK_TYPE_BOX)

GtkWidget *pl_facts_view_new(const PlTable *table) {
    GtkWidget *list = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_widget_add_css_class(list, "card");
    gtk_widget_add_css_class(list, "facts");
    for (guint i = 0; i < table->rows->len; i++) {
        GtkWidget *name = pl_paragraph_new(pl_table_cell(table, i, 0), "dim-label");
        GtkWidget *value = pl_paragraph_new(pl_table_cell(table, i, 1), "numeric");
        gtk_label_set_wrap_mode(GTK_LABEL(name), PANGO_WRAP_WORD);
        gtk_widget_set_valign(name, GTK_ALIGN_START);
        g_object_set(value, "xalign", 1.0, "justify", GTK_JUSTIFY_RIGHT, "hexpand", TRUE, "selectable", TRUE,
                     "can-focus", FALSE, NULL);
        GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
        gtk_box_append(GTK_BOX(row), name);
        gtk_box_append(GTK_BOX(row), value);
        gtk_box_append(GTK_BOX(list), row);
    }
    return list;
}

void pl_table_append_text(const PlTable *table, bool headings, GString *text) {
    guint columns = table->columns->len;
    for (guint column = 0; headings && column < columns; column++)
        g_string_append_c(g_string_append(text, pl_table_column(table, column)->heading),
                          column + 1 < columns ? '\t' : '\n');
    for (guint row = 0; row < table->rows->len; row++)
        for (guint column = 0; column < columns; column++)
            g_string_append_c(g_string_append(text, pl_table_cell(table, row, column)),
                              column + 1 < columns ? '\t' : '\n');
}

static const PlRow *row_of(GtkWidget *button) {
    return g_object_get_data(G_OBJECT(button), ROW_KEY);
}

static void on_row_clicked(PlTableView *self, GtkWidget *button) {
    g_autoptr(PlTableView) held = g_object_ref(self);
    const GArray *features = row_of(button)->features;
    pl_selection_hover(held->selection, NULL);
    pl_selection_select_features(held->selection, (const int *)(void *)features->data, features->len);
    pl_selection_reveal(held->selection);
}

/* A row of the bend table points at its bend rather than at the whole flange. */
static void on_row_entered(PlTableView *self, double x, double y, GtkEventController *controller) {
    const PlRow *row = row_of(gtk_event_controller_get_widget(controller));
    int faces[2], n_faces = 0;
    for (int i = 0; i < 2; i++)
        if (row->faces[i] != PL_NONE)
            faces[n_faces++] = row->faces[i];
    PlTarget bend = {pl_selection_occurrence(self->selection), pl_selection_part(self->selection),
                     .faces = faces, .n_faces = n_faces};
    if (n_faces > 0)
        pl_selection_hover(self->selection, &bend);
    else
        pl_selection_hover_features(self->selection, (const int *)(void *)row->features->data,
                                    row->features->len);
}

static void on_row_left(PlTableView *self) {
    pl_selection_hover(self->selection, NULL);
}

/* Reports point to features by their numbers; here the row itself does. */
static bool is_left_out(const PlColumn *column) {
    return column->ids;
}

static long widest_cell(const PlTable *table, guint column) {
    long widest = 0;
    for (guint row = 0; row < table->rows->len; row++)
        widest = MAX(widest, g_utf8_strlen(pl_table_cell(table, row, column), -1));
    return widest;
}

static void choose_folded(PlTableView *self) {
    int count = self->table->columns->len, kept = 0;
    self->folded = g_new0(bool, count);
    for (int column = 0; column < count; column++) {
        const PlColumn *heading = pl_table_column(self->table, column);
        long widest = is_left_out(heading) ? 0 : widest_cell(self->table, column);
        bool remark = column == count - 1 && !heading->numeric;
        self->folded[column] =
            widest == 0 || widest > (count < MAX_COLUMNS ? MAX_ROOMY_CELL_CHARACTERS : MAX_CELL_CHARACTERS) ||
            remark;
        kept += !self->folded[column];
    }
    for (int column = count - 1; column >= 0 && kept > MAX_COLUMNS; column--) {
        if (!self->folded[column] && !pl_table_column(self->table, column)->numeric) {
            self->folded[column] = true;
            kept--;
        }
    }
}

static void add_cell(PlTableView *self, const char *text, const char *style, guint column, int line) {
    GtkWidget *label = pl_label_new(text, style);
    bool numeric = pl_table_column(self->table, column)->numeric;
    g_object_set(label, "xalign", numeric ? 1.0 : 0.0, "justify",
                 numeric ? GTK_JUSTIFY_RIGHT : GTK_JUSTIFY_LEFT, "hexpand", TRUE, "can-target", FALSE,
                 "yalign", line == 0 ? 0.0 : 0.5, NULL);
    gtk_grid_attach(self->grid, label, column, line, 1, 1);
}

/* A unit in brackets goes on a line of its own, which keeps the columns narrow. */
static void add_headings(PlTableView *self) {
    for (guint column = 0; column < self->table->columns->len; column++) {
        g_autoptr(GString) heading = g_string_new(pl_table_column(self->table, column)->heading);
        g_string_replace(heading, " ", "\n", 2);
        if (!self->folded[column])
            add_cell(self, heading->str, "column-heading", column, 0);
    }
}

/* A button lies behind the cells, across the whole row. */
static void add_row(PlTableView *self, guint index) {
    PlRow *row = pl_table_row(self->table, index);
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "has-frame", FALSE, "sensitive", row->features->len > 0, NULL);
    g_object_set_data(G_OBJECT(button), ROW_KEY, row);
    pl_connect(button, "clicked", on_row_clicked, self);
    GtkEventController *motion = gtk_event_controller_motion_new();
    pl_connect(motion, "enter", on_row_entered, self);
    pl_connect(motion, "leave", on_row_left, self);
    gtk_widget_add_controller(button, motion);
    int line = 2 * (int)index + 1, width = self->table->columns->len;
    gtk_grid_attach(self->grid, button, 0, line, width, 2);

    g_autoptr(GString) name = g_string_new(NULL);
    g_autoptr(GString) remarks = g_string_new(NULL);
    for (int column = 0; column < width; column++) {
        const PlColumn *heading = pl_table_column(self->table, column);
        const char *cell = pl_table_cell(self->table, index, column);
        if (!*cell || is_left_out(heading))
            continue;
        g_string_append_printf(name, "%s %s. ", heading->heading, cell);
        if (self->folded[column])
            g_string_append_printf(remarks, "%s%s%s%s", remarks->len ? " · " : "",
                                   heading->numeric ? heading->heading : "", heading->numeric ? " " : "",
                                   cell);
        else
            add_cell(self, cell, "numeric", column, line);
    }
    pl_widget_set_name(button, name->str);
    if (remarks->len > 0) {
        GtkWidget *label = pl_paragraph_new(remarks->str, "detail");
        g_object_set(label, "can-target", FALSE, "max-width-chars", 1, NULL);
        gtk_grid_attach(self->grid, label, 0, line + 1, width, 1);
    }
}

static void add_rows(PlTableView *self) {
    guint total = self->table->rows->len;
    guint end = MIN(total, self->shown + (self->shown ? MORE_ROWS : FIRST_ROWS));
    while (self->shown < end)
        add_row(self, self->shown++);
    guint next = MIN(total - end, MORE_ROWS);
    g_autofree char *label =
        g_strdup_printf(pl_ngettext("Show %u More Row", "Show %u More Rows", next), next);
    gtk_button_set_label(self->more, label);
    gtk_widget_set_visible(GTK_WIDGET(self->more), next > 0);
}

GtkWidget *pl_table_view_new(PlTable *table, PlSelection *selection) {
    PlTableView *self = g_object_new(PL_TYPE_TABLE_VIEW, NULL);
    self->table = table;
    self->selection = g_object_ref(selection);
    choose_folded(self);
    add_headings(self);
    add_rows(self);
    return GTK_WIDGET(self);
}

static void pl_table_view_finalize(GObject *object) {
    PlTableView *self = PL_TABLE_VIEW(object);
    pl_table_free(self->table);
    g_free(self->folded);
    g_object_unref(self->selection);
    G_OBJECT_CLASS(pl_table_view_parent_class)->finalize(object);
}

static void pl_table_view_class_init(PlTableViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = pl_table_view_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("inspector/table-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlTableView, grid);
    gtk_widget_class_bind_template_child(widget_class, PlTableView, more);
    gtk_widget_class_bind_template_callback(widget_class, add_rows);
}

static void pl_table_view_init(PlTableView *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
