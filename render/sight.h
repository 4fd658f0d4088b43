/* Bringing a selection into sight: from where to look at it, and what to look through. It needs no OpenGL. */
#pragma once

#include "render/scene.h"

G_BEGIN_DECLS

/* The unit vector toward a viewer who sees most of what the scenes have selected. It is the z axis of `view`
 * while that is good enough, and otherwise as near to it as is. The second scene may be NULL. */
PlVec3 pl_sight_choose_direction(PlScene *const scenes[2], const PlTransform *view);

/* Makes the parts that cover the selection from there translucent, until the selection changes. That includes
 * the selection's own part, if little of it would be seen otherwise. */
void pl_sight_clear(PlScene *scene, PlVec3 direction);

G_END_DECLS
