#include "app/cli/batch.h"

#include "core/import/sniff.h"
#include "resources/samples.h"

#include <sys/stat.h>

/* Far beyond any part, in millimetres, and any wait, in seconds. */
#define MAX_LENGTH 1e6
#define MAX_SECONDS 1e7

#define MAX_JOBS 256

static bool read_number(const char *text, double *value) {
    char *end;
    *value = g_ascii_strtod(text, &end);
    return end != text && !*end && isfinite(*value);
}

bool pl_cli_number(const char *option, const char *text, double low, double high, double *value,
                   GError **error) {
    if (read_number(text, value) && *value >= low && *value <= high)
        return true;
    pl_cli_fail(error, _("%s takes a number from %.9g to %.9g, not “%s”"), option, low, high, text);
    return false;
}

static bool read_whole_number(const char *option, const char *text, int low, int high, int *value,
                              GError **error) {
    gint64 number;
    if (!g_ascii_string_to_signed(text, 10, low, high, &number, NULL)) {
        pl_cli_fail(error, _("%s takes a whole number from %d to %d, not “%s”"), option, low, high, text);
        return false;
    }
    *value = (int)number;
    return true;
}

bool pl_cli_direction(const char *option, const char *text, PlVec3 *direction, GError **error) {
    g_auto(GStrv) words = g_strsplit(text, ",", -1);
    PlVec3 given;
    if (g_strv_length(words) == 3 && read_number(words[0], &given.x) && read_number(words[1], &given.y) &&
        read_number(words[2], &given.z) && pl_vec_length(pl_vec_unit(given)) > 0) {
        *direction = pl_vec_unit(given);
        return true;
    }
    pl_cli_fail(error, _("%s takes a direction such as 0,0,1, not “%s”"), option, text);
    return false;
}

int pl_cli_choice(const char *option, const char *text, const char *const *choices, GError **error) {
    for (int i = 0; choices[i]; i++)
        if (g_ascii_strcasecmp(choices[i], text) == 0)
            return i;
    g_autofree char *list = g_strjoinv(", ", (char **)choices);
    pl_cli_fail(error, _("%s takes one of %s, not “%s”"), option, list, text);
    return -1;
}

#define OPTION(name) static gboolean name(const char *option, const char *text, PlCli *cli, GError **error)

OPTION(set_mesh_units) {
    const double sizes[] = {1, 10, 1000, PL_INCH};
    int choice = pl_cli_choice(option, text, (const char *[]){"mm", "cm", "m", "in", NULL}, error);
    cli->import.mesh_unit = sizes[MAX(choice, 0)];
    return choice >= 0;
}

OPTION(set_mesh_tolerance) {
    return pl_cli_number(option, text, 0, MAX_LENGTH, &cli->import.mesh_tolerance, error);
}

OPTION(set_mesh_web) {
    return pl_cli_number(option, text, 0, MAX_LENGTH, &cli->import.mesh_web, error);
}

OPTION(set_heal) {
    cli->import.heal = true;
    return TRUE;
}

OPTION(set_time_limit) {
    return pl_cli_number(option, text, 0.001, MAX_SECONDS, &cli->time_limit, error);
}

static void print_timing(const char *phase, double seconds, gpointer data) {
    g_printerr("%-12s %8.3f s\n", phase, seconds);
}

OPTION(set_timings) {
    cli->job.timing = print_timing;
    return TRUE;
}

OPTION(set_sample) {
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (const PlSamplePart *sample = pl_samples(); sample->name; sample++)
        if (cli->command->n_files != 2 || sample->new_path)
            g_ptr_array_add(names, (char *)sample->name);
    int choice = pl_cli_choice(option, text, (const char *const *)names->pdata, error);
    if (choice < 0)
        return FALSE;
    const PlSamplePart *sample = pl_sample_find(g_ptr_array_index(names, choice));
    const char *paths[] = {sample->path, cli->command->n_files == 1 ? NULL : sample->new_path, NULL};
    g_strfreev(cli->files);
    cli->files = g_strdupv((char **)paths);
    return TRUE;
}

OPTION(set_treatment) {
    int choice = pl_cli_choice(option, text, (const char *[]){"auto", "sheet", "machined", NULL}, error);
    cli->recognize.treatment = MAX(choice, 0);
    return choice >= 0;
}

OPTION(set_top) {
    return pl_cli_direction(option, text, &cli->recognize.top, error);
}

