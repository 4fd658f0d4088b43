/* Which files a batch reads. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Seconds for each file, unless --time-limit says otherwise. */
#define PL_BATCH_TIME_LIMIT 300

typedef struct {
    char *path;
    const char *name; /* the end of `path`: below the folder that was given, or the file's name alone */
} PlBatchInput;

/* An array of PlBatchInput: each file, and in place of a folder the models under it, in order of name. */
GArray *pl_batch_list_inputs(char **paths, GError **error);

G_END_DECLS
