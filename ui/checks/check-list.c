#include "ui/checks/check-list.h"

#include "core/base/i18n.h"
#include "core/base/ids.h"
#include "core/check/table.h"
#include "core/report/table.h"
#include "ui/session/settings.h"
#include "ui/widgets/common.h"

/* More rows would hold up the window, and nobody reads them there. */
#define MOST_ROWS 150

/* What a row stands for. */
typedef struct {
    int part;
    GArray *findings; /* of ids */
    guint shown;      /* which of them */
    GtkWidget *more;  /* the remedy and the stepper, seen while the row is selected */
    GtkLabel *place;
} Group;

struct _PlCheckList {
    AdwBin parent_instance;
    GtkListBox *list;
    GtkBox *notes;
    PlSession *session;
    PlViewport *viewport;
    GArray *groups; /* of Group, by row */
    int scope;      /* the part that is listed, or PL_NONE for all */
    bool choosing;  /* the selection is being changed from here */
};

G_DEFINE_FINAL_TYPE(PlCheckList, pl_check_list, ADW_TYPE_BIN)

static Group *selected_group(PlCheckList *self) {
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->list);
    return row ? &g_array_index(self->groups, Group, gtk_list_box_row_get_index(row)) : NULL;
}

static void show_finding(PlCheckList *self, const Group *group) {
    const PlChecks *checks = pl_session_checks(self->session, group->part);
    const PlFinding *finding = pl_checks_finding(checks, pl_ids_get(group->findings, group->shown));
    g_autofree char *place = g_strdup_printf(_("%u of %u"), group->shown + 1, group->findings->len);
    if (group->place)
        gtk_label_set_text(group->place, place);

    PlSelection *selection = pl_session_selection(self->session);
    int occurrence =
        pl_selection_part(selection) == group->part ? pl_selection_occurrence(selection) : PL_NONE;
    if (occurrence == PL_NONE)
        occurrence = pl_scene_first_use(pl_viewport_get_scene(self->viewport), group->part);
    self->choosing = true;
    if (pl_selection_part(selection) != group->part)
        pl_selection_select_part(selection, occurrence, group->part);
    pl_selection_select_features(selection, finding->features, finding->features[0] != PL_NONE);
    self->choosing = false;

    g_autoptr(GArray) faces = pl_id_list_new();
    pl_finding_list_faces(checks->reading, finding, faces);
    pl_viewport_select(self->viewport,
                       &(PlTarget){occurrence, group->part, .faces = (int *)(gpointer)faces->data,
                                   .n_faces = (int)faces->len});
    PlUnits units = pl_session_units(self->session);
    g_autofree char *text = finding->value > 0 ? pl_format_length(finding->value, &units)
                                               : g_strdup(_(pl_setting_info(finding->rule)->label));
    pl_viewport_remark(self->viewport, occurrence, finding->ends, text);
    pl_selection_frame(selection);
}

static void on_row_selected(PlCheckList *self) {
    const Group *selected = selected_group(self);
    for (guint i = 0; i < self->groups->len; i++)
        gtk_widget_set_visible(g_array_index(self->groups, Group, i).more,
                               &g_array_index(self->groups, Group, i) == selected);
    if (selected)
        show_finding(self, selected);
}

static void step(GtkWidget *widget, const char *action, GVariant *way) {
    PlCheckList *self = PL_CHECK_LIST(widget);
    Group *group = selected_group(self);
    if (!group)
        return;
    group->shown = (group->shown + group->findings->len + g_variant_get_int32(way)) % group->findings->len;
    show_finding(self, group);
}

static GtkWidget *make_step_button(const char *icon, const char *tooltip, int way) {
    return g_object_new(GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", tooltip, "has-frame", FALSE,
                        "action-target", g_variant_new_int32(way), "action-name", "checks.step", NULL);
}

static GtkWidget *make_stepper(Group *group) {
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "spacing", 6, "halign", GTK_ALIGN_CENTER, NULL);
    group->place = GTK_LABEL(pl_label_new(NULL, "numeric"));
    gtk_box_append(GTK_BOX(box), make_step_button("go-previous-symbolic", _("Previous Place"), -1));
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(group->place));
    gtk_box_append(GTK_BOX(box), make_step_button("go-next-symbolic", _("Next Place"), 1));
    return box;
}

static void add_row(PlCheckList *self, int part, GArray *findings, const PlUnits *units) {
    const PlChecks *checks = pl_session_checks(self->session, part);
    const PlFinding *first = pl_checks_finding(checks, pl_ids_get(findings, 0));
    const char *label = _(pl_setting_info(first->rule)->label);
    g_autofree char *title = findings->len > 1 ? g_strdup_printf("%u × %s", findings->len, label)
                                               : g_strdup(label),
                    *name = pl_text_plain(checks->reading->part->name),
                    *reason = pl_finding_reason(checks->reading, first, units),
                    *remedy = pl_finding_remedy(checks->reading, first, units);
    Group group = {
        part, g_array_ref(findings), 0,
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "visible", FALSE, NULL)};
    gtk_box_append(GTK_BOX(group.more), pl_paragraph_new(remedy, "remedy"));
    if (findings->len > 1)
        gtk_box_append(GTK_BOX(group.more), make_stepper(&group));

    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    gtk_box_append(GTK_BOX(box), pl_paragraph_new(title, "heading"));
    if (self->scope == PL_NONE)
        gtk_box_append(GTK_BOX(box), pl_paragraph_new(name, "detail"));
    gtk_box_append(GTK_BOX(box), pl_paragraph_new(reason, "reason"));
    gtk_box_append(GTK_BOX(box), group.more);
    g_array_append_val(self->groups, group);
    gtk_list_box_append(self->list, box);
}

