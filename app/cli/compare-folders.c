/* Pairs the files of two folders, and compares each pair in a process of its own. */
#include "app/cli/batch-files.h"
#include "app/cli/compare.h"
#include "app/cli/processes.h"
#include "core/base/ids.h"
#include "core/report/comparison-folders.h"
#include "core/report/edit-text.h"
#include "core/report/table.h"

/* What a child answers: the error or nothing, identical, fits, edits, changes, the lead, and the JSON. */
#define ANSWER_TYPE "(sbbiiass)"

/* Files are paired by these signs, in this order, where just one file of each folder that is left has the
 * sign. */
typedef enum {
    BY_PATH,
    BY_PATH_WITHOUT_ENDING,
    BY_NAME,
    BY_NAME_WITHOUT_REVISION,
    BY_CONTENTS,
    N_SIGNS,
} Sign;

typedef struct {
    PlCli *cli;
    const PlCompareOptions *options;
    GArray *inputs[2]; /* of PlBatchInput */
    int *partners[2];
    GArray *pairs; /* of PlFilePair: the old folder's files in order, then the added ones */
} Folders;

static const PlBatchInput *input_at(const Folders *folders, int side, int index) {
    return &g_array_index(folders->inputs[side], PlBatchInput, index);
}

static char *replace(const char *pattern, const char *text) {
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW, 0, NULL);
    return g_regex_replace_literal(regex, text, -1, 0, "", 0, NULL);
}

/* NULL for a file that has none. */
static char *make_key(const PlBatchInput *input, Sign sign) {
    if (sign == BY_PATH)
        return g_strdup(input->name);
    if (sign == BY_CONTENTS) {
        g_autoptr(GMappedFile) file = g_file_test(input->path, G_FILE_TEST_IS_REGULAR)
                                          ? g_mapped_file_new(input->path, FALSE, NULL)
                                          : NULL;
        g_autoptr(GBytes) bytes = file ? g_mapped_file_get_bytes(file) : NULL;
        return bytes ? g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes) : NULL;
    }
    g_autofree char *small = g_ascii_strdown(input->name, -1), *stem = replace("\\.[^./]*(\\.gz)?$", small);
    if (sign == BY_PATH_WITHOUT_ENDING)
        return g_steal_pointer(&stem);
    g_autofree char *name = g_path_get_basename(stem);

    /* A bare number at the end is more often another part than another revision. */
    return sign == BY_NAME ? g_steal_pointer(&name)
                           : replace("[-_. ](rev[-_. ]?[a-z0-9]{1,3}|[rv][0-9]+|old|new)$", name);
}

/* From each key to one more than the index of the only file left that has it, or to zero. */
static GHashTable *index_files(const Folders *folders, int side, Sign sign) {
    GHashTable *table = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int i = 0; i < (int)folders->inputs[side]->len; i++) {
        char *key = folders->partners[side][i] == PL_NONE ? make_key(input_at(folders, side, i), sign) : NULL;
        if (key)
            g_hash_table_insert(table, key, GINT_TO_POINTER(g_hash_table_contains(table, key) ? 0 : i + 1));
    }
    return table;
}

static void pair_files(Folders *folders) {
    for (Sign sign = 0; sign < N_SIGNS; sign++) {
        g_autoptr(GHashTable) olds = index_files(folders, PL_OLD, sign);
        g_autoptr(GHashTable) news = index_files(folders, PL_NEW, sign);
        GHashTableIter next;
        g_hash_table_iter_init(&next, olds);
        for (gpointer key, value; g_hash_table_iter_next(&next, &key, &value);) {
            int before = GPOINTER_TO_INT(value) - 1,
                after = GPOINTER_TO_INT(g_hash_table_lookup(news, key)) - 1;
            if (before >= 0 && after >= 0) {
                folders->partners[PL_OLD][before] = after;
                folders->partners[PL_NEW][after] = before;
            }
        }
    }
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        for (int i = 0; i < (int)folders->inputs[side]->len; i++) {
            int partner = folders->partners[side][i];
            PlFilePair pair = {.status = side == PL_OLD ? PL_STATUS_REMOVED : PL_STATUS_ADDED};
            pair.names[side] = input_at(folders, side, i)->name;
            pair.names[!side] = partner == PL_NONE ? NULL : input_at(folders, !side, partner)->name;
            if (side == PL_OLD || partner == PL_NONE)
                g_array_append_val(folders->pairs, pair);
        }
    }
}

