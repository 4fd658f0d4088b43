/* The three ways of the compare command: two files, two folders, and for git. */
#pragma once

#include "app/cli/cli.h"

/* The report calls the files by their `names`. */
PlComparison *pl_cli_compare(PlCli *cli, const PlCompareOptions *options, char *const paths[2],
                             char *const names[2], GError **error);

/* As the exit status has it: with --annotations, they count too. */
bool pl_cli_finds_same(const PlCli *cli, const PlComparison *comparison);

/* The comparison as a report in the command's format. `identical` may be NULL. */
GBytes *pl_cli_report_comparison(PlCli *cli, const PlCompareOptions *options, char *const paths[2],
                                 char *const names[2], bool *identical, GError **error);

/* Both return the exit status. */
int pl_cli_compare_folders(PlCli *cli, const PlCompareOptions *options, GError **error);
int pl_cli_compare_for_git(PlCli *cli, const PlCompareOptions *options, GError **error);

/* Git gives /dev/null for the missing side of a file. The line that says so, or NULL if it has both. */
GBytes *pl_cli_note_absence(const char *name, char *const paths[2]);
