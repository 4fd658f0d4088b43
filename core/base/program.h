/* Files that lie near the running program, as they do in its build folder. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The path of `relative`, seen from the program's folder, or NULL when there is no such file. */
char *pl_program_find(const char *relative);

/* Finds the translations, built or installed. */
void pl_program_bind_messages(void);

G_END_DECLS