OPTION(set_tooling_diameters) {
    g_auto(GStrv) words = g_strsplit(text, ",", -1);
    int count = (int)g_strv_length(words);
    if (count == 0 || count > PL_MAX_TOOLING_DIAMETERS) {
        pl_cli_fail(error, _("%s takes from 1 to %d diameters"), option, PL_MAX_TOOLING_DIAMETERS);
        return FALSE;
    }
    for (int i = 0; i < count; i++)
        if (!pl_cli_number(option, words[i], 0.001, MAX_LENGTH, &cli->recognize.tooling_diameters[i], error))
            return FALSE;
    cli->recognize.n_tooling_diameters = count;
    return TRUE;
}

OPTION(set_units) {
    int choice = pl_cli_choice(option, text, (const char *[]){"mm", "in", NULL}, error);
    cli->report.units.length = MAX(choice, 0);
    if (!cli->decimals_given)
        cli->report.units = pl_units_default(cli->report.units.length);
    return choice >= 0;
}

OPTION(set_decimals) {
    cli->decimals_given = true;
    return read_whole_number(option, text, 0, 6, &cli->report.units.decimals, error);
}

OPTION(set_format) {
    const char *names[PL_N_REPORT_FORMATS + 1] = {NULL};
    for (PlReportFormat format = 0; format < PL_N_REPORT_FORMATS; format++)
        names[format] = pl_report_format_name(format);
    int choice = pl_cli_choice(option, text, names, error);
    cli->format = MAX(choice, 0);
    cli->format_given = true;
    return choice >= 0;
}

OPTION(set_density) {
    return pl_cli_number(option, text, PL_LEAST_DENSITY, PL_MOST_DENSITY, &cli->shop->all.density, error);
}

OPTION(set_k_factor) {
    return pl_cli_number(option, text, 0, 1, &cli->shop->all.k_factor, error);
}

OPTION(set_paper) {
    int choice = pl_cli_choice(option, text, (const char *[]){"a4", "letter", NULL}, error);
    cli->report.paper = MAX(choice, 0);
    return choice >= 0;
}

OPTION(set_jobs) {
    return read_whole_number(option, text, 1, MAX_JOBS, &cli->jobs, error);
}

#define VALUED(name, function, help, value)                                                                  \
    { name, 0, 0, G_OPTION_ARG_CALLBACK, function, help, value }
#define SWITCH(name, function, help)                                                                         \
    { name, 0, G_OPTION_FLAG_NO_ARG, G_OPTION_ARG_CALLBACK, function, help }

