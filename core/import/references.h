/* Finding the other files of an assembly, without ever leaving its folder tree. */
#pragma once

#include <glib.h>

/* The real path of the file that `reference` names from within `from`, if it lies in or below the folder
 * `root`, which is a real path. Windows separators and letter case are forgiven, and a path from the author's
 * machine is looked for by its last part. The error gives the cause. */
char *pl_reference_resolve(const char *root, const char *from, const char *reference, GError **error);

/* The same for the members of an archive: a path from its top, in small letters, with a slash before each
 * step.
 */
char *pl_reference_key(const char *from, const char *reference);
