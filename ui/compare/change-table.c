#include "ui/compare/change-table.h"

#include "core/base/i18n.h"
#include "core/feature/describe.h"
#include "core/report/change-text.h"
#include "core/report/edit-text.h"

/* A name wraps at about this many letters. A value is cut short only if it is longer than any number. */
#define NAME_LETTERS 12
#define NUMBER_LETTERS 12

enum {
    NAME,
    OLD_VALUE,
    NEW_VALUE,
    DIFFERENCE,
    N_COLUMNS
};

struct _PlChangeTable {
    GtkBox parent;
    GtkLabel *title;
    GtkGrid *grid;
    int n_rows;
};

G_DEFINE_FINAL_TYPE(PlChangeTable, pl_change_table, GTK_TYPE_BOX)

static void pl_change_table_class_init(PlChangeTableClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/partlens/Partlens/compare/change-table.ui");
    gtk_widget_class_bind_template_child(widget_class, PlChangeTable, title);
    gtk_widget_class_bind_template_child(widget_class, PlChangeTable, grid);
}

static void pl_change_table_init(PlChangeTable *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

/* A cell may be NULL. */
static void add_cells(PlChangeTable *self, const char *const cells[N_COLUMNS], const char *style) {
    for (int column = 0; column < N_COLUMNS; column++) {
        if (!cells[column])
            continue;
        GtkWidget *label =
            g_object_new(GTK_TYPE_LABEL, "label", cells[column], "xalign", 1.0, "yalign", 0.0, NULL);
        if (column == NAME)
            g_object_set(label, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE, "width-chars", NAME_LETTERS,
                         NULL);
        else if (column != DIFFERENCE && g_utf8_strlen(cells[column], -1) > NUMBER_LETTERS)
            g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "tooltip-text", cells[column], NULL);
        gtk_widget_add_css_class(label, "numeric");
        if (style)
            gtk_widget_add_css_class(label, style);
        gtk_grid_attach(self->grid, label, column, self->n_rows, 1, 1);
    }
    self->n_rows++;
}

/* The headings come with the first row, so that a change without values has no empty table. */
static void add_row(PlChangeTable *self, const char *const cells[N_COLUMNS], bool differs) {
    if (self->n_rows == 0)
        add_cells(self, (const char *[]){NULL, C_("revision", "Old"), C_("revision", "New"), _("Difference")},
                  "dim-label");
    add_cells(self, cells, differs ? "differs" : NULL);
}

static void start(PlChangeTable *self, const char *title) {
    for (GtkWidget *cell; (cell = gtk_widget_get_first_child(GTK_WIDGET(self->grid)));)
        gtk_grid_remove(self->grid, cell);
    self->n_rows = 0;
    gtk_label_set_text(self->title, title);
    gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
}

/* NULL for a quantity that has no difference. */
static char *format_quantity(PlQuantity quantity, double value, const PlUnits *units) {
    if (quantity == PL_QUANTITY_LENGTH)
        return pl_format_length(value, units);
    if (quantity == PL_QUANTITY_ANGLE)
        return pl_format_angle(value, units);
    return quantity == PL_QUANTITY_COUNT ? g_strdup_printf("%ld", lround(value)) : NULL;
}

static char *format_difference(PlQuantity quantity, double before, double after, const PlUnits *units) {
    g_autofree char *size = format_quantity(quantity, fabs(after - before), units);
    return size ? g_strconcat(after < before ? "−" : "+", size, NULL) : NULL;
}

static void add_values(PlChangeTable *self, const char *name, PlQuantity quantity, const double values[2],
                       const PlUnits *units) {
    g_autofree char *before = format_quantity(quantity, values[PL_OLD], units);
    g_autofree char *after = format_quantity(quantity, values[PL_NEW], units);
    g_autofree char *difference = format_difference(quantity, values[PL_OLD], values[PL_NEW], units);
    add_row(self, (const char *[]){name, before, after, difference}, true);
}

static void add_amount(PlChangeTable *self, const char *name, PlQuantity quantity, double amount,
                       const PlUnits *units) {
    g_autofree char *text = format_quantity(quantity, amount, units);
    if (amount > 0)
        add_row(self, (const char *[]){name, NULL, NULL, text}, true);
}

/* A list of numbers has a row for each of its members, when both revisions have as many. */
static bool add_lists(PlChangeTable *self, const PlParamChange *param, const PlUnits *units) {
    const GArray *before = param->values[PL_OLD]->numbers, *after = param->values[PL_NEW]->numbers;
    if (!before || !after || before->len != after->len)
        return false;
    PlQuantity quantity =
        pl_param_info(param->id)->quantity == PL_QUANTITY_ANGLES ? PL_QUANTITY_ANGLE : PL_QUANTITY_LENGTH;
    for (guint i = 0; i < before->len; i++) {
        double values[2] = {g_array_index(before, double, i), g_array_index(after, double, i)};
        g_autofree char *name = g_strdup_printf("%s (%u)", pl_param_label(param->id), i + 1);
        if (fabs(values[PL_NEW] - values[PL_OLD]) > PL_LENGTH_TOLERANCE)
            add_values(self, name, quantity, values, units);
    }
    return true;
}

static void add_param(PlChangeTable *self, const PlParamChange *param, bool differs, const PlUnits *units) {
    const PlParam *before = param->values[PL_OLD], *after = param->values[PL_NEW];
    bool compared = differs && before && after;
    if (compared && add_lists(self, param, units))
        return;
    g_autofree char *old_text = before ? pl_param_text(before, units) : NULL;
    g_autofree char *new_text = after ? pl_param_text(after, units) : NULL;
    g_autofree char *difference =
        compared ? format_difference(pl_param_info(param->id)->quantity, before->number, after->number, units)
                 : NULL;
    add_row(self,
            (const char *[]){pl_param_label(param->id), before ? old_text : "–", after ? new_text : "–",
                             difference},
            differs);
}

