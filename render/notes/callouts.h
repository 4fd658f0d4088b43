/* A file's annotations over a picture of its parts: the file's own strokes, and control frames that face the
 * viewer for those that have none and for the chosen one. */
#pragma once

#include "core/feature/units.h"
#include "render/scene.h"
#include "render/theme.h"

#include <cairo.h>

G_BEGIN_DECLS

/* Which are drawn. All zero is none. */
typedef struct {
    bool shown;
    const char *view; /* interned: the saved view whose annotations are shown, or NULL for all */
    bool chosen;      /* the one that follows is drawn with its datums, shown or not */
    int occurrence, annotation;
} PlCallouts;

void pl_callouts_draw(cairo_t *cr, const PlScene *scene, const PlCallouts *callouts, const PlCamera *camera,
                      const PlTheme *theme, const PlUnits *units);

/* The box, in the coordinates of `frame`, round the strokes that are shown. */
PlBox pl_callouts_extent(const PlScene *scene, const PlCallouts *callouts, const PlTransform *frame);

G_END_DECLS
