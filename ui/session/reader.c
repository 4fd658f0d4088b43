#include "ui/session/reader.h"

#include "ui/session/settings.h"

typedef struct {
    char *path;
    PlImportOptions options;
} Import;

typedef struct {
    char *path;
    PlModel *model;
    PlDocument *earlier; /* or NULL to read every part */
    int part;
    PlRecognizeOptions options;
    GArray *overrides;
} Recognition;

static void offer_preview(PlModel *model, gpointer progress) {
    pl_progress_offer_preview(progress, model);
}

static gpointer run_import(gpointer input, const PlJob *job, GError **error) {
    Import *import = input;
    return pl_import_file(import->path, &import->options, job, error);
}

static void import_free(gpointer input) {
    g_free(((Import *)input)->path);
    g_free(input);
}

void pl_import_async(const char *path, const PlImportOptions *options, PlProgress *progress,
                     GAsyncReadyCallback callback, gpointer data) {
    static const PlWorker worker = {run_import, import_free, (GDestroyNotify)pl_model_unref};
    Import import = {g_strdup(path), *options};
    import.options.preview = offer_preview;
    import.options.preview_data = progress;
    pl_progress_run_async(progress, &worker, g_memdup2(&import, sizeof import), callback, data);
}

PlModel *pl_import_finish(GAsyncResult *result, GError **error) {
    return pl_progress_run_finish(result, error);
}

static PlDocument *reread(const PlDocument *document, int part, const Recognition *recognition) {
    const PlOverride *override = &g_array_index(recognition->overrides, PlOverride, part);
    PlRecognizeOptions options = recognition->options;
    options.treatment = override->treatment;
    options.top = override->top;
    return pl_document_reread(document, part, &options);
}

static gpointer run_recognition(gpointer input, const PlJob *job, GError **error) {
    Recognition *recognition = input;
    if (recognition->earlier)
        return reread(recognition->earlier, recognition->part, recognition);

    PlDocument *document =
        pl_document_new(recognition->path, recognition->model, &recognition->options, job, error);
    for (guint part = 0; document && part < MIN(recognition->overrides->len, document->readings->len);
         part++) {
        const PlOverride *override = &g_array_index(recognition->overrides, PlOverride, part);
        if (override->treatment != PL_TREAT_AUTOMATIC || pl_vec_length(override->top) > 0) {
            g_autoptr(PlDocument) earlier = document;
            document = reread(earlier, part, recognition);
        }
    }
    return document;
}

static void recognition_free(gpointer input) {
    Recognition *recognition = input;
    g_free(recognition->path);
    g_clear_pointer(&recognition->model, pl_model_unref);
    g_clear_pointer(&recognition->earlier, pl_document_unref);
    g_array_unref(recognition->overrides);
    g_free(recognition);
}

static void start_recognition(Recognition recognition, const GArray *overrides, PlProgress *progress,
                              GAsyncReadyCallback callback, gpointer data) {
    static const PlWorker worker = {run_recognition, recognition_free, (GDestroyNotify)pl_document_unref};
    recognition.options = pl_settings_recognize_options();
    recognition.overrides = g_array_copy((GArray *)overrides);
    pl_progress_run_async(progress, &worker, g_memdup2(&recognition, sizeof recognition), callback, data);
}

void pl_recognize_async(const char *path, PlModel *model, const GArray *overrides, PlProgress *progress,
                        GAsyncReadyCallback callback, gpointer data) {
    Recognition recognition = {.path = g_strdup(path), .model = pl_model_ref(model)};
    start_recognition(recognition, overrides, progress, callback, data);
}

void pl_recognize_part_async(PlDocument *document, int part, const GArray *overrides, PlProgress *progress,
                             GAsyncReadyCallback callback, gpointer data) {
    Recognition recognition = {.earlier = pl_document_ref(document), .part = part};
    start_recognition(recognition, overrides, progress, callback, data);
}

PlDocument *pl_recognize_finish(GAsyncResult *result, GError **error) {
    return pl_progress_run_finish(result, error);
}

typedef struct {
    PlDocument *document;
    PlShop *shop;
} Checking;

static void free_checking(gpointer checking) {
    pl_document_unref(((Checking *)checking)->document);
    pl_shop_unref(((Checking *)checking)->shop);
    g_free(checking);
}

static gpointer run_checks(gpointer input, const PlJob *job, GError **error) {
    const Checking *checking = input;
    return pl_shop_check(checking->shop, checking->document);
}

void pl_check_async(PlDocument *document, PlShop *shop, PlProgress *progress, GAsyncReadyCallback callback,
                    gpointer data) {
    static const PlWorker worker = {run_checks, free_checking, (GDestroyNotify)g_ptr_array_unref};
    Checking checking = {pl_document_ref(document), pl_shop_ref(shop)};
    pl_progress_run_async(progress, &worker, g_memdup2(&checking, sizeof checking), callback, data);
}
