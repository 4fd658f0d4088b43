/* Finding widgets by what they show, and sending them events. */
#include "tests/window/driver.h"

#include <string.h>

/* A click must land on its face even when it is rounded to a whole pixel. */
#define CLEARANCE_PIXELS 1.2

typedef bool (*Test)(GtkWidget *widget, gconstpointer data);

static GtkWidget *find(GtkWidget *widget, Test test, gconstpointer data) {
    if (!widget || !gtk_widget_get_mapped(widget))
        return NULL;
    GtkWidget *found = test(widget, data) ? widget : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = find(child, test, data);
    return found;
}

static bool has_type(GtkWidget *widget, gconstpointer type) {
    return G_TYPE_CHECK_INSTANCE_TYPE(widget, *(const GType *)type);
}

static bool has_text(GtkWidget *widget, gconstpointer text) {
    return (GTK_IS_LABEL(widget) && g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), text)) ||
           g_strcmp0(gtk_widget_get_tooltip_text(widget), text) == 0;
}

static bool gather_text(GtkWidget *widget, gconstpointer text) {
    if (GTK_IS_LABEL(widget) && *gtk_label_get_text(GTK_LABEL(widget)))
        g_string_append_printf((GString *)text, "%s|", gtk_label_get_text(GTK_LABEL(widget)));
    return false;
}

GtkWidget *pl_drive_find_type(gpointer root, GType type) {
    return find(root, has_type, &type);
}

GtkWidget *pl_drive_find(gpointer root, const char *text) {
    return find(root, has_text, text);
}

char *pl_drive_text(gpointer root) {
    GString *text = g_string_new("|");
    find(root, gather_text, text);
    return g_string_free(text, FALSE);
}

bool pl_drive_shows(gpointer root, const char *text) {
    g_autofree char *shown = pl_drive_text(root);
    return strstr(shown, text) != NULL;
}

static void xdotool(const char *const *command) {
    g_autofree char *output = pl_drive_run(command);
    if (!output)
        g_error("xdotool %s failed", command[1]);
    pl_drive_settle();
}

/* There is no window manager to give a new window the focus. */
static void focus_top(void) {
    GtkWindow *top = GTK_WINDOW(pl_drive_top());
    static unsigned long focused;
    if (!top || (focused == pl_drive_window_id(top) && gtk_window_is_active(top)))
        return;
    pl_drive_settle();
    focused = pl_drive_window_id(top);
    g_autofree char *id = g_strdup_printf("%lu", focused);
    xdotool((const char *[]){"xdotool", "windowfocus", id, NULL});
    PL_UNTIL(gtk_window_is_active(top));
}

void pl_drive_send(const char *words) {
    g_autofree char *line = g_strconcat("xdotool ", words, NULL);
    g_auto(GStrv) command = g_strsplit(line, " ", -1);
    if (g_str_has_prefix(words, "key"))
        focus_top();
    xdotool((const char *const *)command);
}

void pl_drive_type(const char *text) {
    focus_top();
    xdotool((const char *[]){"xdotool", "type", "--delay", "2", "--", text, NULL});
}

void pl_drive_point(gpointer widget, double x, double y) {
    GtkNative *native = gtk_widget_get_native(widget);
    double left = 0, top = 0, scale = gtk_widget_get_scale_factor(widget);
    gtk_native_get_surface_transform(native, &left, &top);
    gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), x, y, &x, &y);
    g_autofree char *words = g_strdup_printf("mousemove --window %lu %ld %ld", pl_drive_window_id(native),
                                             lround((x + left) * scale), lround((y + top) * scale));
    pl_drive_send(words);
}

static bool is_ready(GtkWidget *widget, gconstpointer text) {
    return has_text(widget, text) && gtk_widget_is_sensitive(widget) && gtk_widget_get_width(widget) > 0;
}

static void scroll_into_sight(GtkWidget *widget) {
    GtkWidget *viewport = gtk_widget_get_ancestor(widget, GTK_TYPE_VIEWPORT);
    graphene_rect_t place;
    if (viewport && gtk_widget_compute_bounds(widget, gtk_viewport_get_child(GTK_VIEWPORT(viewport)), &place))
        gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport)),
                                  place.origin.y - place.size.height, place.origin.y + 3 * place.size.height);
}

bool pl_drive_click(gpointer root, const char *text) {
    if (!PL_UNTIL(find(root, is_ready, text) != NULL))
        return false;
    pl_drive_settle();
    scroll_into_sight(find(root, is_ready, text));
    pl_drive_settle();
    GtkWidget *widget = find(root, is_ready, text);
    pl_drive_point(widget, gtk_widget_get_width(widget) / 2.0, gtk_widget_get_height(widget) / 2.0);
    pl_drive_send("click 1");
    return true;
}

