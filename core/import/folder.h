/* The file that was opened and all that it refers to, in its folder tree or in its zip archive. Each is read
 * once. Errors give the cause, without the file's name. */
#pragma once

#include "core/import/input.h"

typedef struct PlFolder PlFolder;

/* `path` is as for pl_import_file(). Of a zip archive's models, the root is ISO-10303.p21, or else the one
 * that no other refers to. */
PlFolder *pl_folder_open(const char *path, const PlJob *job, GError **error);
void pl_folder_free(PlFolder *folder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlFolder, pl_folder_free)

/* The folder owns these. */
PlInput *pl_folder_root(const PlFolder *folder);
PlInput *pl_folder_find(PlFolder *folder, const PlInput *from, const char *reference, const PlJob *job,
                        GError **error);

/* Whether this file on disk has been read. */
bool pl_folder_has_read(const PlFolder *folder, const char *path);
