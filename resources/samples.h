/* The parts that are built into both programs. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef struct {
    const char *name;                /* what `--sample` takes, such as "bracket" */
    const char *title, *description; /* static strings for gettext */
    const char *path;                /* for pl_import_file() */
    const char *new_path;            /* the later revision of a pair, or NULL */
} PlSamplePart;

/* The list ends with an entry whose name is NULL. The first is the one to show by default. */
const PlSamplePart *pl_samples(void);

/* NULL when there is none of that name. */
const PlSamplePart *pl_sample_find(const char *name);

G_END_DECLS
