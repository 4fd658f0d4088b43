/* What the commands of partlens-cli share: options, opening files, writing output and exit codes.
 *
 * A command is a file that defines one PlCommand, and a line in main.c's table. On trouble its `run` writes
 * nothing, sets `error` to a message that names the file and the cause, and returns PL_EXIT_TROUBLE. */
#pragma once

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/report/report.h"

G_BEGIN_DECLS

enum {
    PL_EXIT_OK,
    PL_EXIT_NOTABLE, /* the files differ, some blends were kept, or there are findings */
    PL_EXIT_TROUBLE,
};

/* Every command takes --mesh-units, --mesh-tolerance, --heal, --sample, --time-limit, --timings and -o. */
typedef enum {
    PL_OPTIONS_RECOGNIZE = 1 << 0, /* --as, --top, --tooling-diameters */
    PL_OPTIONS_UNITS = 1 << 1,     /* --units, --decimals */
    PL_OPTIONS_REPORT = 1 << 2,    /* --format, --density, --paper, --no-pictures; and the shop's */
    PL_OPTIONS_BATCH = 1 << 3,     /* any number of files; --jobs, --summary, --progress */
    PL_OPTIONS_NEEDS_OUTPUT = 1 << 4,
    PL_OPTIONS_SHOP = 1 << 5, /* --rules, --material */
} PlOptionGroups;

typedef struct PlCli PlCli;

/* The strings after the name are for gettext. */
typedef struct {
    const char *name;
    const char *arguments;   /* such as "FILE -o OUT.png" */
    const char *summary;     /* one line for the list of commands */
    const char *description; /* ends its --help; may be NULL */
    unsigned groups;
    int n_files; /* how many it takes; zero to check that itself */
    int (*run)(PlCli *cli, GError **error);
} PlCommand;

struct PlCli {
    const PlCommand *command;
    GStrv arguments; /* the command's name and all after it */

    /* The rest is filled by pl_cli_parse(). */
    GStrv files;
    int n_files;
    char *output; /* NULL or "-" for standard output */
    PlImportOptions import;
    PlRecognizeOptions recognize;
    PlJob job;
    double time_limit; /* seconds for each file, or zero */

    PlReportOptions report; /* its `units` are those of --units */
    PlReportFormat format;
    bool format_given, decimals_given;
    gboolean no_pictures;
    gboolean annotations; /* count in a comparison */
    char *rules;
    GStrv materials;
    PlShop *shop; /* the report's */

    int jobs;
    char *summary;
    gboolean progress;
};

extern const PlCommand pl_command_features, pl_command_compare, pl_command_check, pl_command_bom,
    pl_command_suppress, pl_command_flatten, pl_command_bevels, pl_command_snapshot, pl_command_repair,
    pl_command_measure, pl_command_inspection;

/* A command's first call. `entries` are its own options, or NULL; `data` goes to their callbacks.
 * With --help it prints the help and ends the program. */
bool pl_cli_parse(PlCli *cli, const GOptionEntry *entries, gpointer data, GError **error);

/* An option's value as a number from `low` to `high`, or as a unit vector from "X,Y,Z". Use these
 * rather than G_OPTION_ARG_DOUBLE, which follows the locale and lets "nan" through. */
bool pl_cli_number(const char *option, const char *text, double low, double high, double *value,
                   GError **error);
bool pl_cli_direction(const char *option, const char *text, PlVec3 *direction, GError **error);

/* The index of an option's value in a list that ends with NULL; otherwise -1, and an error that lists them.
 */
int pl_cli_choice(const char *option, const char *text, const char *const *choices, GError **error);

/* Sets `error` and returns PL_EXIT_TROUBLE. */
int pl_cli_fail(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Prints a line on standard error, after the program's name. */
void pl_cli_say(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Says each of a file's warnings. */
void pl_cli_say_warnings(const char *path, const GPtrArray *warnings);

/* pl_document_open() with the command's options. */
PlDocument *pl_cli_open(PlCli *cli, const char *path, GError **error);

/* Writes to `path`, or to standard output for NULL and "-". An interrupt waits until the file is whole. */
bool pl_cli_write(const char *path, GBytes *contents, GError **error);

/* Ends the program with PL_EXIT_TROUBLE after `seconds`, unless pl_cli_write() has begun by then. */
void pl_cli_limit_time(const char *path, double seconds);

/* Whether output to `path` goes to standard output. */
bool pl_cli_is_stdout(const char *path);

G_END_DECLS
