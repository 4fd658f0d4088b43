#include "ui/view/exploding.h"
#include "ui/view/keys.h"
#include "ui/view/measuring.h"
#include "ui/view/sectioning.h"
#include "ui/view/viewport-private.h"

static PlStage *stage_of(GtkWidget *viewport) {
    return PL_VIEWPORT(viewport)->stage;
}

static void fit(GtkWidget *viewport, const char *action, GVariant *parameter) {
    pl_stage_fit(stage_of(viewport));
}

static void frame(GtkWidget *viewport, const char *action, GVariant *parameter) {
    pl_stage_frame_selection(stage_of(viewport));
}

static void look(GtkWidget *viewport, const char *action, GVariant *name) {
    PlStandardView view;
    if (pl_view_from_name(g_variant_get_string(name, NULL), &view))
        pl_stage_look_from(stage_of(viewport), pl_view_direction(view));
}

static bool has_mesh(const PlScene *scene) {
    const PlModel *model = scene ? pl_scene_model(scene) : NULL;
    return model && model->parts->len > 0 && pl_model_part(model, 0)->from_mesh;
}

static void next_colours(GtkWidget *viewport, const char *action, GVariant *parameter) {
    int count = has_mesh(stage_of(viewport)->scenes[0]) ? PL_N_COLOUR_MODES : PL_COLOUR_BY_REGION;
    int next = (int)PL_VIEWPORT(viewport)->colour_mode + 1;
    next += next == PL_COLOUR_BY_PART && !pl_exploding_is_possible(stage_of(viewport));
    g_object_set(viewport, "colour-mode", pl_colour_mode_name(next < count ? next : 0), NULL);
}

static void flip_section(GtkWidget *viewport, const char *action, GVariant *parameter) {
    pl_sectioning_flip(stage_of(viewport));
}

static void undo_measurement(GtkWidget *viewport, const char *action, GVariant *parameter) {
    pl_measuring_undo(stage_of(viewport));
}

static void clear_measurements(GtkWidget *viewport, const char *action, GVariant *parameter) {
    pl_measuring_clear(stage_of(viewport));
}

static void copy_measurements(GtkWidget *viewport, const char *action, GVariant *parameter) {
    g_autofree char *text = pl_measuring_text(stage_of(viewport));
    gdk_clipboard_set_text(gtk_widget_get_clipboard(viewport), text);
}

/* Escape steps back out of a tool. With none in use it is left to the window. */
static gboolean step_back(GtkWidget *viewport, GVariant *arguments, gpointer data) {
    PlStage *stage = stage_of(viewport);
    if (stage->tool == PL_TOOL_SELECT)
        return FALSE;
    if (stage->first.exists) {
        pl_measuring_undo(stage);
    } else {
        pl_stage_set_tool(stage, PL_TOOL_SELECT);
        pl_sectioning_refresh(stage);
    }
    return TRUE;
}

void pl_viewport_class_install_actions(GtkWidgetClass *widget_class) {
    gtk_widget_class_install_action(widget_class, "view.fit", NULL, fit);
    gtk_widget_class_install_action(widget_class, "view.frame", NULL, frame);
    gtk_widget_class_install_action(widget_class, "view.look", "s", look);
    gtk_widget_class_install_action(widget_class, "view.next-colours", NULL, next_colours);
    gtk_widget_class_install_action(widget_class, "view.flip-section", NULL, flip_section);
    gtk_widget_class_install_action(widget_class, "view.undo-measurement", NULL, undo_measurement);
    gtk_widget_class_install_action(widget_class, "view.clear-measurements", NULL, clear_measurements);
    gtk_widget_class_install_action(widget_class, "view.copy-measurements", NULL, copy_measurements);
    gtk_widget_class_install_property_action(widget_class, "view.colour-mode", "colour-mode");
    gtk_widget_class_install_property_action(widget_class, "view.perspective", "perspective");
    gtk_widget_class_install_property_action(widget_class, "view.see-through", "see-through");
    gtk_widget_class_install_property_action(widget_class, "view.measure", "measuring");
    gtk_widget_class_install_property_action(widget_class, "view.section", "sectioned");
    gtk_widget_class_install_property_action(widget_class, "view.explode", "exploded");

    /* These keys mean other things elsewhere in the window, so they need the focus. */
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_BackSpace, 0, "view.undo-measurement", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Delete, 0, "view.clear-measurements", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "view.copy-measurements",
                                        NULL);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Escape, 0, step_back, NULL);
}

void pl_viewport_attach_keys(PlViewport *self) {
    static const PlKey keys[] = {
        {"f", "view.fit"},
        {"<Shift>f", "view.frame"},
        {"c", "view.next-colours"},
        {"p", "view.perspective"},
        {"x", "view.see-through"},
        {"e", "view.explode"},
        {"m", "view.measure"},
        {"s", "view.section"},
        {"<Shift>s", "view.flip-section"},
        {"0|KP_0", "view.look", "isometric"},
        {"1|KP_1", "view.look", "front"},
        {"2|KP_2", "view.look", "back"},
        {"3|KP_3", "view.look", "left"},
        {"4|KP_4", "view.look", "right"},
        {"5|KP_5", "view.look", "top"},
        {"6|KP_6", "view.look", "bottom"},
    };
    pl_keys_attach(GTK_WIDGET(self), keys, G_N_ELEMENTS(keys));
}
