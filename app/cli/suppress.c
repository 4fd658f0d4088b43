#include "app/cli/cli.h"

#include "core/feature/describe.h"
#include "core/import/solids.h"
#include "core/suppress/suppress.h"

#include <string.h>

/* The range of --max-radius, in millimetres. */
#define LEAST_RADIUS 1e-6
#define MOST_RADIUS 1e6

static bool has_step_ending(const char *path) {
    g_autofree char *name = g_path_get_basename(path);
    const char *dot = strrchr(name, '.');
    return !dot || !g_ascii_strcasecmp(dot, ".step") || !g_ascii_strcasecmp(dot, ".stp") ||
           !g_ascii_strcasecmp(dot, ".p21");
}

static bool has_blends(const PlDocument *document, PlBlendId id) {
    g_autoptr(GArray) blends =
        pl_suppress_choose(document, &(PlSuppressOptions){.features = &id, .n_features = 1});
    return blends->len > 0;
}

/* Reads ID or PART:ID, where parts count from zero as in the JSON report. */
static bool add_feature(const PlDocument *document, const char *text, GArray *ids, GError **error) {
    g_auto(GStrv) words = g_strsplit(text, ":", 2);
    guint count = g_strv_length(words);
    guint64 part = 0, feature = 0;
    if (count == 0 || !g_ascii_string_to_unsigned(words[count - 1], 10, 0, G_MAXINT, &feature, NULL) ||
        (count == 2 && !g_ascii_string_to_unsigned(words[0], 10, 0, G_MAXINT, &part, NULL)))
        pl_cli_fail(error, _("--feature takes ID or PART:ID, not “%s”"), text);
    else if (count == 1 && document->readings->len > 1)
        pl_cli_fail(error,
                    _("%s: it has several parts, so give --feature as PART:ID, with parts counted from 0"),
                    document->path);
    else if (part >= document->readings->len ||
             feature >= pl_document_reading(document, (int)part)->features->len)
        pl_cli_fail(error, _("%s: there is no feature %s"), document->path, text);
    else if (!has_blends(document, (PlBlendId){(int)part, (int)feature}))
        pl_cli_fail(error, _("%s: feature %s is no blend, and has none"), document->path, text);
    else
        return g_array_append_val(ids, ((PlBlendId){(int)part, (int)feature}));
    return false;
}

static bool has_sheet(const PlDocument *document) {
    bool found = false;
    for (int part = 0; part < (int)document->readings->len; part++)
        found |= pl_document_reading(document, part)->kind == PL_KIND_SHEET;
    return found;
}

static void tell_outcome(const PlCli *cli, const PlDocument *document, const PlSuppression *result) {
    for (guint i = 0; i < result->warnings->len; i++)
        pl_cli_say("%s: %s", document->path, (const char *)g_ptr_array_index(result->warnings, i));
    for (guint i = 0; i < result->kept->len; i++) {
        const PlKeptBlend *kept = &g_array_index(result->kept, PlKeptBlend, i);
        const PlReading *reading = pl_document_reading(document, kept->id.part);
        g_autofree char *title =
            pl_feature_title(pl_reading_feature(reading, kept->id.feature), &cli->report.units);
        g_autofree char *id = document->readings->len > 1
                                  ? g_strdup_printf("%d:%d", kept->id.part, kept->id.feature)
                                  : g_strdup_printf("%d", kept->id.feature);
        pl_cli_say(kept->in_part ? _("Feature %s (%s) is kept in part. %s")
                                 : _("Feature %s (%s) is kept. %s"),
                   id, title, kept->reason);
    }

    g_autofree char *volume = pl_format_volume(result->volume_change, &cli->report.units);
    if (result->chosen > 0)
        pl_cli_say(_("Blends removed: %d of %d. Blend faces removed: %d of %d. Change of volume: %s."),
                   result->removed, result->chosen, result->removed_faces, result->chosen_faces, volume);
    else if (has_sheet(document))
        pl_cli_say(_("%s: there is no blend to suppress, so it is written as it is. The rounds of a sheet "
                     "part count as blends only with --as machined."),
                   document->path);
    else
        pl_cli_say(_("%s: there is no blend to suppress, so it is written as it is."), document->path);
}

static int run(PlCli *cli, GError **error) {
    g_autofree char *max_radius = NULL;
    g_auto(GStrv) features = NULL;
    gboolean overwrite = false;
    const GOptionEntry entries[] = {
        {"max-radius", 0, 0, G_OPTION_ARG_STRING, &max_radius,
         N_("Only blends up to this radius, in millimetres"), "R"},
        {"feature", 0, 0, G_OPTION_ARG_STRING_ARRAY, &features,
         N_("Only this blend, or the blends of this feature; may be repeated"), N_("[PART:]ID")},
        {"overwrite", 0, 0, G_OPTION_ARG_NONE, &overwrite, N_("Let the output replace the source file")},
        G_OPTION_ENTRY_NULL,
    };
    PlSuppressOptions options = {0};
    if (!pl_cli_parse(cli, entries, NULL, error) ||
        (max_radius &&
         !pl_cli_number("--max-radius", max_radius, LEAST_RADIUS, MOST_RADIUS, &options.max_radius, error)))
        return PL_EXIT_TROUBLE;
    if (!has_step_ending(cli->output))
        return pl_cli_fail(error, _("%s: the result is a STEP file, so its name must end in .step or .stp"),
                           cli->output);

    g_autoptr(PlDocument) document = pl_cli_open(cli, cli->files[0], error);
    if (!document)
        return PL_EXIT_TROUBLE;
    if (!overwrite && pl_import_uses_file(document->path, cli->output, &(PlJob){cli->job.cancellable}))
        return pl_cli_fail(error, _("%s: it is read by this command, so it is not overwritten"), cli->output);
    g_autoptr(GArray) ids = g_array_new(false, false, sizeof(PlBlendId));
    for (int i = 0; features && features[i]; i++)
        if (!add_feature(document, features[i], ids, error))
            return PL_EXIT_TROUBLE;
    options.features = (PlBlendId *)(gpointer)ids->data;
    options.n_features = (int)ids->len;

    g_autoptr(PlSuppression) result = pl_suppress(document, &options, &cli->job, error);
    if (!result || !pl_cli_write(cli->output, result->step, error))
        return PL_EXIT_TROUBLE;
    tell_outcome(cli, document, result);
    return result->kept->len > 0 ? PL_EXIT_NOTABLE : PL_EXIT_OK;
}

const PlCommand pl_command_suppress = {
    .name = "suppress",
    .arguments = N_("FILE -o OUT.step"),
    .summary = N_("Write the solid without its blends"),
    .description =
        N_("A blend that cannot go is kept and listed with its reason, and the exit status is then 1.\n"
           "The ids are those that the features command reports with the same options."),
    .groups = PL_OPTIONS_RECOGNIZE | PL_OPTIONS_UNITS | PL_OPTIONS_NEEDS_OUTPUT,
    .n_files = 1,
    .run = run,
};
