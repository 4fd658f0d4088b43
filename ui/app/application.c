#include "ui/app/application.h"

#include "core/base/i18n.h"
#include "resources/samples.h"
#include "ui/app/preferences.h"
#include "ui/app/shortcuts.h"
#include "ui/session/settings.h"
#include "ui/widgets/common.h"
#include "ui/window/window.h"

#define CARRY_ON (-1)
#define EXIT_TROUBLE 2

struct _PlApplication {
    AdwApplication parent_instance;
    PlSession *first[2]; /* the command line's files, until there is a window for them */
};

G_DEFINE_FINAL_TYPE(PlApplication, pl_application, ADW_TYPE_APPLICATION)

PlApplication *pl_application_new(void) {
    return g_object_new(PL_TYPE_APPLICATION, "application-id", PL_APP_ID, "flags", G_APPLICATION_NON_UNIQUE,
                        NULL);
}

static void new_window(GSimpleAction *action, GVariant *parameter, gpointer data) {
    g_application_activate(data);
}

static void present_dialog(GtkApplication *application, GtkWidget *dialog) {
    gtk_window_set_transient_for(GTK_WINDOW(dialog), gtk_application_get_active_window(application));
    gtk_window_present(GTK_WINDOW(dialog));
}

static void preferences(GSimpleAction *action, GVariant *parameter, gpointer data) {
    present_dialog(data, g_object_new(PL_TYPE_PREFERENCES, NULL));
}

static void shortcuts(GSimpleAction *action, GVariant *parameter, gpointer data) {
    present_dialog(data, g_object_new(PL_TYPE_SHORTCUTS, NULL));
}

static void about(GSimpleAction *action, GVariant *parameter, gpointer data) {
    GtkWidget *dialog =
        g_object_new(ADW_TYPE_ABOUT_WINDOW, "application-name", "Partlens", "application-icon", PL_APP_ID,
                     "version", PL_VERSION, "developer-name", _("Read a CAD part the way an engineer does"),
                     "translator-credits", _("translator-credits"), NULL);
    adw_about_window_add_legal_section(ADW_ABOUT_WINDOW(dialog), "Open CASCADE Technology", NULL,
                                       GTK_LICENSE_LGPL_2_1_ONLY, NULL);
    present_dialog(data, dialog);
}

/* Closing each window lets it save its size. */
static void quit(GSimpleAction *action, GVariant *parameter, gpointer data) {
    for (GList *link = gtk_application_get_windows(data); link; link = link->next)
        if (PL_IS_WINDOW(link->data) && pl_window_ask_to_save(link->data, "app.quit"))
            return;
    for (GList *windows; (windows = gtk_application_get_windows(data));)
        gtk_window_destroy(windows->data);
}

static void follow_style(AdwApplication *application) {
    g_autofree char *style = g_settings_get_string(pl_settings(), "style");
    AdwColorScheme scheme = g_str_equal(style, "dark")    ? ADW_COLOR_SCHEME_FORCE_DARK
                            : g_str_equal(style, "light") ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                                          : ADW_COLOR_SCHEME_DEFAULT;
    adw_style_manager_set_color_scheme(adw_application_get_style_manager(application), scheme);
}

static void pl_application_startup(GApplication *application) {
    static const GActionEntry entries[] = {{"new-window", new_window},
                                           {"preferences", preferences},
                                           {"shortcuts", shortcuts},
                                           {"about", about},
                                           {"quit", quit}};
    G_APPLICATION_CLASS(pl_application_parent_class)->startup(application);
    g_action_map_add_action_entries(G_ACTION_MAP(application), entries, G_N_ELEMENTS(entries), application);
    pl_shortcuts_install(GTK_APPLICATION(application));
    gtk_window_set_default_icon_name(PL_APP_ID);
    pl_connect(pl_settings(), "changed::style", follow_style, application);
    follow_style(ADW_APPLICATION(application));
}

static void pl_application_activate(GApplication *application) {
    PlApplication *self = PL_APPLICATION(application);
    PlWindow *window = pl_window_new(GTK_APPLICATION(application));
    if (self->first[0])
        pl_window_add(window, self->first[0], self->first[1]);
    g_clear_object(&self->first[0]);
    g_clear_object(&self->first[1]);
    gtk_window_present(GTK_WINDOW(window));
}

static int refuse(const char *message) {
    g_printerr("partlens: %s\n", message);
    return EXIT_TROUBLE;
}

static int read_sample(PlApplication *self, const char *name) {
    const PlSamplePart *sample = pl_sample_find(name);
    if (!sample) {
        g_autoptr(GString) names = g_string_new(NULL);
        for (sample = pl_samples(); sample->name; sample++)
            g_string_append(g_string_append(names, names->len ? ", " : ""), sample->name);
        g_autofree char *message =
            g_strdup_printf(_("%s takes one of %s, not “%s”."), "--sample", names->str, name);
        return refuse(message);
    }
    self->first[0] = pl_session_new(sample->path);
    self->first[1] = sample->new_path ? pl_session_new(sample->new_path) : NULL;
    return CARRY_ON;
}

/* This runs before GTK starts, so the files are being read while the window opens. */
static int pl_application_handle_local_options(GApplication *application, GVariantDict *options) {
    PlApplication *self = PL_APPLICATION(application);
    if (g_variant_dict_contains(options, "version")) {
        g_print("partlens %s\n", PL_VERSION);
        return 0;
    }
    const char *sample = NULL;
    g_autofree const char **files = NULL;
    g_variant_dict_lookup(options, "sample", "&s", &sample);
    g_variant_dict_lookup(options, G_OPTION_REMAINING, "^a&ay", &files);
    guint count = files ? g_strv_length((char **)files) : 0;
    if (count > 2 || (sample && count > 0))
        return refuse(_("Give one file to open, two to compare, or --sample."));
    for (guint i = 0, opened = 0; i < count; i++) {
        /* As a difftool it is given this for the missing side of an added or removed file. */
        if (count == 2 && g_str_equal(files[i], "/dev/null"))
            continue;
        g_autoptr(GFile) file = g_file_new_for_commandline_arg(files[i]);
        self->first[opened++] = pl_session_new(g_file_peek_path(file) ? g_file_peek_path(file) : files[i]);
    }
    return sample ? read_sample(self, sample) : CARRY_ON;
}

static void pl_application_class_init(PlApplicationClass *class) {
    GApplicationClass *application_class = G_APPLICATION_CLASS(class);
    application_class->handle_local_options = pl_application_handle_local_options;
    application_class->startup = pl_application_startup;
    application_class->activate = pl_application_activate;
}

static void pl_application_init(PlApplication *self) {
    const GOptionEntry entries[] = {
        {"sample", 0, 0, G_OPTION_ARG_STRING, NULL, _("Open a built-in part, such as bracket"), _("NAME")},
        {"version", 0, 0, G_OPTION_ARG_NONE, NULL, _("Print the version")},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, NULL, NULL, _("[FILE [NEW]]")},
        {NULL},
    };
    g_application_add_main_option_entries(G_APPLICATION(self), entries);
    g_application_set_option_context_summary(
        G_APPLICATION(self), _("Shows the features of FILE, or what changed from FILE to NEW."));
}