static GOptionGroup *shared_options(PlCli *cli) {
    const GOptionEntry output[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &cli->output, N_("Write to this file"), N_("OUT")},
        {NULL},
    };
    const GOptionEntry report[] = {
        VALUED("format", set_format, N_("text, json, csv, html or pdf; otherwise OUT’s ending"),
               N_("FORMAT")),
        VALUED("density", set_density, N_("For the mass, in g/cm³ (the material’s)"), N_("DENSITY")),
        VALUED("k-factor", set_k_factor, N_("The neutral layer’s depth in a bend, 0 to 1 (0.44)"), "K"),
        VALUED("paper", set_paper, N_("Page size (a4)"), "a4|letter"),
        {"no-pictures", 0, 0, G_OPTION_ARG_NONE, &cli->no_pictures, N_("Leave them out of HTML and PDF")},
        {NULL},
    };
    const GOptionEntry shop[] = {
        {"rules", 0, 0, G_OPTION_ARG_FILENAME, &cli->rules, N_("The shop’s limits and materials"),
         "FILE.ini"},
        {"material", 0, 0, G_OPTION_ARG_STRING_ARRAY, &cli->materials,
         N_("Of all parts, or one (the file’s, or steel)"), N_("[PART=]NAME")},
        {NULL},
    };
    const GOptionEntry units[] = {
        VALUED("units", set_units, N_("Of the output, except JSON (mm)"), "mm|in"),
        VALUED("decimals", set_decimals, N_("Of lengths (3, or 4 in inches)"), "N"),
        {NULL},
    };
    const GOptionEntry recognize[] = {
        VALUED("as", set_treatment, N_("Read every part as this kind"), "sheet|machined"),
        VALUED("top", set_top, N_("The way that a sheet’s top side faces"), "X,Y,Z"),
        VALUED("tooling-diameters", set_tooling_diameters, N_("Holes of these sizes are for tooling"),
               "MM,…"),
        {NULL},
    };
    const GOptionEntry batch[] = {
        {"jobs", 'j', 0, G_OPTION_ARG_CALLBACK, set_jobs, N_("Files to work on at once (one a core)"), "N"},
        {"summary", 0, 0, G_OPTION_ARG_FILENAME, &cli->summary, N_("Write the batch’s summary here"),
         "OUT.csv"},
        {"progress", 0, 0, G_OPTION_ARG_NONE, &cli->progress, N_("Print a line as each file is done")},
        {NULL},
    };
    const GOptionEntry input[] = {
        VALUED("sample", set_sample, N_("Read a built-in part, such as bracket"), N_("NAME")),
        VALUED("mesh-units", set_mesh_units, N_("The unit of a mesh’s numbers (mm)"), "mm|cm|m|in"),
        VALUED("mesh-tolerance", set_mesh_tolerance, N_("How far a mesh strays from its surfaces"), "MM"),
        VALUED("mesh-web", set_mesh_web, N_("Cut off what hangs on by a web this thin"), "MM"),
        SWITCH("heal", set_heal, N_("Read STEP the slow way, with full healing")),
        VALUED("time-limit", set_time_limit, N_("Give up on a file after this long"), N_("SECONDS")),
        SWITCH("timings", set_timings, N_("Print the time of each phase")),
        {NULL},
    };
    const struct {
        unsigned needs;
        const GOptionEntry *entries;
    } sets[] = {{0, output},
                {PL_OPTIONS_REPORT, report},
                {PL_OPTIONS_REPORT | PL_OPTIONS_SHOP, shop},
                {PL_OPTIONS_UNITS, units},
                {PL_OPTIONS_RECOGNIZE, recognize},
                {PL_OPTIONS_BATCH, batch},
                {0, input}};

    /* A group of their own gives the callbacks their data; the flag still lists them under plain --help. */
    GOptionGroup *group = g_option_group_new("shared", "", "", cli, NULL);
    g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
    for (gsize i = 0; i < G_N_ELEMENTS(sets); i++) {
        if (sets[i].needs && !(cli->command->groups & sets[i].needs))
            continue;
        for (const GOptionEntry *entry = sets[i].entries; entry->long_name; entry++) {
            GOptionEntry listed[] = {*entry, {NULL}};
            listed[0].flags |= G_OPTION_FLAG_IN_MAIN;
            g_option_group_add_entries(group, listed);
        }
    }
    return group;
}

/* GLib does not know the form -j4, which make has taught everyone. */
static GStrv copy_arguments(GStrv arguments) {
    GStrv copy = g_strdupv(arguments);
    for (int i = 0; copy[i] && !g_str_equal(copy[i], "--"); i++) {
        if (g_str_has_prefix(copy[i], "-j") && g_ascii_isdigit(copy[i][2])) {
            g_free(copy[i]);
            copy[i] = g_strconcat("--jobs=", arguments[i] + 2, NULL);
        }
    }
    return copy;
}

static bool parse_arguments(PlCli *cli, const GOptionEntry *entries, gpointer data, GError **error) {
    const PlCommand *command = cli->command;
    g_auto(GStrv) files = NULL;
    gboolean help = FALSE;
    const GOptionEntry frame[] = {
        {"help", 'h', G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_NONE, &help},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &files},
        {NULL},
    };
    GOptionGroup *own = g_option_group_new(NULL, NULL, NULL, data, NULL);
    g_option_group_set_translation_domain(own, GETTEXT_PACKAGE);
    g_option_group_add_entries(own, frame);
    if (entries)
        g_option_group_add_entries(own, entries);

    g_autoptr(GOptionContext) context = g_option_context_new(_(command->arguments));
    g_option_context_set_help_enabled(context, FALSE);
    g_option_context_set_summary(context, _(command->summary));
    g_option_context_set_description(context, command->description ? _(command->description) : NULL);
    g_option_context_set_main_group(context, own);
    g_option_context_add_group(context, shared_options(cli));
    g_auto(GStrv) arguments = copy_arguments(cli->arguments);
    if (!g_option_context_parse_strv(context, &arguments, error))
        return false;
    if (help) {
        g_autofree char *text = g_option_context_get_help(context, TRUE, NULL);
        g_print("%s\n", g_strchomp(text));
        exit(PL_EXIT_OK);
    }

    if (files && cli->files) {
        pl_cli_fail(error, _("--sample takes the place of files: give one or the other"));
        return false;
    }
    if (!cli->files)
        cli->files = files ? g_steal_pointer(&files) : g_new0(char *, 1);
    cli->n_files = (int)g_strv_length(cli->files);
    return true;
}

