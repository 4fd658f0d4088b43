/* What the pointer means to measure. */
#pragma once

#include "core/measure/measure.h"
#include "render/scene.h"

G_BEGIN_DECLS

typedef struct {
    PlItem item;
    int occurrence;
} PlSnap;

/* The first of these that can be seen within a few pixels: a vertex, the middle of a straight edge, an edge,
 * a face where the section cuts it, a face, a point of the cut. With `free_point` it is the point under the
 * pixel. */
bool pl_scene_snap(const PlScene *scene, const PlCamera *camera, PlVec2 pixel, bool free_point, PlSnap *snap);

G_END_DECLS
