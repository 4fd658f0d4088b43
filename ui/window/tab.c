#include "ui/window/tab.h"

#include "core/base/i18n.h"
#include "ui/compare/compare-page.h"
#include "ui/export/export-dialog.h"
#include "ui/session/settings.h"
#include "ui/widgets/common.h"
#include "ui/widgets/progress-card.h"
#include "ui/window/recent.h"
#include "ui/window/warning-bar.h"

struct _PlTab {
    GtkBox parent_instance;
    GtkWidget *outdated, *see_changes;
    GtkLabel *outdated_text;
    PlWarningBar *warnings;
    GtkOverlay *overlay;
    PlProgressCard *progress;
    PlSession *sessions[2];
    int n_sessions;
    PlBrowser *browser;
    PlComparePage *comparer; /* in its place */
    GSimpleActionGroup *actions;
    bool was_open, was_outdated;
};

G_DEFINE_FINAL_TYPE(PlTab, pl_tab, GTK_TYPE_BOX)

static bool is_open(PlTab *self) {
    for (int i = 0; i < self->n_sessions; i++)
        if (!pl_session_document(self->sessions[i]))
            return false;
    return true;
}

static void close_unless_open(PlTab *self) {
    AdwTabView *view = ADW_TAB_VIEW(gtk_widget_get_ancestor(GTK_WIDGET(self), ADW_TYPE_TAB_VIEW));
    if (view && !is_open(self))
        adw_tab_view_close_page(view, adw_tab_view_get_page(view, GTK_WIDGET(self)));
}

static PlProgress *current_progress(PlTab *self) {
    for (int i = 0; i < self->n_sessions; i++)
        if (pl_session_progress(self->sessions[i]))
            return pl_session_progress(self->sessions[i]);
    return NULL;
}

static void cancel(PlTab *self) {
    for (int i = 0; i < self->n_sessions; i++)
        pl_session_cancel(self->sessions[i]);
    close_unless_open(self);
}

static gboolean on_key(PlTab *self, guint key) {
    if (key != GDK_KEY_Escape || !current_progress(self))
        return FALSE;
    cancel(self);
    return TRUE;
}

static void on_failed(PlTab *self, const char *heading, const GError *error) {
    pl_widget_show_error(GTK_WIDGET(self), heading, error);
    close_unless_open(self);
}

/* Once the user has closed the offer, it stays closed until the file has been read again. */
static void offer_reload(PlTab *self) {
    PlSession *outdated = NULL;
    for (int i = 0; i < self->n_sessions; i++)
        if (pl_session_document(self->sessions[i]) && pl_session_is_outdated(self->sessions[i]))
            outdated = self->sessions[i];
    if (outdated) {
        g_autofree char *text = g_strdup_printf(_("“%s” has changed on disk."), pl_session_name(outdated));
        gtk_label_set_text(self->outdated_text, text);
    }
    if (self->was_outdated != (outdated != NULL))
        gtk_widget_set_visible(self->outdated, outdated != NULL);
    self->was_outdated = outdated != NULL;
}

static void on_state_changed(PlTab *self) {
    bool shape_shown = self->browser && pl_viewport_get_scene(pl_browser_viewport(self->browser));
    gtk_widget_set_valign(GTK_WIDGET(self->progress), shape_shown ? GTK_ALIGN_END : GTK_ALIGN_CENTER);
    pl_progress_card_follow(self->progress, current_progress(self));
    offer_reload(self);
    pl_action_enable(G_ACTION_MAP(self->actions), "reload", is_open(self));
    pl_action_enable(G_ACTION_MAP(self->actions), "export",
                     self->browser ? is_open(self) : pl_compare_page_get_comparison(self->comparer) != NULL);
}

static void on_changed(PlTab *self) {
    on_state_changed(self);
    if (!is_open(self))
        return;
    PlDocument *documents[2] = {NULL};
    for (int i = 0; i < self->n_sessions; i++) {
        documents[i] = pl_session_document(self->sessions[i]);
        if (!self->was_open && !pl_session_is_sample(self->sessions[i]))
            pl_recent_add(pl_session_path(self->sessions[i]));
    }
    self->was_open = true;
    pl_warning_bar_show(self->warnings, documents, self->n_sessions);
    if (self->comparer)
        pl_compare_page_set_documents(self->comparer, documents[PL_OLD], documents[PL_NEW]);
}

static void reload(GSimpleAction *action, GVariant *parameter, gpointer data) {
    PlTab *self = data;
    if (self->browser && pl_browser_ask_to_save(self->browser, "tab.reload", NULL))
        return;
    for (int i = 0; i < self->n_sessions; i++)
        pl_session_reload(self->sessions[i]);
}

static void export(GSimpleAction *action, GVariant *parameter, gpointer data) {
    PlTab *self = data;
    PlExportSource source = {.part = PL_NONE,
                             .in_view = !self->browser || !pl_browser_is_flat(self->browser),
                             .shop = pl_session_shop(self->sessions[self->n_sessions - 1])};
    if (self->browser) {
        source.document = pl_session_document(self->sessions[0]);
        source.part = pl_selection_part(pl_session_selection(self->sessions[0]));
    } else {
        source.comparison = pl_compare_page_get_comparison(self->comparer);
    }
    pl_export_dialog_show(data, &source, pl_tab_viewport(self));
}