static void add_note(PlCheckList *self, const char *text) {
    gtk_box_append(self->notes, pl_paragraph_new(text, "dim-label"));
}

/* Returns how many findings there are. */
static guint fill(PlCheckList *self, const PlDocument *document) {
    PlUnits units = pl_session_units(self->session);
    guint count = 0, n_groups = 0, n_unjudged = 0;
    for (int part = 0; part < (int)document->readings->len; part++) {
        const PlChecks *checks = pl_session_checks(self->session, part);
        if (self->scope != PL_NONE && part != self->scope)
            continue;
        g_autoptr(GPtrArray) groups = pl_checks_group(checks, NULL, &units);
        for (guint i = 0; i < groups->len; i++)
            if (n_groups++ < MOST_ROWS)
                add_row(self, part, groups->pdata[i], &units);
        count += checks->findings->len;
        n_unjudged += checks->unjudged->len > 0;
    }
    if (count == 0)
        add_note(self, _("No findings"));
    if (n_groups > MOST_ROWS)
        add_note(self, _("There are more. The exported report has them all."));
    const GPtrArray *unjudged =
        self->scope == PL_NONE ? NULL : pl_session_checks(self->session, self->scope)->unjudged;
    for (guint i = 0; unjudged && i < unjudged->len; i++)
        add_note(self, unjudged->pdata[i]);
    if (!unjudged && n_unjudged > 0)
        add_note(self, _("Some parts are not wholly checked. Select a part to see why."));
    return count;
}

static void rebuild(PlCheckList *self) {
    gtk_list_box_unselect_all(self->list);
    g_array_set_size(self->groups, 0);
    pl_list_box_remove_all(self->list);
    pl_box_remove_all(self->notes);
    self->scope = pl_selection_part(pl_session_selection(self->session));
    guint count = pl_session_checks(self->session, 0) ? fill(self, pl_session_document(self->session)) : 0;
    if (!pl_session_checks(self->session, 0))
        add_note(self, _("Checking…"));
    gtk_widget_set_visible(GTK_WIDGET(self->list), count > 0);

    g_autofree char *title = count > 0 ? g_strdup_printf("%s %u", _("Checks"), count) : g_strdup(_("Checks"));
    GtkWidget *widget = GTK_WIDGET(self);
    gtk_stack_page_set_title(gtk_stack_get_page(GTK_STACK(gtk_widget_get_parent(widget)), widget), title);
}

/* The list of all parts stays while the user works through it. */
static void follow_selection(PlCheckList *self) {
    if (self->choosing)
        return;
    if (self->scope != pl_selection_part(pl_session_selection(self->session)))
        rebuild(self);
    else
        gtk_list_box_unselect_all(self->list);
}

void pl_check_list_bind(PlCheckList *self, PlSession *session, PlViewport *viewport) {
    self->session = g_object_ref(session);
    self->viewport = viewport;
    pl_connect(session, "checked", rebuild, self);
    pl_connect(pl_session_selection(session), "changed", follow_selection, self);
    pl_connect(self->list, "row-selected", on_row_selected, self);
    pl_settings_watch_units(G_CALLBACK(rebuild), self);
    rebuild(self);
}

static void pl_check_list_dispose(GObject *object) {
    PlCheckList *self = PL_CHECK_LIST(object);
    if (self->list)
        g_signal_handlers_disconnect_by_data(g_steal_pointer(&self->list), self);
    G_OBJECT_CLASS(pl_check_list_parent_class)->dispose(object);
    g_clear_pointer(&self->groups, g_array_unref);
    g_clear_object(&self->session);
}

static void pl_check_list_class_init(PlCheckListClass *class) {
    G_OBJECT_CLASS(class)->dispose = pl_check_list_dispose;
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "checks.step", "i", step);
}

static void clear_group(gpointer group) {
    g_array_unref(((Group *)group)->findings);
}

static void pl_check_list_init(PlCheckList *self) {
    self->groups = g_array_new(FALSE, FALSE, sizeof(Group));
    g_array_set_clear_func(self->groups, clear_group);
    self->list = GTK_LIST_BOX(gtk_list_box_new());
    gtk_widget_add_css_class(GTK_WIDGET(self->list), "navigation-sidebar");
    pl_widget_set_name(GTK_WIDGET(self->list), _("Checks"));
    self->notes = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 9));
    gtk_widget_add_css_class(GTK_WIDGET(self->notes), "notes");

    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_widget_add_css_class(box, "checks");
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(self->list));
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(self->notes));
    GtkWidget *viewport = g_object_new(GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", box, NULL);
    adw_bin_set_child(ADW_BIN(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                                  GTK_POLICY_NEVER, "child", viewport, NULL));
}
