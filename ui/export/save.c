#include "ui/export/save.h"

#include "core/base/i18n.h"
#include "core/base/output.h"
#include "ui/session/progress.h"
#include "ui/widgets/common.h"

typedef struct {
    char *path;
    GBytes *contents;
} Writing;

typedef struct {
    GtkWidget *widget; /* a weak pointer */
    char *path;
    GBytes *contents;
    PlSavedFunc saved;
} Telling;

void pl_offer_to_open(GtkWidget *widget, const char *text, const char *path) {
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autofree char *uri = g_file_get_uri(file);
    pl_widget_show_offer(widget, text, _("_Open"), "win.launch", uri);
}

static gpointer run_writing(gpointer input, const PlJob *job, GError **error) {
    Writing *writing = input;
    return GINT_TO_POINTER(pl_output_write(writing->path, writing->contents, error));
}

static void writing_free(gpointer input) {
    Writing *writing = input;
    g_free(writing->path);
    g_bytes_unref(writing->contents);
    g_free(writing);
}

static void on_written(GObject *source, GAsyncResult *result, gpointer data) {
    g_autofree Telling *telling = data;
    g_autofree char *path = telling->path;
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *text = g_strdup_printf(_("Saved “%s”"), name);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) contents = telling->contents;
    if (!pl_progress_run_finish(result, &error)) {
        pl_widget_show_error(telling->widget, _("Could Not Save the File"), error);
    } else if (telling->widget && gtk_widget_get_root(telling->widget)) {
        pl_offer_to_open(telling->widget, text, path);
        if (telling->saved)
            telling->saved(telling->widget, contents);
    }
    g_clear_weak_pointer(&telling->widget);
    g_application_release(g_application_get_default());
}

void pl_save_and_tell(GtkWidget *widget, const char *path, GBytes *contents, PlSavedFunc saved) {
    static const PlWorker worker = {run_writing, writing_free, NULL};
    Writing writing = {g_strdup(path), g_bytes_ref(contents)};
    Telling *telling = g_new0(Telling, 1);
    telling->path = g_strdup(path);
    telling->contents = g_bytes_ref(contents);
    telling->saved = saved;
    g_set_weak_pointer(&telling->widget, widget);
    g_application_hold(g_application_get_default());
    g_autoptr(PlProgress) progress = pl_progress_new(NULL);
    pl_progress_run_async(progress, &worker, g_memdup2(&writing, sizeof writing), on_written, telling);
}
