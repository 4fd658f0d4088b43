#include "ui/inspector/inspector.h"

#include "core/base/i18n.h"
#include "core/report/part-tables.h"
#include "core/report/section.h"
#include "core/report/stock-tables.h"
#include "core/report/unexplained.h"
#include "ui/annotations/frame-view.h"
#include "ui/inspector/diagram-view.h"
#include "ui/inspector/facts.h"
#include "ui/inspector/hole-tables.h"
#include "ui/inspector/material-picker.h"
#include "ui/inspector/section-view.h"
#include "ui/inspector/table-view.h"
#include "ui/session/settings.h"
#include "ui/tree/feature-rows.h"
#include "ui/widgets/common.h"

struct _PlInspector {
    GtkBox parent_instance;
    GtkWidget *header, *frame;
    GtkLabel *title, *subtitle;
    GtkScrolledWindow *scroller;
    GtkBox *sections;
    PlSession *session;
    PlUnits units;
    GString *text; /* what is shown, for the clipboard */
    bool details_open;
};

G_DEFINE_FINAL_TYPE(PlInspector, pl_inspector, GTK_TYPE_BOX)

static void set_titles(PlInspector *self, const char *title, const char *subtitle) {
    g_autofree char *plain = pl_text_plain(title);
    gtk_label_set_text(self->title, plain);
    gtk_label_set_text(self->subtitle, subtitle);
    gtk_widget_set_visible(GTK_WIDGET(self->subtitle), subtitle != NULL);
    g_string_append_printf(self->text, "%s\n", plain);
}

/* The first section needs no heading: the title is one. */
static void add_section(PlInspector *self, const char *heading, GtkWidget *content) {
    if (gtk_widget_get_first_child(GTK_WIDGET(self->sections)))
        gtk_box_append(self->sections, pl_paragraph_new(heading, "heading"));
    gtk_box_append(self->sections, content);
}

static void add_facts(PlInspector *self, PlTable *taken) {
    g_autoptr(PlTable) facts = taken;
    if (facts->rows->len == 0)
        return;
    pl_table_append_text(facts, false, self->text);
    add_section(self, facts->title, pl_facts_view_new(facts));
}

static void remember_details(PlInspector *self, GParamSpec *property, GtkExpander *expander) {
    self->details_open = gtk_expander_get_expanded(expander);
}

/* The lesser values and a feature's graph are folded away until the user asks for them, but are always
 * copied. */
static void add_details(PlInspector *self, PlReading *reading, const int *features, int count) {
    g_autoptr(PlTable) facts = pl_parameter_facts(reading, features, count, true, &self->units);
    if (facts->rows->len == 0)
        return;
    pl_table_append_text(facts, false, self->text);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    gtk_box_append(GTK_BOX(box), pl_facts_view_new(facts));
    const PlDiagram *diagram = count == 1 ? pl_reading_feature(reading, features[0])->diagram : NULL;
    if (diagram && !pl_diagram_is_dimensioned(diagram)) {
        gtk_box_append(GTK_BOX(box), pl_paragraph_new(_(diagram->title), "heading"));
        gtk_box_append(GTK_BOX(box), pl_diagram_view_new(reading, features[0], &self->units));
    }
    GtkWidget *expander =
        g_object_new(GTK_TYPE_EXPANDER, "label-widget", pl_label_new(facts->title, "heading"), "child", box,
                     "expanded", self->details_open, NULL);
    pl_connect(expander, "notify::expanded", remember_details, self);
    gtk_box_append(self->sections, expander);
}

static void add_table(PlInspector *self, PlTable *table) {
    if (table->rows->len == 0) {
        pl_table_free(table);
        return;
    }
    g_string_append_printf(self->text, "\n%s\n", table->title);
    pl_table_append_text(table, true, self->text);
    add_section(self, table->title, pl_table_view_new(table, pl_session_selection(self->session)));
    if (table->note)
        gtk_box_append(self->sections, pl_paragraph_new(table->note, "detail"));
}

/* The clipboard gets the reports' table, which has every value. */
static void add_holes(PlInspector *self, const PlReading *reading) {
    g_autoptr(PlTable) holes = pl_hole_table(reading, &self->units);
    if (holes->rows->len == 0)
        return;
    g_string_append_printf(self->text, "\n%s\n", holes->title);
    pl_table_append_text(holes, true, self->text);
    g_autoptr(GPtrArray) tables = pl_hole_tables_new(reading, holes, &self->units);
    for (guint i = 0; i < tables->len; i++) {
        PlTable *table = tables->pdata[i];
        add_section(self, table->title, pl_table_view_new(table, pl_session_selection(self->session)));
    }
}

