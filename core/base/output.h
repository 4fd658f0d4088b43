/* The one way that files get written. */
#pragma once

#include <glib.h>
#include <stdbool.h>

G_BEGIN_DECLS

/* Writes to a temporary file beside `path` and renames it, so that a failure or an interrupt leaves an
 * earlier file whole. A symbolic link is followed, and a device or pipe is written in place.
 * The error names the file. */
bool pl_output_write(const char *path, GBytes *contents, GError **error);

G_END_DECLS
