#include "ui/browser/browser-private.h"

#include "core/base/i18n.h"
#include "core/base/ids.h"
#include "core/model/main-part.h"
#include "ui/annotations/annotation-list.h"
#include "ui/session/settings.h"
#include "ui/view/stage.h"
#include "ui/widgets/common.h"

/* A model that is read again keeps the camera, unless its size has changed by more than this factor. */
#define SAME_SIZE_FACTOR 2.0

/* Pixels of a row of the product tree, and of its heading and search. */
#define PARTS_ROW_HEIGHT 34
#define PARTS_HEAD_HEIGHT 100

G_DEFINE_FINAL_TYPE(PlBrowser, pl_browser, GTK_TYPE_BOX)

static PlSelection *selection_of(PlBrowser *self) {
    return pl_session_selection(self->session);
}

/* An unclassified face stands for all such, as a feature's face does for the feature: unless every face is.
 */
static void show_selection(PlBrowser *self) {
    const PlTarget *target = pl_selection_target(selection_of(self));
    const PlReading *reading = pl_session_reading(self->session);
    if (!reading || !target || target->n_faces == 0 ||
        reading->faces[target->faces[0]].face_class != PL_CLASS_UNCLASSIFIED ||
        pl_reading_explained(reading) == 0) {
        pl_viewport_select(self->viewport, target);
        return;
    }
    g_autoptr(GArray) faces = pl_reading_list_unclassified(reading);
    PlTarget all = {target->occurrence, target->part, .faces = (int *)(void *)faces->data,
                    .n_faces = (int)faces->len};
    pl_viewport_select(self->viewport, &all);
}

static void show_hover(PlBrowser *self) {
    pl_viewport_hover(self->viewport, pl_selection_hover_target(selection_of(self)));
}

/* The view follows the parts as they come, until the user takes it over. */
static bool is_steered(PlBrowser *self) {
    return !pl_viewport_get_stage(self->viewport)->fitted;
}

static void show_preview(PlBrowser *self, PlModel *model) {
    pl_viewport_set_model(self->viewport, model, is_steered(self));
}

/* The product tree has all the room that it can use while there is nothing to list below it, and otherwise
 * half. Where the user drags the divider, it stays until that changes. */
static void share_sidebar(PlBrowser *self) {
    const PlModel *model = pl_session_model(self->session);
    bool shared = pl_selection_part(selection_of(self)) != PL_NONE ||
                  gtk_stack_get_visible_child(self->lists) != GTK_WIDGET(self->features);
    if (!model || (self->shown_size != 0 && shared == self->sidebar_shared))
        return;
    self->sidebar_shared = shared;
    int wanted = PARTS_HEAD_HEIGHT + PARTS_ROW_HEIGHT * (int)MIN(model->occurrences->len, G_MAXINT16);
    int height = gtk_widget_get_height(GTK_WIDGET(self->sidebar));
    gtk_paned_set_position(self->sidebar, shared && height > 0 ? MIN(wanted, height / 2) : wanted);
    pl_product_tree_scroll_to_selection(self->products);
}

static void show_supplements(PlBrowser *self) {
    const PlModel *model = pl_session_model(self->session);
    g_autoptr(GArray) surfaces = pl_model_list_supplements(model);
    g_autofree char *label = g_strdup_printf(
        pl_ngettext("Show %u supplemental surface", "Show %u supplemental surfaces", surfaces->len),
        surfaces->len);
    gtk_label_set_text(GTK_LABEL(gtk_check_button_get_child(self->supplements)), label);
    gtk_widget_set_visible(GTK_WIDGET(self->supplements), surfaces->len > 0);
    PL_EACH_ID(id, surfaces)
        pl_viewport_set_visibility(self->viewport, id,
                                   gtk_check_button_get_active(self->supplements) ? PL_SHOWN : PL_HIDDEN);
}