static bool chooser_holds(GtkFileChooser *chooser, const char *path) {
    g_autoptr(GFile) file = gtk_file_chooser_get_file(chooser);
    return file && g_strcmp0(g_file_peek_path(file), path) == 0;
}

/* The path is put in whole, because the chooser completes names while they are typed. */
bool pl_drive_choose_file(const char *path) {
    if (!PL_UNTIL(GTK_IS_FILE_CHOOSER(pl_drive_top())))
        return false;
    g_autoptr(GtkWidget) dialog = g_object_ref(pl_drive_top());
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(dialog);
    if (gtk_file_chooser_get_action(chooser) != GTK_FILE_CHOOSER_ACTION_SAVE)
        pl_drive_send("key ctrl+l");
    focus_top();
    if (!PL_UNTIL(GTK_IS_EDITABLE(gtk_root_get_focus(GTK_ROOT(dialog)))))
        return false;
    gtk_editable_set_text(GTK_EDITABLE(gtk_root_get_focus(GTK_ROOT(dialog))), path);
    GtkWidget *accept = gtk_dialog_get_widget_for_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
    if (!PL_UNTIL(gtk_widget_is_sensitive(accept) && chooser_holds(chooser, path)))
        return false;
    pl_drive_send("key Return");
    return PL_UNTIL(pl_drive_top() != dialog);
}

static bool tab_is_ready(PlTab *tab) {
    return tab && g_action_group_get_action_enabled(pl_tab_actions(tab), "export") &&
           !pl_session_progress(pl_tab_session(tab)) &&
           pl_viewport_get_stage(pl_tab_viewport(tab))->pickable &&
           !pl_viewport_is_moving(pl_tab_viewport(tab));
}

bool pl_drive_await_tab(PlWindow *window) {
    bool ready = PL_UNTIL(tab_is_ready(pl_window_current_tab(window)));
    pl_drive_settle();
    return ready;
}

bool pl_drive_open(PlWindow *window, const char *path, const char *revised_path) {
    pl_window_open(window, path, revised_path);
    return pl_drive_await_tab(window);
}

PlReading *pl_drive_reading(PlWindow *window) {
    return pl_session_reading(pl_tab_session(pl_window_current_tab(window)));
}

bool pl_drive_point_at(PlWindow *window, PlVec3 point) {
    PlViewport *viewport = pl_tab_viewport(pl_window_current_tab(window));
    double x = 0, y = 0;
    if (!pl_drive_await_tab(window) || !pl_viewport_locate(viewport, point, &x, &y))
        return false;
    pl_drive_point(viewport, x, y);
    return true;
}

static bool shows_feature_round(const PlStage *stage, PlVec3 point, const PlFeature *feature) {
    PlVec2 pixel;
    if (!pl_camera_project(&stage->camera, point, &pixel))
        return false;
    for (int corner = 0; corner < 4; corner++) {
        PlVec2 near = pl_vec2_add(
            pixel, pl_vec2_scale(pl_vec2(corner & 1 ? 1 : -1, corner & 2 ? 1 : -1), CLEARANCE_PIXELS));
        PlPick pick;
        if (!pl_scene_pick(stage->scenes[0], pl_camera_ray(&stage->camera, near), &pick) ||
            pick.face == PL_NONE ||
            pl_document_reading(pl_scene_document(stage->scenes[0]), 0)->faces[pick.face].feature !=
                feature->id)
            return false;
    }
    return true;
}

bool pl_drive_point_at_feature(PlWindow *window, const PlFeature *feature) {
    if (!feature || !pl_drive_await_tab(window))
        return false;
    const PlStage *stage = pl_viewport_get_stage(pl_tab_viewport(pl_window_current_tab(window)));
    const PlPart *part = pl_model_part(pl_scene_model(stage->scenes[0]), 0);
    for (guint i = 0; i < feature->faces->len; i++) {
        PL_EACH_TRIANGLE(triangle, part, g_array_index(feature->faces, int, i)) {
            PlVec3 centre = {0};
            for (int corner = 0; corner < 3; corner++)
                centre =
                    pl_vec_step(centre, part->nodes[part->triangles[triangle].nodes[corner]].point, 1.0 / 3);
            if (shows_feature_round(stage, centre, feature))
                return pl_drive_point_at(window, centre);
        }
    }
    return false;
}