static void follow_units(PlTab *self) {
    PlUnits units = pl_session_units(self->sessions[self->n_sessions - 1]);
    if (self->comparer)
        pl_compare_page_set_units(self->comparer, &units);
    else
        pl_viewport_set_units(pl_tab_viewport(self), &units);
}

static void follow_tolerance(PlTab *self) {
    pl_compare_page_set_tolerance(self->comparer,
                                  g_settings_get_double(pl_settings(), "comparison-tolerance"));
}

static void follow_shop(PlTab *self) {
    pl_compare_page_set_shop(self->comparer, pl_session_shop(self->sessions[PL_NEW]));
}

static void make_content(PlTab *self) {
    if (self->n_sessions == 1) {
        self->browser = pl_browser_new(self->sessions[0]);
        gtk_overlay_set_child(self->overlay, GTK_WIDGET(self->browser));
    } else {
        self->comparer = PL_COMPARE_PAGE(pl_compare_page_new());
        gtk_overlay_set_child(self->overlay, GTK_WIDGET(self->comparer));
        pl_connect(self->comparer, "notify::comparison", on_state_changed, self);
        pl_connect(pl_settings(), "changed::comparison-tolerance", follow_tolerance, self);
        follow_tolerance(self);
        pl_connect(self->sessions[PL_NEW], "shop-changed", follow_shop, self);
        follow_shop(self);
    }
    PlViewport *viewport = pl_tab_viewport(self);
    g_settings_bind(pl_settings(), "mouse-preset", viewport, "mouse-preset", G_SETTINGS_BIND_GET);
    g_settings_bind(pl_settings(), "perspective", viewport, "perspective", G_SETTINGS_BIND_DEFAULT);
    pl_settings_watch_units(G_CALLBACK(follow_units), self);
    pl_connect(self->sessions[self->n_sessions - 1], "changed", follow_units, self);
    follow_units(self);
}

PlTab *pl_tab_new(PlSession *session, PlSession *revised) {
    static const GActionEntry entries[] = {{"reload", reload}, {"export", export}};
    PlTab *self = g_object_new(PL_TYPE_TAB, NULL);
    self->actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), entries, G_N_ELEMENTS(entries), self);
    self->sessions[self->n_sessions++] = g_object_ref(session);
    if (revised)
        self->sessions[self->n_sessions++] = g_object_ref(revised);

    make_content(self);
    gtk_widget_set_visible(self->see_changes, !revised);
    for (int i = 0; i < self->n_sessions; i++) {
        pl_connect(self->sessions[i], "changed", on_changed, self);
        pl_connect(self->sessions[i], "state-changed", on_state_changed, self);
        pl_connect(self->sessions[i], "previewed", on_state_changed, self);
        pl_connect(self->sessions[i], "failed", on_failed, self);
    }
    on_changed(self);
    return self;
}

PlSession *pl_tab_session(PlTab *self) {
    return self->sessions[0];
}

PlBrowser *pl_tab_browser(PlTab *self) {
    return self->browser;
}

PlViewport *pl_tab_viewport(PlTab *self) {
    return self->browser ? pl_browser_viewport(self->browser) : pl_compare_page_get_viewport(self->comparer);
}

GActionGroup *pl_tab_actions(PlTab *self) {
    return G_ACTION_GROUP(self->actions);
}

char *pl_tab_title(PlTab *self) {
    const char *name = pl_session_name(self->sessions[0]);
    return self->browser ? g_strdup(name)
                         : g_strdup_printf("%s ↔ %s", name, pl_session_name(self->sessions[1]));
}

char *pl_tab_subtitle(PlTab *self) {
    if (!self->browser)
        return g_strdup(_("Comparison"));
    return pl_session_is_sample(self->sessions[0]) ? g_strdup(_("Sample"))
                                                   : pl_describe_folder(pl_session_path(self->sessions[0]));
}

void pl_tab_take_focus(PlTab *self) {
    if (self->browser)
        pl_browser_take_focus(self->browser);
    else
        gtk_widget_grab_focus(GTK_WIDGET(pl_tab_viewport(self)));
}

static void pl_tab_dispose(GObject *object) {
    PlTab *self = PL_TAB(object);
    for (; self->n_sessions > 0; self->n_sessions--) {
        g_autoptr(PlSession) session = self->sessions[self->n_sessions - 1];
        g_signal_handlers_disconnect_by_data(session, self);
        pl_session_cancel(session);
    }
    if (self->comparer)
        g_signal_handlers_disconnect_by_data(g_steal_pointer(&self->comparer), self);
    g_clear_object(&self->actions);
    G_OBJECT_CLASS(pl_tab_parent_class)->dispose(object);
}

static void pl_tab_class_init(PlTabClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pl_tab_dispose;
    g_type_ensure(PL_TYPE_WARNING_BAR);
    g_type_ensure(PL_TYPE_PROGRESS_CARD);
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("window/tab.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlTab, outdated);
    gtk_widget_class_bind_template_child(widget_class, PlTab, outdated_text);
    gtk_widget_class_bind_template_child(widget_class, PlTab, see_changes);
    gtk_widget_class_bind_template_child(widget_class, PlTab, warnings);
    gtk_widget_class_bind_template_child(widget_class, PlTab, overlay);
    gtk_widget_class_bind_template_child(widget_class, PlTab, progress);
    gtk_widget_class_bind_template_callback(widget_class, gtk_widget_hide);
    gtk_widget_class_bind_template_callback(widget_class, cancel);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
}

static void pl_tab_init(PlTab *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