static bool is_listed(const GArray *differing, PlParamId id) {
    for (guint i = 0; differing && i < differing->len; i++)
        if (g_array_index(differing, PlParamChange, i).id == id)
            return true;
    return false;
}

/* The main parameters of a feature that are not among those that differ. */
static void add_other_params(PlChangeTable *self, const PlPartComparison *part, const int ids[2],
                             const GArray *differing, const PlUnits *units) {
    const PlFeature *features[2] = {NULL, NULL};
    for (int revision = PL_OLD; revision <= PL_NEW; revision++)
        if (ids[revision] != PL_NONE)
            features[revision] = pl_reading_feature(part->readings[revision], ids[revision]);
    const PlFeature *any = features[PL_NEW] ? features[PL_NEW] : features[PL_OLD];
    for (guint i = 0; any && i < any->params->len; i++) {
        PlParamChange param = {g_array_index(any->params, PlParam, i).id};
        if (pl_param_info(param.id)->flags != 0 || is_listed(differing, param.id))
            continue;
        for (int revision = PL_OLD; revision <= PL_NEW; revision++)
            param.values[revision] =
                features[revision] ? pl_feature_param(features[revision], param.id) : NULL;
        add_param(self, &param, false, units);
    }
}

static void set_title(PlChangeTable *self, const char *subject, PlStatus status) {
    g_autofree char *title = g_strdup_printf("%s · %s", subject, pl_status_label(status));
    start(self, title);
}

static void add_shift(PlChangeTable *self, PlVec3 shift, const PlUnits *units) {
    const double members[] = {shift.x, shift.y, shift.z};
    const char *const names[] = {"ΔX", "ΔY", "ΔZ"};
    for (int i = 0; pl_vec_length(shift) > 0 && i < 3; i++) {
        g_autofree char *text = fabs(members[i]) < PL_LENGTH_TOLERANCE
                                    ? pl_format_length(0, units)
                                    : format_difference(PL_QUANTITY_LENGTH, 0, members[i], units);
        add_row(self, (const char *[]){names[i], NULL, NULL, text}, false);
    }
}

static void add_change(PlChangeTable *self, const PlPartComparison *part, const PlChange *change,
                       const PlUnits *units) {
    for (guint i = 0; i < change->params->len; i++)
        add_param(self, &g_array_index(change->params, PlParamChange, i), true, units);
    if (change->kind == PL_CHANGE_THICKNESS)
        add_values(self, _("Thickness"), PL_QUANTITY_LENGTH, change->values, units);
    if (change->kind == PL_CHANGE_INSTANCES)
        add_values(self, _("Quantity"), PL_QUANTITY_COUNT, change->values, units);
    add_amount(self, _("Moved"), PL_QUANTITY_LENGTH, change->moved, units);
    add_shift(self, change->shift, units);
    add_amount(self, _("Turned"), PL_QUANTITY_ANGLE, change->turned, units);
    add_amount(self, _("Widest gap"), PL_QUANTITY_LENGTH, change->deviation, units);
    add_other_params(self, part, change->features, change->params, units);
}

void pl_change_table_show_change(PlChangeTable *self, const PlPartComparison *part, const PlChange *change,
                                 const PlUnits *units) {
    g_autofree char *subject = pl_change_title(part, change, units);
    set_title(self, subject, change->status);
    add_change(self, part, change, units);
}

static void add_sizes(PlChangeTable *self, const PlPartComparison *part, int axis, const PlUnits *units) {
    const PlParamId names[] = {PL_PARAM_LENGTH, PL_PARAM_WIDTH, PL_PARAM_HEIGHT};
    double values[2];
    for (int revision = PL_OLD; revision <= PL_NEW; revision++) {
        PlVec3 size = pl_vec_sub(part->boxes[revision].max, part->boxes[revision].min);
        values[revision] = (double[]){size.x, size.y, size.z}[axis];
    }
    add_values(self, pl_param_label(names[axis]), PL_QUANTITY_LENGTH, values, units);
}

void pl_change_table_show_edit(PlChangeTable *self, const PlComparison *comparison, const PlEdit *edit,
                               const PlUnits *units) {
    PlChangeRef head = pl_edit_change(edit, 0);
    g_autofree char *subject = pl_edit_title(comparison, edit, units);
    g_autofree char *title = g_strdup_printf("%d. %s", head.change->edit + 1, subject);
    start(self, title);
    if (edit->kind == PL_EDIT_STRETCHED)
        add_sizes(self, head.part, head.change->stretch_axis, units);
    if (edit->kind == PL_EDIT_ALIKE || edit->kind == PL_EDIT_REPLACED)
        add_change(self, head.part, head.change, units);
    else
        add_shift(self, edit->shift, units);
}

void pl_change_table_show_feature(PlChangeTable *self, const PlPartComparison *part, const int features[2],
                                  const PlUnits *units) {
    PlRevision revision = features[PL_NEW] != PL_NONE ? PL_NEW : PL_OLD;
    g_autofree char *subject =
        pl_feature_title(pl_reading_feature(part->readings[revision], features[revision]), units);
    set_title(self, subject, PL_STATUS_UNCHANGED);
    add_other_params(self, part, features, NULL, units);
}
