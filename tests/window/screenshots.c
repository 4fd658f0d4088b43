/* screenshots FOLDER: takes the manual's pictures, by going through its three jobs on the built-in samples.
 */
#include "tests/window/checks.h"

#define WIDTH 1180
#define HEIGHT 700

static const char *folder;

static PlWindow *start(const char *style, const char *sample) {
    PlWindow *window = pl_drive_start();
    g_settings_set_string(pl_settings(), "style", style);
    gtk_window_set_default_size(GTK_WINDOW(window), WIDTH, HEIGHT);
    if (sample && !(pl_drive_click(window, sample) && pl_drive_await_tab(window)))
        g_error("the sample %s did not open", sample);
    return window;
}

static void click(gpointer root, const char *text) {
    if (!pl_drive_click(root, text))
        g_error("nothing says “%s”", text);
}

static void take(PlWindow *window, const char *name) {
    pl_drive_send("mousemove 1279 799");
    if (pl_window_current_tab(window))
        pl_drive_await_tab(window);
    gtk_window_set_focus_visible(GTK_WINDOW(window), FALSE);
    pl_drive_settle();
    g_autofree char *output = g_strdup_printf("PNG8:%s/%s.png", folder, name);
    g_autofree char *crop = g_strdup_printf("%dx%d+0+0", WIDTH, HEIGHT);
    g_autofree char *raw = g_strdup(pl_test_scratch("screen.png"));
    g_autofree char *taken =
        pl_drive_run((const char *[]){"import", "-silent", "-window", "root", raw, NULL});
    g_autofree char *reduced = pl_drive_run((const char *[]){
        "convert", raw, "-crop", crop, "+repage", "+dither", "-colors", "255", "-strip", output, NULL});
    if (!taken || !reduced)
        g_error("ImageMagick could not write %s", output);
}

/* That is a window manager's work, and there is none. */
static void centre_dialog(PlWindow *window) {
    PL_UNTIL(pl_drive_top() != GTK_WIDGET(window));
    pl_drive_settle();
    GtkWidget *dialog = pl_drive_top();
    g_autofree char *words = g_strdup_printf("windowmove %lu %d %d", pl_drive_window_id(dialog),
                                             (WIDTH - gtk_widget_get_width(dialog)) / 2,
                                             (HEIGHT - gtk_widget_get_height(dialog)) / 2);
    pl_drive_send(words);
}

int main(int argc, char **argv) {
    folder = argc > 1 ? argv[1] : ".";
    PlWindow *window = start("light", "Aircraft Rib");
    click(tree_of(window), "Joggle 5");
    take(window, "window");

    window = start("light", "Aircraft Rib");
    g_settings_set_string(pl_settings(), "rules", "hole_near_bend = 4 t");
    PL_UNTIL(pl_drive_shows(window, "|Checks "));
    gtk_stack_set_visible_child(GTK_STACK(gtk_widget_get_parent(tree_of(window))),
                                gtk_widget_get_next_sibling(tree_of(window)));
    pl_drive_settle();
    gtk_widget_activate(pl_drive_find_type(pl_drive_find_type(window, g_type_from_name("PlCheckList")),
                                           GTK_TYPE_LIST_BOX_ROW));
    take(window, "checks");

    window = start("dark", "Milled Block");
    pl_drive_send("key ctrl+f");
    pl_drive_type("blend <5");
    pl_drive_send("key Return");
    take(window, "search");

    window = start("light", "Two Revisions");
    click(window, "Joggle 5");
    take(window, "compare");

    window = start("light", "Bracket");
    click(window, "Flat");
    PL_UNTIL(pl_drive_shows(window, "|Blank "));
    click(tree_of(window), "2 × Hole ⌀5");
    take(window, "flat");
    click(window, "Flat");
    pl_drive_send("key Escape ctrl+e");
    centre_dialog(window);
    take(window, "export");
    return 0;
}
