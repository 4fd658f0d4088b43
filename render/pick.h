/* What lies under a pixel. Hidden faces and what the section cuts away are passed through. */
#pragma once

#include "render/scene.h"

G_BEGIN_DECLS

/* Points and normals are in the scene's coordinates. */
typedef struct {
    int occurrence, part;
    int face; /* PL_NONE on the cut of a section */
    PlVec3 point, normal;
    double distance; /* along the ray */
} PlPick;

/* The first thing on the ray. Translucent parts yield to opaque ones behind them, and in the see-through
 * mode plain faces yield to features. Takes logarithmic time in the uses and their triangles. */
bool pl_scene_pick(const PlScene *scene, PlRay ray, PlPick *pick);

/* Whether a point, such as one on an edge, can be seen by the camera. */
bool pl_scene_shows_point(const PlScene *scene, const PlCamera *camera, PlVec3 point);

G_END_DECLS