static void add_warnings(PlInspector *self, const GPtrArray *warnings) {
    if (warnings->len == 0)
        return;
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    gtk_widget_add_css_class(box, "warnings");
    for (guint i = 0; i < warnings->len; i++)
        gtk_box_append(GTK_BOX(box), pl_paragraph_new(warnings->pdata[i], NULL));
    add_section(self, _("Warnings"), box);
}

static void show_assembly(PlInspector *self, const PlDocument *document, int occurrence) {
    const char *name = occurrence == PL_NONE ? NULL : pl_model_occurrence(document->model, occurrence)->name;
    set_titles(self, name ? name : pl_session_name(self->session), _("Assembly"));
    add_facts(self, pl_assembly_facts(document, occurrence, pl_session_shop(self->session), &self->units));
    if (occurrence == PL_NONE)
        add_table(self, pl_cut_list(document, &self->units));
}

static void show_part(PlInspector *self, PlReading *reading, int part) {
    int uses = pl_model_count_instances(pl_session_model(self->session), part);
    g_autofree char *quantity = g_strdup_printf(pl_ngettext("Used %d time", "Used %d times", uses), uses);
    set_titles(self, reading->part->name, uses > 1 ? quantity : NULL);

    if (pl_section_title(reading))
        add_section(self, pl_section_title(reading), pl_section_view_new(reading, &self->units));
    add_table(self, pl_turning_table(reading, &self->units));
    PlMaking making = pl_session_making(self->session);
    g_auto(PlBlank) blank = pl_blank_make(reading, &making);
    PlSummary summary = pl_summary_measure(reading, &blank);
    PlTable *facts = pl_summary_table(reading, &summary, &making, &self->units);
    add_facts(self, facts);
    if (pl_process_caveat(reading->process))
        gtk_box_append(self->sections, pl_paragraph_new(pl_process_caveat(reading->process), "detail"));
    g_autoptr(GPtrArray) warnings = pl_reading_all_warnings(reading);
    add_warnings(self, warnings);
    add_table(self, pl_flaw_table(&blank, &self->units));
    const PlChecks *checks = pl_session_checks(self->session, part);
    add_table(self, pl_bend_table(reading, checks ? checks->bend_order : NULL, &self->units));
    add_table(self, pl_operation_table(reading, &self->units));
    add_holes(self, reading);
    add_table(self, pl_bevel_totals_table(reading, &self->units));
    add_table(self, pl_bevel_table(reading, &self->units));
}

/* "2 of 8 in Bevel chain Y" where order matters, otherwise "On Flange 20, 90°". */
static char *describe_place(PlInspector *self, const PlReading *reading, const PlFeature *feature) {
    if (feature->parent == PL_NONE)
        return NULL;
    const PlFeature *parent = pl_reading_feature(reading, feature->parent);
    g_autofree char *title = pl_feature_name(reading, parent, &self->units);
    if (!(pl_type_info(parent->type)->flags & PL_TYPE_ORDERED))
        /* Translators: under a feature's name; %s is the feature that it belongs to. */
        return g_strdup_printf(_("Belongs to %s"), title);
    guint index = 0;
    while (g_array_index(parent->children, int, index) != feature->id)
        index++;
    /* Translators: a member's place in a chain, as in "2 of 8 in Bevel chain". */
    return g_strdup_printf(_("%u of %u in %s"), index + 1, parent->children->len, title);
}

static void show_features(PlInspector *self, PlReading *reading, const int *features, int count) {
    const PlFeature *first = pl_reading_feature(reading, features[0]);
    g_autoptr(PlTable) kinds = pl_tally_facts(reading, features, count, &self->units);
    const char *name = pl_table_cell(kinds, 0, 0);
    g_autofree char *title = kinds->rows->len > 1
                                 ? g_strdup_printf(pl_ngettext("%d feature", "%d features", count), count)
                             : count > 1 ? g_strdup_printf("%d × %s", count, name)
                                         : g_strdup(name);
    g_autofree char *place = count == 1 ? describe_place(self, reading, first) : NULL;
    set_titles(self, title, place);
    if (kinds->rows->len > 1)
        add_facts(self, g_steal_pointer(&kinds));

    /* A dimensioned drawing says more than the list of its values does, and so comes first. */
    const PlDiagram *diagram = count == 1 ? first->diagram : NULL;
    if (diagram && pl_diagram_is_dimensioned(diagram))
        add_section(self, _(diagram->title), pl_diagram_view_new(reading, first->id, &self->units));
    add_facts(self, pl_parameter_facts(reading, features, count, false, &self->units));
}

