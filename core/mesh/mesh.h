/* From loose triangles to the same model as a solid's: repair, segmentation and fitting. */
#pragma once

#include "core/base/job.h"
#include "core/mesh/soup.h"
#include "core/model/model.h"

G_BEGIN_DECLS

/* All zero is the default. */
typedef struct {
    double unit;      /* millimetres to the soup's unit; zero is one */
    double tolerance; /* how far, in millimetres, the mesh may stray from a surface; zero estimates it */
    double web;       /* what hangs on by a web thinner than so many millimetres is cut off */
} PlMeshOptions;

/* Takes over the soup. Every separate body becomes a part, the largest first; those far smaller than it are
 * marked `offcut`. The first part's warnings say what was repaired. `options` may be NULL. */
PlModel *pl_mesh_build_model(PlSoup *soup, const char *name, const PlMeshOptions *options, const PlJob *job,
                             GError **error);

G_END_DECLS
