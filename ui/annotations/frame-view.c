#include "ui/annotations/frame-view.h"

#include "core/annotation/features.h"
#include "core/base/i18n.h"
#include "ui/widgets/common.h"

/* Of a larger selection, nobody wants each tolerance. */
#define MOST_FEATURES 200

static GtkWidget *make_cells(char **cells) {
    GtkWidget *frame = g_object_new(GTK_TYPE_BOX, "halign", GTK_ALIGN_START, NULL);
    gtk_widget_add_css_class(frame, "control-frame");
    for (char **cell = cells; *cell; cell++)
        gtk_box_append(GTK_BOX(frame), g_object_new(GTK_TYPE_LABEL, "label", *cell, "wrap", TRUE, "wrap-mode",
                                                    PANGO_WRAP_WORD_CHAR, NULL));
    return frame;
}

static GtkWidget *make_disagreement(const PlAnnotation *dimension, const PlUnits *units) {
    g_autofree char *size = pl_annotation_is_angle(dimension) ? pl_format_angle(dimension->measured, units)
                                                              : pl_format_length(dimension->measured, units),
                    *text = g_strdup_printf(_("The solid measures %s."), size);
    return pl_paragraph_new(text, "warning");
}

GtkWidget *pl_frame_view_new(const PlAnnotation *annotation, const PlUnits *units) {
    g_autofree char *after = NULL, *text = pl_annotation_text(annotation, units);
    g_auto(GStrv) cells = pl_annotation_cells(annotation, units, &after);
    bool framed = pl_annotation_is_framed(annotation);
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
    gtk_widget_add_css_class(GTK_WIDGET(box), "annotation");
    gtk_box_append(box, framed ? make_cells(cells) : pl_paragraph_new(text, NULL));
    if (framed && after)
        gtk_box_append(box, pl_paragraph_new(after, "caption"));
    if (!isnan(annotation->measured))
        gtk_box_append(box, make_disagreement(annotation, units));
    return GTK_WIDGET(box);
}

GtkWidget *pl_selected_frames_new(PlSession *session, const PlUnits *units, GString *text) {
    PlSelection *selection = pl_session_selection(session);
    const PlReading *reading = pl_session_reading(session);
    const PlAnnotations *set =
        reading ? pl_model_annotations(pl_session_document(session)->model, pl_selection_part(selection))
                : NULL;
    int count = 0, face = pl_selection_face(selection);
    const int *features = pl_selection_features(selection, &count);
    if (!set || count > MOST_FEATURES)
        return NULL;
    g_autofree bool *wanted = g_new0(bool, set->list->len);
    for (int i = 0; i < MAX(count, 1); i++) {
        g_autoptr(GArray) ids = count > 0 ? pl_annotations_on_feature(set, reading, features[i])
                                          : pl_annotations_on_faces(set, &face, 1);
        PL_EACH_ID(id, ids)
            wanted[id] = true;
    }
    GtkWidget *box = NULL;
    PL_EACH_ANNOTATION(id, set) {
        if (!wanted[id])
            continue;
        box = box ? box : gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
        gtk_box_append(GTK_BOX(box), pl_frame_view_new(pl_annotation_at(set, id), units));
        g_autofree char *line = pl_annotation_text(pl_annotation_at(set, id), units);
        g_string_append_printf(text, "%s\t%s\n", pl_annotation_label(pl_annotation_at(set, id)), line);
    }
    return box;
}