static bool same_file(const char *a, const char *b) {
    struct stat first, second;
    return a && stat(a, &first) == 0 && S_ISREG(first.st_mode) && stat(b, &second) == 0 &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static int check_files(const PlCli *cli, GError **error) {
    const PlCommand *command = cli->command;
    bool counted = command->groups & PL_OPTIONS_BATCH ? cli->n_files > 0
                                                      : !command->n_files || cli->n_files == command->n_files;
    if (!counted || ((command->groups & PL_OPTIONS_NEEDS_OUTPUT) && !cli->output))
        return pl_cli_fail(error, _("usage: partlens-cli %s %s"), command->name, _(command->arguments));

    /* The arguments have been parsed, so only a command that offers --overwrite can have it among them. */
    bool overwrite = g_strv_contains((const char *const *)cli->arguments, "--overwrite");
    for (int i = 0; !overwrite && i < cli->n_files; i++)
        if (same_file(cli->output, cli->files[i]) || same_file(cli->summary, cli->files[i]))
            return pl_cli_fail(error, _("%s: it is read by this command, so it is not overwritten"),
                               cli->files[i]);

    /* In "-o *.step" the shell has put a model where the report's name belongs. */
    const char *const reports[] = {
        command->groups & (PL_OPTIONS_REPORT | PL_OPTIONS_BATCH) ? cli->output : NULL, cli->summary};
    for (gsize i = 0; i < G_N_ELEMENTS(reports); i++)
        if (reports[i] && pl_sniff_is_model_name(reports[i]))
            return pl_cli_fail(error, _("%s: it is named like a model, so it is not written"), reports[i]);
    return PL_EXIT_OK;
}

/* Without --format, the output's ending decides. */
static int choose_format(PlCli *cli, GError **error) {
    if (!(cli->command->groups & PL_OPTIONS_REPORT) || cli->format_given || pl_cli_is_stdout(cli->output) ||
        pl_report_format_from_path(cli->output, &cli->format))
        return PL_EXIT_OK;
    bool device =
        g_file_test(cli->output, G_FILE_TEST_EXISTS) && !g_file_test(cli->output, G_FILE_TEST_IS_REGULAR);
    if (device || pl_batch_wanted(cli))
        return PL_EXIT_OK;
    return pl_cli_fail(error, _("%s: the ending is none of txt, json, csv, html and pdf; use --format"),
                       cli->output);
}

static int choose_material(PlShop *shop, const char *text, GError **error) {
    const char *equals = strrchr(text, '='), *name = equals ? equals + 1 : text;
    if (!pl_shop_knows(shop, name)) {
        g_autoptr(GPtrArray) names = pl_shop_list_materials(shop);
        g_ptr_array_add(names, NULL);
        pl_cli_choice("--material", name, (const char *const *)names->pdata, error);
        return PL_EXIT_TROUBLE;
    }
    g_autofree char *part = equals ? g_strndup(text, equals - text) : NULL;
    PlPartChoice *choice = pl_shop_choose(shop, part);
    g_free(choice->material);
    choice->material = g_strdup(name);
    return PL_EXIT_OK;
}

static int set_up_shop(PlCli *cli, GError **error) {
    if (cli->rules && (same_file(cli->output, cli->rules) || same_file(cli->summary, cli->rules)))
        return pl_cli_fail(error, _("%s: it is read by this command, so it is not overwritten"), cli->rules);
    PlRules *rules = cli->rules ? pl_rules_load(cli->rules, error) : pl_rules_new();
    if (!rules)
        return PL_EXIT_TROUBLE;
    pl_rules_free(cli->shop->rules);
    cli->shop->rules = rules;
    for (int i = 0; cli->materials && cli->materials[i]; i++)
        if (choose_material(cli->shop, cli->materials[i], error) != PL_EXIT_OK)
            return PL_EXIT_TROUBLE;
    return PL_EXIT_OK;
}

bool pl_cli_parse(PlCli *cli, const GOptionEntry *entries, gpointer data, GError **error) {
    if (!parse_arguments(cli, entries, data, error) || check_files(cli, error) != PL_EXIT_OK ||
        choose_format(cli, error) != PL_EXIT_OK || set_up_shop(cli, error) != PL_EXIT_OK)
        return false;
    /* The files of a batch or of a folder each have the limit to themselves. */
    if (cli->time_limit > 0 && cli->n_files > 0 && !pl_batch_wanted(cli) &&
        !g_file_test(cli->files[0], G_FILE_TEST_IS_DIR))
        pl_cli_limit_time(cli->files[0], cli->time_limit);
    return true;
}