static void show_model(PlBrowser *self) {
    PlModel *model = pl_session_model(self->session);
    PlDocument *document = pl_session_document(self->session);
    if (!model)
        return;
    double size = pl_box_diagonal(pl_model_box(model));
    bool keep_camera = self->shown_size == 0 ? is_steered(self)
                                             : size < SAME_SIZE_FACTOR * self->shown_size &&
                                                   self->shown_size < SAME_SIZE_FACTOR * size;
    share_sidebar(self);
    if (self->shown_size == 0)
        g_object_set(self->viewport, "colour-mode", pl_colour_mode_name(pl_colour_mode_for(model)), NULL);
    self->shown_size = size;
    if (document)
        pl_viewport_set_document(self->viewport, document, keep_camera);
    else
        pl_viewport_set_model(self->viewport, model, keep_camera);
    show_supplements(self);
    show_selection(self);
}

static int feature_of(PlBrowser *self, int part, int face) {
    return pl_document_reading(pl_session_document(self->session), part)->faces[face].feature;
}

static void on_hovered(PlBrowser *self, int occurrence, int part, int face) {
    if (face == PL_NONE || !pl_session_document(self->session)) {
        pl_selection_hover(selection_of(self), NULL);
        return;
    }
    int feature = feature_of(self, part, face);
    bool owned = feature != PL_NONE;
    pl_selection_hover(selection_of(self), &(PlTarget){occurrence, part, &feature, owned, &face, !owned});
}

static void on_picked(PlBrowser *self, int occurrence, int part, int face) {
    if (face == PL_NONE)
        pl_selection_clear(selection_of(self));
    else if (pl_session_document(self->session))
        pl_selection_select_face(selection_of(self), occurrence, part, face, feature_of(self, part, face));
}

static void on_context_menu(PlBrowser *self, int occurrence, int part, int face) {
    if (face != PL_NONE)
        on_picked(self, occurrence, part, face);
    pl_widget_popup_menu_at_pointer(GTK_WIDGET(self), self->context_menu);
}

/* While work is going on, Escape is left for the tab to cancel it. */
static gboolean on_key(PlBrowser *self, guint key) {
    if (key != GDK_KEY_Escape || pl_session_progress(self->session))
        return FALSE;
    pl_selection_clear(selection_of(self));
    return TRUE;
}

/* GtkPaned counts from its start, so the inspector gets its width as a request until it has been laid out. */
static gboolean free_inspector_width(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
    PlBrowser *self = data;
    if (gtk_widget_get_width(widget) == 0)
        return G_SOURCE_CONTINUE;
    gtk_paned_set_position(self->inspector_paned, gtk_paned_get_position(self->inspector_paned));
    gtk_widget_set_size_request(widget, -1, -1);
    return G_SOURCE_REMOVE;
}

static void restore_panes(PlBrowser *self) {
    GSettings *settings = pl_settings();
    GtkWidget *inspector = GTK_WIDGET(self->inspector);
    gtk_paned_set_position(self->tree_paned, g_settings_get_int(settings, "tree-width"));
    gtk_widget_set_size_request(inspector, MAX(g_settings_get_int(settings, "inspector-width"), -1), -1);
    gtk_widget_add_tick_callback(inspector, free_inspector_width, self, NULL);
    g_settings_bind(settings, "tree-visible", self->sidebar, "visible", G_SETTINGS_BIND_GET);
    g_settings_bind(settings, "inspector-visible", inspector, "visible", G_SETTINGS_BIND_GET);
}

static void remember_width(GtkWidget *pane, const char *key) {
    int width = gtk_widget_get_allocated_width(pane);
    if (gtk_widget_get_visible(pane) && width > 0 && width != g_settings_get_int(pl_settings(), key))
        g_settings_set_int(pl_settings(), key, width);
}

static void remember_panes(PlBrowser *self) {
    remember_width(GTK_WIDGET(self->sidebar), "tree-width");
    remember_width(GTK_WIDGET(self->inspector), "inspector-width");
}

