#include "ui/annotations/annotation-changes.h"

#include "core/base/i18n.h"
#include "core/report/annotation-changes.h"
#include "ui/widgets/common.h"

/* More rows would hold up the window. */
#define MOST_ROWS 200

/* In pixels, before it scrolls. */
#define MOST_HEIGHT 300

typedef struct {
    PlComparison *comparison;
    GArray *changes;
    PlStage *stage;
} Changes;

static void free_changes(gpointer data, GClosure *closure) {
    Changes *all = data;
    pl_comparison_unref(all->comparison);
    g_array_unref(all->changes);
    g_object_unref(all->stage);
    g_free(all);
}

static void on_row_activated(GtkListBox *list, GtkListBoxRow *row, Changes *all) {
    const PlAnnotationChange *change =
        &g_array_index(all->changes, PlAnnotationChange, gtk_list_box_row_get_index(row));
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++) {
        const GArray *faces = change->annotations[revision] ? change->annotations[revision]->faces : NULL;
        PlTarget target = {PL_NONE, pl_comparison_part(all->comparison, change->part)->parts[revision],
                           .faces = faces ? (int *)(gpointer)faces->data : NULL,
                           .n_faces = faces ? (int)faces->len : 0};
        pl_stage_select(all->stage, revision, target.n_faces > 0 ? &target : NULL);
    }
    pl_stage_frame_selection(all->stage);
}

static GtkWidget *make_row(const PlComparison *comparison, const PlAnnotationChange *change,
                           const PlUnits *units) {
    g_autofree char *title = pl_annotation_change_title(comparison, change, units),
                    *text = pl_annotation_change_text(change, units),
                    *detail = g_strconcat(pl_status_label(change->status), " · ", title, NULL);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    gtk_box_append(GTK_BOX(box), pl_paragraph_new(text, "annotation"));
    gtk_box_append(GTK_BOX(box), pl_paragraph_new(detail, "detail"));
    return box;
}

static GtkWidget *make_list(PlComparison *comparison, GArray *changes, PlStage *stage, const PlUnits *units) {
    GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
    gtk_widget_add_css_class(list, "navigation-sidebar");
    pl_widget_set_name(list, _("Annotations"));
    for (guint i = 0; i < MIN(changes->len, MOST_ROWS); i++)
        gtk_list_box_append(GTK_LIST_BOX(list),
                            make_row(comparison, &g_array_index(changes, PlAnnotationChange, i), units));
    Changes all = {pl_comparison_ref(comparison), g_array_ref(changes), g_object_ref(stage)};
    g_signal_connect_data(list, "row-activated", G_CALLBACK(on_row_activated), g_memdup2(&all, sizeof all),
                          free_changes, 0);
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                        "propagate-natural-height", TRUE, "max-content-height", MOST_HEIGHT, "child", list,
                        NULL);
}

static void add_sentence(GtkBox *box, const char *text, const char *style) {
    GtkWidget *label = pl_paragraph_new(text, style);
    gtk_widget_add_css_class(label, "tools");
    gtk_box_append(box, label);
}

void pl_annotation_changes_show(AdwBin *bin, PlComparison *comparison, PlStage *stage, const PlUnits *units) {
    gtk_widget_set_visible(GTK_WIDGET(bin), FALSE);
    if (!comparison)
        return;
    g_autoptr(GArray) changes = pl_compare_annotations(comparison);
    const char *caveat = pl_annotations_caveat(comparison);
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    gtk_widget_add_css_class(GTK_WIDGET(box), "annotations");
    gtk_box_append(box, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    if (changes->len > 0) {
        g_autofree char *verdict = pl_annotation_changes_verdict(changes);
        add_sentence(box, verdict, "heading");
        gtk_box_append(box, make_list(comparison, changes, stage, units));
    }
    if (caveat)
        add_sentence(box, caveat, "detail");
    adw_bin_set_child(bin, GTK_WIDGET(box));
    gtk_widget_set_visible(GTK_WIDGET(bin), changes->len > 0 || caveat);
}
