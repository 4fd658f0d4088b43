/* From a file of any format that we read to a model. */
#pragma once

#include "core/base/job.h"
#include "core/model/model.h"

G_BEGIN_DECLS

/* All zero is the default. */
typedef struct {
    double mesh_unit;      /* millimetres to a mesh's unit; zero is one */
    double mesh_tolerance; /* how far a mesh may stray from a fitted surface; zero estimates it */
    double mesh_web; /* what hangs on a mesh by a web thinner than this is an offcut; zero cuts nothing */
    bool heal;       /* take the slow reference route, through the kernel's healing and mesher */
    double healing_seconds; /* for each body; zero is the usual budget, and less keeps the kernel from STEP */

    /* May be NULL. Gets a model of the parts that are ready, now and then, on any thread. */
    void (*preview)(PlModel *model, gpointer data);
    gpointer preview_data;
} PlImportOptions;

/* `path` names a file, or a built-in sample as "resource:///...". `options` may be NULL.
 * The error's message starts with the file's name. */
PlModel *pl_import_file(const char *path, const PlImportOptions *options, const PlJob *job, GError **error);

G_END_DECLS
