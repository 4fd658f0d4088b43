/* screenshots FOLDER: takes the manual's pictures, of a housing that it models and of the three jobs
 * on the built-in samples.
 */
#include "tests/window/checks.h"

#include "tests/support/shapes/shapes.h"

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
    g_autofree char *output = g_strdup_printf("PNG24:%s/%s.png", folder, name);
    g_autofree char *crop = g_strdup_printf("%dx%d+0+0", WIDTH, HEIGHT);
    g_autofree char *raw = g_strdup(pl_test_scratch("screen.png"));
    g_autofree char *taken =
        pl_drive_run((const char *[]){"import", "-silent", "-window", "root", raw, NULL});
    g_autofree char *reduced =
        pl_drive_run((const char *[]){"convert", raw, "-crop", crop, "+repage", "-strip", output, NULL});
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

static PlShape *drill(PlShape *shape, double x, double y, double from, double to, double diameter) {
    return pl_shape_cut(shape, pl_shape_cylinder(pl_vec(x, y, from), pl_vec(0, 0, to - from), diameter / 2));
}

static PlShape *rounded_block(PlVec3 low, PlVec3 high, double radius) {
    double middle = (low.z + high.z) / 2;
    PlVec3 corners[] = {
        {low.x, low.y, middle}, {high.x, low.y, middle}, {low.x, high.y, middle}, {high.x, high.y, middle}};
    return pl_shape_fillet(pl_shape_box(low, high), radius, corners, 4);
}

/* A gear housing, with most of what a mill makes. */
static const char *save_housing(void) {
    PlShape *body = rounded_block(pl_vec(0, 0, 0), pl_vec(220, 140, 50), 14);
    body = pl_shape_cut(body, pl_shape_box(pl_vec(190, -1, 32), pl_vec(221, 141, 51)));
    PlShape *pocket = rounded_block(pl_vec(24, 24, 20), pl_vec(166, 116, 60), 12);
    body = pl_shape_cut(body, pl_shape_fillet(pocket, 3, &(PlVec3){90, 24, 20}, 1));
    const double seats[][3] = {{68, 74, 27}, {130, 74, 17}};
    for (int i = 0; i < 2; i++) {
        double x = seats[i][0], y = seats[i][1], radius = seats[i][2];
        body = pl_shape_fuse(body, pl_shape_cylinder(pl_vec(x, y, 20), pl_vec(0, 0, 20), radius));
        body = pl_shape_fillet(body, 3, &(PlVec3){x, y + radius, 20}, 1);
        body = pl_shape_chamfer(body, 1.5, &(PlVec3){x, y + radius, 40}, 1);
        body = drill(drill(body, x, y, 0, 40, 0.7 * radius), x, y, 33, 40, 1.1 * radius);
    }
    for (int i = 0; i < 6; i++)
        body = drill(body, 68 + 20.5 * cos(i * PL_PI / 3), 74 + 20.5 * sin(i * PL_PI / 3), 28, 40, 4.2);
    for (int i = 0; i < 8; i++) {
        double x = 20 + 50 * (i % 4), y = i < 4 ? 12 : 128;
        body = drill(drill(body, x, y, 0, 50, 6.6), x, y, 43.2, 50, 11);
    }
    for (int i = 0; i < 3; i++) {
        body = drill(body, 205, 30 + 40 * i, 0, 32, 9);
        body = pl_shape_cut(body, pl_shape_cone(pl_vec(205, 30 + 40 * i, 27.5), pl_vec(0, 0, 4.5), 4.5, 9));
    }
    PlShape *slot = pl_shape_fuse(pl_shape_box(pl_vec(60, -1, 10), pl_vec(130, 6, 26)),
                                  pl_shape_cylinder(pl_vec(60, -1, 18), pl_vec(0, 7, 0), 8));
    slot = pl_shape_fuse(slot, pl_shape_cylinder(pl_vec(130, -1, 18), pl_vec(0, 7, 0), 8));
    return pl_shape_save(pl_shape_cut(body, slot), "housing.step");
}

int main(int argc, char **argv) {
    folder = argc > 1 ? argv[1] : ".";
    PlWindow *window = start("light", NULL);
    const char *housing = save_housing();
    pl_drive_open(window, housing, NULL);

    /* The scratch folder is of no interest to a reader. */
    adw_window_title_set_subtitle(ADW_WINDOW_TITLE(pl_drive_find_type(window, ADW_TYPE_WINDOW_TITLE)), "");
    take(window, "overview");

    window = start("light", "Aircraft Rib");
    click(tree_of(window), "Joggle 5");
    take(window, "window");

    window = start("light", "Bracket");
    g_settings_set_string(pl_settings(), "rules", "hole_near_bend = 5 t");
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
