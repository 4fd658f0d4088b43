/* Small screens, the keyboard, accessible names, and what is remembered. */
#include "tests/window/checks.h"

#include "ui/tree/tree-list.h"

#define SMALL_WIDTH 1024
#define SMALL_HEIGHT 600

static void check_size(GtkWidget *window) {
    GtkRequisition least;
    gtk_widget_get_preferred_size(window, &least, NULL);
    PL_CHECK(least.width <= SMALL_WIDTH && least.height <= SMALL_HEIGHT, "%s needs %d × %d",
             G_OBJECT_TYPE_NAME(window), least.width, least.height);
}

static bool has_label(GtkWidget *widget) {
    g_autofree char *text = pl_drive_text(widget);
    return strlen(text) > 1;
}

/* A screen reader takes a control's name from its label, its accessible label or its tooltip. */
static void check_names(GtkWidget *widget) {
    if (!gtk_widget_get_mapped(widget) || GTK_IS_WINDOW_CONTROLS(widget) || ADW_IS_TAB_BAR(widget) ||
        ADW_IS_COMBO_ROW(widget))
        return;
    if (GTK_IS_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget) || GTK_IS_EDITABLE(widget) ||
        GTK_IS_RANGE(widget) || GTK_IS_LIST_VIEW(widget) || GTK_IS_DROP_DOWN(widget)) {
        GtkAccessible *accessible = GTK_ACCESSIBLE(widget);
        bool named = gtk_test_accessible_has_property(accessible, GTK_ACCESSIBLE_PROPERTY_LABEL) ||
                     gtk_test_accessible_has_relation(accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY) ||
                     gtk_widget_get_tooltip_text(widget) ||
                     ((GTK_IS_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget)) && has_label(widget));
        PL_CHECK(named, "a %s in a %s has no name", G_OBJECT_TYPE_NAME(widget),
                 G_OBJECT_TYPE_NAME(gtk_widget_get_parent(widget)));
    } else if (!GTK_IS_SCROLLBAR(widget)) {
        for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
             child = gtk_widget_get_next_sibling(child))
            check_names(child);
    }
}

static void check_top(void) {
    pl_drive_settle();
    check_size(pl_drive_top());
    check_names(pl_drive_top());
}

PL_TEST(everything_fits_a_small_screen_and_has_a_name) {
    PlWindow *window = pl_drive_start();
    gtk_window_set_default_size(GTK_WINDOW(window), SMALL_WIDTH, SMALL_HEIGHT);
    check_top();
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("sheet/rib.step"),
                             pl_test_fixture("compare/rib-deeper-joggle.step")));
    check_top();
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("machined/pockets.step"), NULL));
    pl_drive_send("key m s ctrl+b");
    check_top();
    PL_ASSERT(gtk_widget_get_width(GTK_WIDGET(viewport_of(window))) >= 400);

    static const char *const dialogs[] = {"key ctrl+e", "key ctrl+comma", "key ctrl+question"};
    for (gsize i = 0; i < G_N_ELEMENTS(dialogs); i++) {
        pl_drive_send(dialogs[i]);
        PL_AWAIT(pl_drive_top() != GTK_WIDGET(window));
        check_top();
        pl_drive_send("key Escape");
        PL_AWAIT(pl_drive_top() == GTK_WIDGET(window));
    }
    gtk_widget_activate_action(GTK_WIDGET(window), "app.about", NULL);
    PL_AWAIT_TEXT(pl_drive_top(), "|Partlens|");
}

PL_TEST(tab_reaches_every_pane) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("sheet/bracket.step"), NULL));
    GType panes[] = {PL_TYPE_INSPECTOR, ADW_TYPE_HEADER_BAR, PL_TYPE_TREE_LIST, PL_TYPE_VIEWPORT};
    gsize reached = 0;
    for (int presses = 0; presses < 80 && reached < G_N_ELEMENTS(panes); presses++) {
        pl_drive_send("key Tab");
        GtkWidget *focus = gtk_root_get_focus(GTK_ROOT(window));
        reached += focus && gtk_widget_get_ancestor(focus, panes[reached]);
    }
    PL_ASSERT_INT(reached, G_N_ELEMENTS(panes));
}

static bool arrow_turns_the_part(PlWindow *window) {
    const PlCamera *camera = &pl_viewport_get_stage(viewport_of(window))->camera;
    PlVec3 before = camera->frame.z;
    pl_drive_send("key Right");
    return PL_UNTIL(pl_vec_distance(before, camera->frame.z) > 0.01);
}

PL_TEST(the_view_has_the_keyboard_after_a_change_of_tab) {
    PlWindow *window = pl_drive_start();
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("sheet/bracket.step"), NULL));
    PL_REQUIRE(arrow_turns_the_part(window));
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("sheet/jog.step"), NULL));
    PL_REQUIRE(arrow_turns_the_part(window));
    pl_drive_send("key ctrl+w");
    PL_REQUIRE(arrow_turns_the_part(window));
    pl_drive_send("key ctrl+u");
    pl_drive_send("key ctrl+u");
    PL_REQUIRE(arrow_turns_the_part(window));
}

PL_TEST(size_and_panes_are_remembered) {
    PlWindow *window = pl_drive_start();
    gtk_window_set_default_size(GTK_WINDOW(window), 1100, 700);
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("sheet/bracket.step"), NULL));
    GtkWidget *inspector = inspector_of(window);
    int before = gtk_widget_get_width(inspector);
    PL_ASSERT_INT(before, g_settings_get_int(pl_settings(), "inspector-width"));
    pl_drive_point(inspector, -1, 300);
    pl_drive_send("mousedown 1");
    double x = 0;
    gtk_widget_translate_coordinates(inspector, GTK_WIDGET(window), -1, 0, &x, NULL);
    pl_drive_point(window, x - 30, 300);
    pl_drive_point(window, x - 60, 300);
    pl_drive_send("mouseup 1");
    int after = gtk_widget_get_width(inspector);
    PL_ASSERT_NEAR(after, before + 60, 10);
    pl_drive_send("key F9");
    PL_AWAIT(!tree_of(window));

    gtk_window_close(GTK_WINDOW(window));
    g_application_activate(g_application_get_default());
    window = PL_WINDOW(pl_drive_top());
    PL_REQUIRE(pl_drive_open(window, pl_test_fixture("sheet/bracket.step"), NULL));
    PL_ASSERT_INT(gtk_widget_get_width(inspector_of(window)), after);
    PL_ASSERT(!tree_of(window));
    int width = 0, height = 0;
    gtk_window_get_default_size(GTK_WINDOW(window), &width, &height);
    PL_ASSERT(width == 1100 && height == 700);
}