PlBrowser *pl_browser_new(PlSession *session) {
    PlBrowser *self = g_object_new(PL_TYPE_BROWSER, NULL);
    self->session = g_object_ref(session);
    restore_panes(self);

    pl_connect(session, "changed", show_model, self);
    pl_connect(session, "previewed", show_preview, self);
    pl_connect(selection_of(self), "changed", show_selection, self);
    pl_connect(selection_of(self), "changed", share_sidebar, self);
    pl_connect(self->lists, "notify::visible-child", share_sidebar, self);
    pl_connect(selection_of(self), "hover-changed", show_hover, self);
    pl_connect(selection_of(self), "frame", pl_viewport_frame_selection, self->viewport);
    pl_connect(selection_of(self), "reveal", pl_stage_turn_to_selection,
               pl_viewport_get_stage(self->viewport));
    show_model(self);

    pl_product_tree_bind(self->products, session, self->viewport, self->context_menu);
    pl_feature_tree_bind(self->features, session, self->context_menu);
    pl_check_list_bind(self->checks, session, self->viewport);
    pl_annotation_list_add(self->lists, session, self->viewport);
    pl_flat_view_bind(self->flat, session);
    pl_inspector_bind(self->inspector, session);
    pl_browser_init_actions(self);
    return self;
}

GActionGroup *pl_browser_actions(PlBrowser *self) {
    return G_ACTION_GROUP(self->actions);
}

PlViewport *pl_browser_viewport(PlBrowser *self) {
    return self->viewport;
}

bool pl_browser_is_flat(PlBrowser *self) {
    return gtk_stack_get_visible_child(self->views) != GTK_WIDGET(self->viewport);
}

bool pl_browser_ask_to_save(PlBrowser *self, const char *action, GVariant *target) {
    bool unsaved = pl_session_has_unsaved(self->session);
    if (unsaved)
        pl_suppress_bar_ask_to_save(self->suppress_bar, action, target);
    return unsaved;
}

void pl_browser_take_focus(PlBrowser *self) {
    gtk_widget_grab_focus(pl_browser_is_flat(self) ? GTK_WIDGET(pl_flat_view_canvas(self->flat))
                                                   : GTK_WIDGET(self->viewport));
}

static void pl_browser_dispose(GObject *object) {
    PlBrowser *self = PL_BROWSER(object);
    pl_widget_close_menu(GTK_WIDGET(self));
    if (self->session)
        g_signal_handlers_disconnect_by_data(self->lists, self);
    G_OBJECT_CLASS(pl_browser_parent_class)->dispose(object);
    g_clear_object(&self->actions);
    g_clear_object(&self->session);
}

static void pl_browser_class_init(PlBrowserClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pl_browser_dispose;
    g_type_ensure(PL_TYPE_PRODUCT_TREE);
    g_type_ensure(PL_TYPE_FEATURE_TREE);
    g_type_ensure(PL_TYPE_CHECK_LIST);
    g_type_ensure(PL_TYPE_VIEWPORT);
    g_type_ensure(PL_TYPE_FLAT_VIEW);
    g_type_ensure(PL_TYPE_SUPPRESS_BAR);
    g_type_ensure(PL_TYPE_INSPECTOR);
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("browser/browser.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlBrowser, suppress_bar);
    gtk_widget_class_bind_template_child(widget_class, PlBrowser, tree_paned);
    gtk_widget_class_bind_template_child(widget_class, PlBrowser, inspector_paned);
    gtk_widget_class_bind_template_child(widget_class, PlBrowser, sidebar);
    gtk_widget_class_bind_template_child(widget_class, PlBrowser, products);
    gtk_widget_class_bind_template_child(widget_class, PlBrowser, features);
    gtk_widget_class_bind_template_child(widget_class, PlBrowser, checks);
    gtk_widget_class_bind_template_child(widget_class, PlBrowser, lists);
    gtk_widget_class_bind_template_child(widget_class, PlBrowser, views);
    gtk_widget_class_bind_template_child(widget_class, PlBrowser, viewport);
    gtk_widget_class_bind_template_child(widget_class, PlBrowser, flat);
    gtk_widget_class_bind_template_child(widget_class, PlBrowser, inspector);
    gtk_widget_class_bind_template_child(widget_class, PlBrowser, context_menu);
    gtk_widget_class_bind_template_child(widget_class, PlBrowser, supplements);
    gtk_widget_class_bind_template_callback(widget_class, show_supplements);
    gtk_widget_class_bind_template_callback(widget_class, remember_panes);
    gtk_widget_class_bind_template_callback(widget_class, on_hovered);
    gtk_widget_class_bind_template_callback(widget_class, on_picked);
    gtk_widget_class_bind_template_callback(widget_class, on_context_menu);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
}

static void pl_browser_init(PlBrowser *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
