/* A file's parts once more, as the kernel's solids, for editing. */
#pragma once

#include "core/kernel/edit/edit.h"

G_BEGIN_DECLS

/* `model` was read from `path`, and must outlive the result. The error gives the cause, without the file's
 * name.
 */
PlSolids *pl_import_solids(const char *path, const PlModel *model, const PlJob *job, GError **error);

/* Whether `other` is one of the files of the assembly at `path`. */
bool pl_import_uses_file(const char *path, const char *other, const PlJob *job);

G_END_DECLS
