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
    static const struct {
        const char *name;
        GtkWidgetActionActivateFunc activate;
        const char *property; /* in place of a function */
        guint key;
        GdkModifierType modifiers;
    } actions[] = {
        {"view.fit", fit, NULL, GDK_KEY_f},
        {"view.frame", frame, NULL, GDK_KEY_f, GDK_SHIFT_MASK},
        {"view.next-colours", next_colours, NULL, GDK_KEY_c},
        {"view.flip-section", flip_section, NULL, GDK_KEY_s, GDK_SHIFT_MASK},
        {"view.undo-measurement", undo_measurement, NULL, GDK_KEY_BackSpace},
        {"view.clear-measurements", clear_measurements, NULL, GDK_KEY_Delete},
        {"view.copy-measurements", copy_measurements, NULL, GDK_KEY_c, GDK_CONTROL_MASK},
        {"view.perspective", NULL, "perspective", GDK_KEY_p},
        {"view.see-through", NULL, "see-through", GDK_KEY_x},
        {"view.measure", NULL, "measuring", GDK_KEY_m},
        {"view.section", NULL, "sectioned", GDK_KEY_s},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++) {
        if (actions[i].activate)
            gtk_widget_class_install_action(widget_class, actions[i].name, NULL, actions[i].activate);
        else
            gtk_widget_class_install_property_action(widget_class, actions[i].name, actions[i].property);
        gtk_widget_class_add_binding_action(widget_class, actions[i].key, actions[i].modifiers,
                                            actions[i].name, NULL);
    }
    gtk_widget_class_install_property_action(widget_class, "view.colour-mode", "colour-mode");
    gtk_widget_class_install_action(widget_class, "view.look", "s", look);
    for (PlStandardView view = 0; view < PL_N_VIEWS; view++) {
        gtk_widget_class_add_binding_action(widget_class, GDK_KEY_0 + view, 0, "view.look", "s",
                                            pl_view_name(view));
        gtk_widget_class_add_binding_action(widget_class, GDK_KEY_KP_0 + view, 0, "view.look", "s",
                                            pl_view_name(view));
    }
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Escape, 0, step_back, NULL);
}