static GVariant *describe(const PlCli *cli, const PlComparison *comparison) {
    PlReportOptions options = cli->report;
    options.one_line = true;
    g_autoptr(GBytes) report = cli->format == PL_REPORT_JSON
                                   ? pl_report_comparison(comparison, PL_REPORT_JSON, &options, NULL)
                                   : NULL;
    g_autofree char *json =
        report ? g_strchomp(g_strndup(g_bytes_get_data(report, NULL), g_bytes_get_size(report)))
               : g_strdup("null");
    g_auto(GStrv) lead = pl_comparison_lead(comparison, options.shop, &options.units);
    return g_variant_new("(sbbii^ass)", "", pl_cli_finds_same(cli, comparison),
                         pl_fit_holds(&comparison->fit), (int)comparison->edits->len,
                         pl_comparison_count_changes(comparison), lead, json);
}

/* Runs in the child. The index is that of an old file. */
static GBytes *compare_pair(int index, gpointer data) {
    const Folders *folders = data;
    int partner = folders->partners[PL_OLD][index];
    if (partner == PL_NONE)
        return g_bytes_new_static("", 1);
    char *const paths[2] = {input_at(folders, PL_OLD, index)->path, input_at(folders, PL_NEW, partner)->path};
    g_autoptr(GError) error = NULL;
    g_autoptr(PlComparison) comparison = pl_cli_compare(folders->cli, folders->options, paths, paths, &error);
    g_autofree char *message = comparison ? NULL : pl_text_plain(error->message);
    g_autoptr(GVariant) answer =
        g_variant_ref_sink(comparison ? describe(folders->cli, comparison)
                                      : g_variant_new(ANSWER_TYPE, message, FALSE, FALSE, 0, 0, NULL, ""));
    return g_variant_get_data_as_bytes(answer);
}

static void note_end(int index, gpointer data) {
}

static bool take_pair(int index, const PlOutcome *outcome, gpointer data) {
    const Folders *folders = data;
    PlFilePair *pair = &g_array_index(folders->pairs, PlFilePair, index);
    if (!pair->names[PL_NEW])
        return true;
    g_autoptr(GVariant) answer = outcome->answer ? g_variant_ref_sink(g_variant_new_from_bytes(
                                                       G_VARIANT_TYPE(ANSWER_TYPE), outcome->answer, FALSE))
                                                 : NULL;
    const char *message = "";
    if (answer)
        g_variant_get_child(answer, 0, "&s", &message);
    if (!answer || *message) {
        pair->error = answer
                          ? g_strdup(message)
                          : g_strdup_printf("%s: %s", input_at(folders, PL_OLD, index)->path, outcome->cause);
        pl_cli_say("%s", pair->error);
        return true;
    }
    gboolean identical, fits;
    g_variant_get(answer, "(sbbii^ass)", NULL, &identical, &fits, &pair->edits, &pair->changes, &pair->lead,
                  &pair->json);
    pair->status = identical ? PL_STATUS_UNCHANGED : PL_STATUS_CHANGED;
    pair->fits = fits;
    return true;
}

static int exit_status(const GArray *pairs) {
    int status = PL_EXIT_OK;
    for (guint i = 0; i < pairs->len; i++) {
        const PlFilePair *pair = &g_array_index(pairs, PlFilePair, i);
        status = MAX(status, pair->error                           ? PL_EXIT_TROUBLE
                             : pair->status != PL_STATUS_UNCHANGED ? PL_EXIT_NOTABLE
                                                                   : PL_EXIT_OK);
    }
    return status;
}

/* One of the two may be empty, as when every file is new. */
static GArray *list_files(char *folder) {
    GArray *inputs = pl_batch_list_inputs((char *[]){folder, NULL}, NULL);
    return inputs ? inputs : g_array_new(FALSE, FALSE, sizeof(PlBatchInput));
}

int pl_cli_compare_folders(PlCli *cli, const PlCompareOptions *options, GError **error) {
    g_autoptr(GArray) olds = list_files(cli->files[PL_OLD]);
    g_autoptr(GArray) news = list_files(cli->files[PL_NEW]);
    if (olds->len + news->len == 0)
        return pl_cli_fail(error, _("%s: the folder holds no STEP, IGES or mesh file"), cli->files[PL_OLD]);
    g_autofree int *old_partners = pl_ids_new((int)olds->len);
    g_autofree int *new_partners = pl_ids_new((int)news->len);
    g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(PlFilePair));
    g_array_set_clear_func(pairs, (GDestroyNotify)pl_file_pair_clear);
    Folders folders = {cli, options, {olds, news}, {old_partners, new_partners}, pairs};
    pair_files(&folders);
    pl_processes_run(&(PlProcesses){(int)olds->len, (int)g_get_num_processors(),
                                    cli->time_limit > 0 ? cli->time_limit : PL_BATCH_TIME_LIMIT, compare_pair,
                                    note_end, take_pair, &folders});
    g_autoptr(GBytes) report = pl_report_folders(cli->files, pairs, cli->format, &cli->report, error);
    return report && pl_cli_write(cli->output, report, error) ? exit_status(pairs) : PL_EXIT_TROUBLE;
}