static void show_unclassified(PlInspector *self, const PlReading *reading) {
    set_titles(self, _(pl_class_info(PL_CLASS_UNCLASSIFIED)->label), _("Belongs to no feature"));
    g_autofree char *sentence = pl_unexplained_sentence(reading, &self->units);
    g_string_append_printf(self->text, "%s\n", sentence);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    gtk_widget_add_css_class(box, "warnings");
    gtk_box_append(GTK_BOX(box), pl_paragraph_new(sentence, NULL));
    gtk_box_append(GTK_BOX(box), pl_paragraph_new(_("No feature could be proved there. The tree and the "
                                                    "tables leave out whatever these faces make."),
                                                  "detail"));
    gtk_box_append(self->sections, box);
}

static void rebuild(PlInspector *self) {
    bool had_focus = pl_widget_holds_focus(GTK_WIDGET(self->sections));
    pl_box_remove_all(self->sections);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
    g_string_truncate(self->text, 0);
    self->units = pl_session_units(self->session);

    PlDocument *document = pl_session_document(self->session);
    gtk_widget_set_visible(self->header, document != NULL);
    if (!document)
        return;
    PlSelection *selection = pl_session_selection(self->session);
    PlReading *reading = pl_session_reading(self->session);
    int count = 0, face = pl_selection_face(selection);
    const int *features = pl_selection_features(selection, &count);
    if (!reading)
        show_assembly(self, document, pl_selection_occurrence(selection));
    else if (count > 0)
        show_features(self, reading, features, count);
    else if (face == PL_NONE)
        show_part(self, reading, pl_selection_part(selection));
    else if (reading->faces[face].face_class == PL_CLASS_UNCLASSIFIED)
        show_unclassified(self, reading);
    else
        set_titles(self, _("Face"), _("Belongs to no feature"));
    GtkWidget *tolerances = pl_selected_frames_new(self->session, &self->units, self->text);
    if (tolerances)
        add_section(self, _("Tolerances"), tolerances);
    if (reading && face != PL_NONE)
        add_facts(self, pl_face_facts(reading, face, &self->units));
    if (reading && count > 0)
        add_details(self, reading, features, count);
    gtk_widget_set_visible(self->frame, pl_selection_target(selection) != NULL);
    if (had_focus)
        gtk_widget_child_focus(self->header, GTK_DIR_TAB_FORWARD);
}

/* Only a part's bend table has anything from the checks. */
static void show_bend_order(PlInspector *self) {
    PlSelection *selection = pl_session_selection(self->session);
    if (pl_session_checks(self->session, pl_selection_part(selection)) && pl_selection_is_empty(selection) &&
        pl_session_reading(self->session)->bends->len > 0)
        rebuild(self);
}

void pl_inspector_bind(PlInspector *self, PlSession *session) {
    self->session = g_object_ref(session);
    pl_connect(session, "changed", rebuild, self);
    pl_connect(session, "checked", show_bend_order, self);
    pl_connect(pl_session_selection(session), "changed", rebuild, self);
    pl_connect(session, "shop-changed", rebuild, self);
    gtk_box_insert_child_after(GTK_BOX(self), pl_material_picker_new(session), self->header);
    pl_settings_watch_units(G_CALLBACK(rebuild), self);
    rebuild(self);
}

void pl_inspector_copy(PlInspector *self) {
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), self->text->str);
    pl_widget_show_toast(GTK_WIDGET(self), _("Values copied"));
}

static void pl_inspector_finalize(GObject *object) {
    PlInspector *self = PL_INSPECTOR(object);
    g_clear_object(&self->session);
    g_string_free(self->text, TRUE);
    G_OBJECT_CLASS(pl_inspector_parent_class)->finalize(object);
}

static void pl_inspector_class_init(PlInspectorClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = pl_inspector_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("inspector/inspector.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlInspector, header);
    gtk_widget_class_bind_template_child(widget_class, PlInspector, frame);
    gtk_widget_class_bind_template_child(widget_class, PlInspector, title);
    gtk_widget_class_bind_template_child(widget_class, PlInspector, subtitle);
    gtk_widget_class_bind_template_child(widget_class, PlInspector, scroller);
    gtk_widget_class_bind_template_child(widget_class, PlInspector, sections);
}

static void pl_inspector_init(PlInspector *self) {
    self->text = g_string_new(NULL);
    gtk_widget_init_template(GTK_WIDGET(self));
}
