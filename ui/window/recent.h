/* The files that were opened lately, kept in the desktop's own list. */
#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

void pl_recent_add(const char *path);

/* Their paths, the latest first. */
GPtrArray *pl_recent_list(guint limit);

/* Takes our files off the list, and leaves those of other programs. */
void pl_recent_clear(void);

/* The folder that holds a file, for people to read: "~/Parts". */
char *pl_describe_folder(const char *path);

G_END_DECLS
