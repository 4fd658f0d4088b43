/* What a scene's colours mean. */
#pragma once

#include "core/feature/units.h"
#include "render/scene.h"

G_BEGIN_DECLS

/* One colour. */
typedef struct {
    const char *label; /* translated */
    PlColour colour;
    int key; /* for pl_scene_hide_key(), or PL_NONE when its faces cannot be hidden */
    bool hidden;
} PlSwatch;

/* A label beside a scale. */
typedef struct {
    char *label;
    double position; /* 0 at the scale's low end, 1 at its high end */
} PlTick;

typedef struct {
    const char *title;                 /* translated */
    GArray *swatches;                  /* of PlSwatch */
    PlColour (*ramp)(double position); /* the scale's colours, or NULL when there is no scale */
    GArray *ticks;                     /* of PlTick */
} PlLegend;

PlLegend *pl_legend_new(const char *title);
void pl_legend_free(PlLegend *legend);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlLegend, pl_legend_free)

/* Only the colours that occur. NULL when the colours mean nothing, as the file's own do not. */
PlLegend *pl_scene_legend(const PlScene *scene, const PlUnits *units);

/* Hides the faces of one feature type or class, for as long as the scene is coloured that way. */
void pl_scene_hide_key(PlScene *scene, int key, bool hidden);

G_END_DECLS
