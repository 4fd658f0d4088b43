/* Which files a batch reads, and what its outputs are called. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define PL_BATCH_SUMMARY_NAME "summary.csv"

typedef struct {
    char *path;
    const char *name; /* the end of `path`: below the folder that was given, or the file's name alone */
} PlBatchInput;

/* An array of PlBatchInput: each file, and in place of a folder the models under it, in order of name. */
GArray *pl_batch_list_inputs(char **paths, GError **error);

GHashTable *pl_batch_names_new(void);

/* A relative path that `names` did not have, even in another case of letters. `part` may be empty. */
char *pl_batch_name_output(GHashTable *names, const PlBatchInput *input, const char *part,
                           const char *ending);

G_END_DECLS
